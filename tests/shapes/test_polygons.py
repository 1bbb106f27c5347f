# SPDX-License-Identifier: GPL-3.0-or-later
"""Rectangles, polygons and holes against their areas, lengths and angles in closed form."""

from math import hypot, pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

ELL = "{-2, -2}, {2, -2}, {2, 0}, {0, 0}, {0, 2}, {-2, 2}"
BOX = "rectangle { width = 10, height = 4 }"


def region(outer, *holes):
    return f"region {{ outer = {outer}, holes = {{ {', '.join(holes)} }} }}"


def circle(radius, x, y=0):
    return f"circle {{ radius = {radius}, center = {{ {x}, {y} }} }}"


def test_a_rectangle_names_its_sides_only_as_a_domain(shapes):
    box = shapes('rectangle { width = param("w", 3), height = 2, center = { 1, 1 } }', w=5)
    middles = {side.name: side.z[16] for side in box.sides}
    assert middles == approx(dict(left=-1.5 + 1j, right=3.5 + 1j, bottom=1, top=1 + 2j))
    assert (box.area, box.gap, box.tolerance) == approx((10, 2, 1e-5))
    assert shapes(region(BOX)).lengths == {"outer": 28}


def test_either_direction_gives_the_same_sides(shapes):
    one = shapes('polygon { {0, 0, "base"}, {4, 0, "arc", through = {2, 2}}, name = "x" }')
    other = shapes('polygon { {4, 0, "base"}, {0, 0, "arc", through = {2, 2}}, {4, 0} }')
    for half in one, other:
        assert half.lengths == approx(dict(base=4, arc=2 * pi))
        assert half.area == approx(2 * pi)
        assert [side.angle for side in half.sides] == approx([90, 90])


def test_angles_and_depths_in_an_ell(shapes):
    ell = shapes(
        f"polygon {{ {ELL} }}", dict(probes="{ {-0.3, -0.4}, {1, 0.5}, {5, -6}, {1, -1.5} }")
    )
    assert [side.angle for side in ell.sides] == approx([90, 90, 90, 270, 90, 90])
    assert ell.depths == approx([0.5, -0.5, -5, 0.5])


def test_a_flat_arc_keeps_its_digits(shapes):
    arc = shapes("polygon { {0, 0, through = {1, -1e-7}}, {2, 0}, {1, 1} }").sides[0]
    assert arc.z[16] == approx(1 - 1e-7j, abs=1e-14)


def test_a_formula_side(shapes):
    wave = "function(t) return 3 * t, param('a', 0.1) * sin(5 * pi * t) end"
    section = shapes(
        f"polygon {{ {{0, 0, 'wave', curve = {wave}}}, {{3, 0}}, {{3, 2}}, {{0, 2}} }}", a=0.4
    )
    length = quad(lambda t: hypot(3, 2 * pi * np.cos(5 * pi * t)), 0, 1, limit=200)[0]
    assert section.lengths["wave"] == approx(length, rel=1e-9)
    assert (section.area, section.gap) == approx((6 - 2.4 / (5 * pi), 1.6), rel=1e-6)


def test_fillets_at_convex_and_reentrant_corners(shapes):
    ell = ELL.replace("{0, 0}", "{0, 0, fillet = param('f', 1)}").replace(
        "{2, -2}", "{2, -2, fillet = 0.5}"
    )
    for radius in 0, 0.3, 2:
        section = shapes(f"polygon {{ {ell} }}", f=radius)
        assert section.area == approx(12 + (1 - pi / 4) * (radius**2 - 0.25))
        assert len(section.corners) == 4 + (radius == 0)


def test_fillets_may_use_up_a_side(shapes):
    slot = shapes("rectangle { width = 5, height = 2, fillet = 1 }")
    assert slot.lengths == approx(dict(top=3, bottom=3, outer=2 * pi))
    assert not slot.corners


def test_a_fillet_between_a_line_and_an_arc(shapes):
    half = shapes("polygon { {-3, 0}, {3, 0, through = {0, 3}, fillet = 1} }")
    fillet = half.sides[1]
    assert abs(fillet.z - (sqrt(3) + 1j)) == approx(np.ones(33))
    assert len(half.corners) == 1


def test_holes_run_clockwise_and_take_names(shapes):
    post = "ellipse { a = 1, b = 0.5, center = { 3, 0 }, name = 'post' }"
    tooth = "polygon { {0, -1}, {0.3, 1.75}, {-0.3, -1} }"
    section = shapes(region(BOX, circle(1, -3), post, tooth))
    assert section.area == approx(40 - 1.5 * pi - 0.4125)
    assert section.gap == approx(0.25)
    assert set(section.lengths) == {"outer", "inner", "post"}
    assert section.sides[4].curvature == approx(-np.ones(33))


def test_smooth_regions_keep_their_tolerance(shapes):
    for domain in "annulus { inner = 1, outer = 3 }", region(circle(3, 0), circle(1, 0)):
        ring = shapes(domain)
        assert (ring.area, ring.gap, ring.tolerance) == approx((8 * pi, 2, 1e-8), rel=1e-12)
        assert [side.form for side in ring.sides] == ["arc", "arc"]
    assert shapes(region(circle(3, 0), circle(1, 1.5), circle(1, -1.5))).tolerance == 1e-5


def test_a_plane_of_symmetry_mirrors_the_gap(shapes):
    assert shapes(BOX, dict(walls="{ top = { slip = true } }")).gap == approx(8)


def formula(body):
    return f"polygon {{ {{0, 0, curve = function(t) return {body} end}}, {{1, 0}}, {{0.5, 2}} }}"


@pytest.mark.parametrize(
    "domain, message",
    [
        ("polygon { {0, 0}, {2, 2}, {2, 0}, {0, 2} }", "crosses or touches itself at (1, 1)"),
        ("polygon { {0, 0}, {4, 0}, {4, 2}, {2, 0}, {0, 2} }", "touches itself at (2, 0)"),
        ("polygon { {0, 0}, {4, 0}, {4, 1, through = {2, -0.5}}, {0, 1} }", "touches itself"),
        (
            "polygon { {0, 0}, {1, 0},\n{1, 0}, {0, 1} }",
            ":2: the side from (1, 0) to (1, 0) has no",
        ),
        ("polygon { {0, 0}, {2, 0}, {1, 0} }", "turns back on itself"),
        ("polygon { {0, 0}, {1, 0} }", "needs three vertices"),
        ("polygon { 0, 0, 1, 0, 0, 1 }", "vertex 1 is 0"),
        ("polygon { {0, 0}, {1, 0, 5}, {0, 1} }", "vertex 2 must be two coordinates"),
        ("polygon { {0, 0}, {1, 0, filet = 1}, {0, 1} }", "did you mean 'fillet'"),
        ("polygon { {0, 0, through = {3, 0}}, {1, 0}, {0, 1} }", "is no arc"),
        (
            "polygon { {0, 0},\n{1, 0, fillet = 0.5}, {0, 1} }",
            ":3: the fillet of radius 0.5 at (1, 0)",
        ),
        ("rectangle { width = 5, height = 2, fillet = 1.01 }", "overlaps the one at (2.5, 1)"),
        (formula("2 * t, 0"), "gives (2, 0) at t = 1"),
        (formula("t, -sqrt(t - t^2)"), "not finite, or not smooth, at t = 0"),
        (formula("t^2, 0"), "stands still at t = 0"),
        (formula("t, 0.3 * sqrt((t - 0.3)^2) - 0.09 - 0.12 * t"), "corner inside its formula"),
        (region(BOX, circle(1, -1), circle(1, 1)), "hole 2 crosses or touches hole 1 at (0, "),
        (region(BOX, circle(2, 1)), "the inner wall crosses or touches the outer wall"),
        (region(BOX, circle(1, 0), circle(1, 8)), "hole 2 lies outside the outer wall at (9, 0)"),
        (region(BOX, circle(0.5, 0), circle(1, 0)), "hole 1 lies inside hole 2"),
        (region(circle(1, 0), BOX), "Exchange the two"),
        (f"region {{ outer = {BOX}, holes = {circle(1, 0)} }}", "holes must be a"),
    ],
)
def test_refusals(shapes, domain, message):
    assert message in shapes.refusal(domain)


def test_holes_may_come_very_close(shapes):
    pair = region(BOX, circle(1, -1), circle(1, "param('x', 1)"))
    assert shapes(pair, x=1 + 1e-5).gap == approx(1e-5)


@pytest.mark.parametrize(
    "domain, keys, message",
    [
        (region(BOX, circle(1, 0)), dict(walls="{ inner = { slip = true } }"), "curved side"),
        ("disk { radius = 1 }", dict(walls="{ outer = { slip = true } }"), "not for this disk"),
        (BOX, dict(walls="{ top = { slip = true, velocity = normal } }"), "neither moves"),
        (BOX, dict(walls="{ lift = { velocity = normal } }"), "did you mean 'left'"),
        (BOX, dict(source="normal"), "exists only on a wall"),
        (BOX, dict(walls="{ top = { velocity = div(normal) * normal } }"), "has no div"),
    ],
)
def test_refused_conditions(shapes, domain, keys, message):
    assert message in shapes.refusal(domain, keys)
