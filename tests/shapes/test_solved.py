# SPDX-License-Identifier: GPL-3.0-or-later
"""Shapes through the whole program, as a user runs them."""

import ezdxf
import numpy as np
import pytest
from pytest import approx

from support import CASES


def case(domain, drive="source = vec(1e-4, 3e-5)"):
    return f"""return {{ domain = {domain}, fluid = {{ c = 1, nu = 1e-4 }}, omega = 2, {drive},
      tolerance = 1e-2, probes = {{ {{ 0.3, 0.2 }} }} }}"""


def pressure(summary, k):
    (harmonic,) = [h for h in summary["probes"][0]["harmonics"] if h["k"] == k]
    return complex(*harmonic["p"])


def test_the_chip_has_rayleighs_rolls_and_gathers_its_beads(rayl):
    summary = rayl.run(CASES / "chip.lua", "--tolerance", 1e-3).ok().summary
    assert summary["power"]["q_factor"] == approx(160e-6 / summary["delta"], rel=0.02)
    slip = 3 * abs(pressure(summary, 1)) ** 2 / (8 * 997.05**2 * 1496.7**3)
    kh = np.pi * 160 / 380
    share = (np.sinh(kh) - kh * np.cosh(kh)) / (np.sinh(kh) * np.cosh(kh) - kh)
    assert summary["probes"][1]["lagrangian"][0] == approx(share * slip, rel=0.05)
    assert max(abs(path["end"][0]) for path in summary["particles"]["paths"]) < 10e-6


def test_a_drawing_equals_its_polygon(rayl):
    document = ezdxf.new(units=5)
    document.modelspace().add_arc((0, 0), 100, 0, 180)
    document.modelspace().add_line((100, 0), (-100, 0), dxfattribs=dict(layer="base"))
    document.saveas(rayl.directory / "half.dxf")
    drive = "model = 'linear', walls = { base = { velocity = 1e-4 * (x - x^3) * normal } }"
    drawn, written = (
        pressure(rayl.run(case(domain, drive)).ok().summary, 1)
        for domain in (
            "outline('half.dxf')",
            "polygon { {1, 0, through = {0, 1}}, {-1, 0, 'base'} }",
        )
    )
    assert drawn == approx(written, rel=1e-4, abs=0)


def test_the_effective_streaming_converges_at_a_fillet(rayl):
    rounded = "polygon { {0, 0}, {1, 0}, {1, 1, fillet = 0.5}, {0, 1} }"
    rayl.run(case(rounded), "--tolerance", 1e-4, "--max-unknowns", 100000).ok()


@pytest.mark.parametrize("cut", [1e-3, 1e-6])
def test_a_chamfer_within_the_layer_changes_next_to_nothing(rayl, cut):
    shape = "polygon { {0, 0}, {1, 0}, {1, 1 - a}, {1 - a, 1}, {0, 1} }"
    chamfered, square = (
        rayl.run(text, *options, "--no-fields", "--max-unknowns", 100000).ok().summary
        for text, options in (
            ('local a = param("a", 1) ' + case(shape), ["--set", f"a={cut}"]),
            (case("polygon { {0, 0}, {1, 0}, {1, 1}, {0, 1} }"), []),
        )
    )
    for got, want in zip(chamfered["harmonics"], square["harmonics"], strict=True):
        assert got["velocity_l2"] == approx(want["velocity_l2"], rel=0.01, abs=0)
    assert chamfered["streaming_reynolds"] < 1e-3


def test_the_model_error_counts_the_slip_that_obtuse_corners_lose(rayl):
    corners = (f"{{ {z.real}, {z.imag} }}" for z in np.exp(2j * np.pi * np.arange(6) / 6))
    hexagon = case(f"polygon {{ {', '.join(corners)} }}", "source = vec(1e-5, 0)")
    estimated, measured = (
        rayl.run(hexagon, "--set", "omega=1.5", "--no-fields", *more).ok().summary["model_error"]
        for more in ([], ["--verify"])
    )
    for name in "v0", "lagrangian":
        assert measured[name] < estimated[name] < 5 * measured[name]


def test_an_arc_typed_with_three_digits_is_no_re_entrant_corner(rayl):
    shape = "polygon { {0, 0}, {1, 0}, {1, 0.5, through = {%s, %s}}, {0.5, 1}, {0, 1} }"
    typed, exact = (
        rayl.run(case(shape % (point, point)), "--no-fields").ok().summary["harmonics"]
        for point in (0.854, 0.5 + 0.125**0.5)
    )
    for got, want in zip(typed, exact, strict=True):
        assert got["velocity_l2"] == approx(want["velocity_l2"], rel=0.02, abs=0)


def test_harmonic_2_of_a_piston_has_a_norm_outside_the_seal(rayl):
    text = case(
        "rectangle { width = 1, height = 0.5 }", "walls = { left = { velocity = 1e-5 * normal } }"
    )
    coarse, fine = (
        rayl.run(text, "--model", "second-order", "--tolerance", 0.1, "--degree", degree)
        .ok()
        .summary
        for degree in (6, 9)
    )
    assert coarse["harmonics"][2]["pressure_l2"] == approx(
        fine["harmonics"][2]["pressure_l2"], rel=0.01, abs=0
    )
    assert any("sealed" in warning for warning in fine["warnings"])
