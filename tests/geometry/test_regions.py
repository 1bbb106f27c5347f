# SPDX-License-Identifier: GPL-3.0-or-later
"""Regions as users give them: one wall in different forms gives one sound field."""

import cmath
import math

import pytest

CASE = """
local turn, shift = param("turn", 0), param("shift", 0)
local sense, uneven = param("sense", 1), param("uneven", 0)
local function lobed(t)
  local angle = sense * t + uneven * sin(t)
  local radius = 1 + 0.12 * cos(3 * angle)
  return shift + radius * cos(angle + turn), radius * sin(angle + turn)
end
return {
  domain = region { outer = %s },
  fluid = { c = 1, nu = 1e-3 },
  omega = 2.3,
  order = 1,
  source = vec(cos(turn), sin(turn)) * 1e-4,
  probes = { { shift + 0.5 * cos(turn + 1), 0.5 * sin(turn + 1) } },
}
"""
CURVE = CASE % "curve(lobed)"
OUTLINE = CASE % 'outline("wall.csv")'


def pressure(outcome):
    harmonics = outcome.ok().summary["probes"][0]["harmonics"]
    return complex(*next(harmonic["p"] for harmonic in harmonics if harmonic["k"] == 1))


def lobed_points(count):
    angles = (
        -2 * math.pi * j / count + 0.4 * math.sin(2 * math.pi * j / count) for j in range(count)
    )
    return [cmath.rect(1 + 0.12 * math.cos(3 * angle), angle) for angle in angles]


@pytest.fixture(scope="module")
def expected(module_rayl):
    return pressure(module_rayl.run(CURVE))


@pytest.mark.parametrize("change", ["turn=0.7", "shift=3", "sense=-1", "uneven=0.6"])
def test_moving_or_retracing_a_wall_changes_nothing(module_rayl, expected, change):
    moved = pressure(module_rayl.run(CURVE, "--set", change))
    assert moved == pytest.approx(expected, rel=1e-10, abs=0)


def test_an_export_from_a_spreadsheet_gives_the_curve(rayl, expected):
    rows = [f"{z.real:.5f};{z.imag:.5f}".replace(".", ",") for z in lobed_points(120)]
    rayl.write("\r\n".join(["Résonateur", "", "x;y", *rows, rows[0]]).encode("utf-16"), "wall.csv")
    outcome = rayl.run(OUTLINE)
    assert pressure(outcome) == pytest.approx(expected, rel=1e-5, abs=0)
    assert any(
        "misfit" in text and "rounded to 1e-05" in text for text in outcome.summary["warnings"]
    )


@pytest.mark.parametrize(
    "walls, beyond", [("outer = wall", 1.01), ("outer = circle { radius = 2 }, inner = wall", 0.99)]
)
def test_the_points_of_an_outline_may_be_probes(rayl, walls, beyond):
    points = [f"{z.real:.3f}, {z.imag:.3f}" for z in lobed_points(60)]
    rayl.write("\n".join(points), "wall.csv")
    probes = ", ".join(f"{{ {point} }}" for point in points)
    text = f"""local wall = outline("wall.csv")
    return {{
      domain = region {{ {walls} }}, fluid = {{ c = 1, nu = 1e-3 }}, omega = 2.3, order = 0,
      source = vec(1, 0), probes = {{ {{ 1.12 * param("scale", 1), 0 }}, {probes} }},
    }}"""
    assert len(rayl.run(text).ok().summary["probes"]) == 61
    assert "probe 1 at" in rayl.run(text, "--set", f"scale={beyond}").expect(2).stderr


def test_a_slip_in_an_outline_is_named(rayl):
    points = lobed_points(120)
    points[40] += 0.1
    rayl.write("".join(f"{z.real:.5f},{z.imag:.5f}\n" for z in points), "wall.csv")
    message = rayl.run(OUTLINE).expect(2).stderr
    assert "case.lua:10" in message and "stray point" in message and "wall.csv:41" in message


HARD_SHAPES = {
    "4:1 ellipse": "outer = ellipse { a = 2, b = 0.5 }",
    "narrow gap": "outer = circle { radius = 1 }, "
    "inner = circle { radius = 0.4, center = { 0.5, 0 } }",
    "peanut": "outer = curve(function(t) local R = 1 + cos(2 * t) / 2 "
    "return R * cos(t), R * sin(t) end)",
}


@pytest.mark.parametrize("name", HARD_SHAPES)
def test_hard_shapes_converge_and_two_models_agree(rayl, name):
    text = f"""return {{
      domain = region {{ {HARD_SHAPES[name]} }}, fluid = {{ c = 1, nu = 1e-4 }}, omega = 3.3,
      source = 1e-5 * vec(1, I / 2), probes = {{ {{ -0.5, 0.1 }} }}, tolerance = 1e-5,
    }}"""
    effective, resolved = (
        pressure(rayl.run(text, "--model", model)) for model in ("pressure", "linear")
    )
    assert abs(effective / resolved - 1) < 1e-3  # the model's error: delta is 0.008


def test_a_header_in_millimetres_is_converted_on_request_and_otherwise_noted(rayl, expected):
    rows = [f"{1e3 * z.real:.3f},{1e3 * z.imag:.3f}" for z in lobed_points(120)]
    rayl.write("\n".join(["x [mm],y [mm]", *rows]), "wall.csv")
    for options in ("units = true", "scale = 1e-3"):
        outcome = rayl.run(CASE % f'outline("wall.csv", {{ {options} }})')
        assert pressure(outcome) == pytest.approx(expected, rel=1e-5, abs=0)
        assert "header" not in outcome.stderr
    assert "the header says mm" in rayl.check(OUTLINE).expect(3).stderr
