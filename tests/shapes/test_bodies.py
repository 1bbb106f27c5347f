# SPDX-License-Identifier: GPL-3.0-or-later
"""The sections of bodies of revolution, and their fields in the language."""

from math import e, pi

import numpy as np
import pytest
from pytest import approx

FILE = 'duct { profile = "bore.txt" }'
STEPS = [(0, 1), (2, 1), (2, 2), (3, 2), (5, 3)]


def write(shapes, z, r, form="%.5f", header=""):
    np.savetxt(shapes.folder / "bore.txt", np.transpose([z, r]), form, header=header)


def side_of(section):
    return np.concatenate([side.z for side in section.sides if side.name == "side"])


def test_cylinder_sphere_and_torus(shapes):
    can = shapes("cylinder { radius = param('a', 1), length = 7 }", a=2)
    assert can.lengths == dict(bottom=2, side=7, top=2, axis=7)
    assert (can.gap, can.sides[0].z[0]) == approx((4, 0))
    ball = shapes("sphere { radius = 3 }")
    assert ball.lengths == approx(dict(outer=3 * pi, axis=6))
    assert ball.gap == approx(6)
    torus = shapes("revolved { outer = circle { radius = 1, center = { 3, 0 } } }")
    assert torus.lengths == approx(dict(outer=2 * pi))


def test_a_param_may_put_a_side_on_the_axis(shapes):
    pipe = "revolved { outer = polygon { {param('a', 1), 0}, {2, 0}, {2, 5}, {param('a', 1), 5} } }"
    assert "axis" not in shapes(pipe).lengths
    assert shapes(pipe, a=0).lengths == dict(outer=9, axis=5)


def test_rows_in_the_case_and_in_a_file(shapes):
    rows = ", ".join("{%d, %d}" % row for row in STEPS)
    write(shapes, *np.transpose(STEPS), "%d")
    for domain in f"duct {{ profile = {{ {rows} }} }}", FILE:
        assert shapes(domain).lengths == approx(dict(bottom=1, side=4 + 5**0.5, top=3, axis=5))
    write(shapes, *np.transpose(STEPS), "%d", "diameter = True")
    assert shapes(FILE).area == approx(4.5)
    write(shapes, *np.transpose(STEPS)[::-1], "%d", "r z")
    assert shapes(FILE).area == approx(9)
    (shapes.folder / "bore.txt").write_text("part,r,z\n-,-,-\nneck,1,0\nbell,3,4\n")
    assert shapes(FILE).area == approx(8)
    (shapes.folder / "bore.txt").write_text(",0.5\n1,0.5\n2,0.7\n")
    assert "neither a point nor a header" in shapes.refusal(FILE)
    assert "bottom" not in shapes("duct { profile = { {0, 0}, {4, 3} } }").lengths


@pytest.mark.parametrize("formula", ["exp(z / 2)", "function(s) return exp(s / 2) end"])
def test_a_formula(shapes, formula):
    horn = shapes(f"duct {{ profile = {formula}, length = param('L', 1) }}", L=2)
    assert horn.area == approx(2 * (e - 1))
    assert horn.lengths["top"] == approx(e)


def horn(z):
    return 0.004 * np.exp(3 * z) + 0.002 * (z > 0.3002)


@pytest.mark.parametrize("count", [300, 5000])
@pytest.mark.parametrize("noise", [0, 2e-5])
def test_measured_points_are_smoothed_but_for_their_step(shapes, count, noise):
    z = np.sort(np.append(np.linspace(0, 0.8, count), [0.3002, 0.3002 + 1e-9]))
    write(shapes, z, horn(z) + np.random.default_rng(3).normal(0, noise, len(z)))
    section = shapes(FILE)
    assert [side.name for side in section.sides].count("side") == 3
    wall = side_of(section)
    wall = wall[abs(wall.imag - 0.3002) > 1e-3]
    assert (
        max(abs(wall.real - horn(wall.imag))) < 1.4e-5 + 4 * noise
    )  # a point's error and the fit's
    assert max(max(abs(side.curvature)) for side in section.sides) < 1


@pytest.mark.parametrize(
    "domain, keys, message",
    [
        ("revolved { outer = circle { radius = 1 } }", {}, "reaches beyond the axis at (-1, 0)"),
        ("revolved { outer = circle { radius = 1, center = {1, 0} } }", {}, "touches the axis"),
        ("revolved { outer = polygon { {0, 0}, {1, -1}, {1, 1} } }", {}, "touches the axis"),
        ("duct { profile = { {0, 1}, {2, 1}, {1, 2} } }", {}, "z falls from 2 to 1 in row 3"),
        ("duct { profile = 1 + z }", {}, "needs 'length'"),
        ("duct { profile = 1 + x, length = 1 }", {}, "may depend on z"),
        ("duct { profile = 1 - z, length = 2 }", {}, "the radius at the top is -1"),
        ("sphere { radius = 1 }", dict(source="vec(1, 0)"), "needs 3"),
        ("sphere { radius = 1 }", dict(source="vec(1, 0) + vec(0, 0, 1)"), "cannot join"),
        ("sphere { radius = 1 }", dict(probes="{ {0, 0} }"), "must be x, y and z"),
        ("disk { radius = 1 }", dict(source="grad(z)"), "needs 2"),
        ("disk { radius = 1 }", dict(source="vec(z, 0)"), "only in a body of revolution"),
    ],
)
def test_refusals(shapes, domain, keys, message):
    assert message in shapes.refusal(domain, keys)
