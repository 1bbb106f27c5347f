# SPDX-License-Identifier: GPL-3.0-or-later
"""Params, the drive, materials, and the checks that wait until the parameters are known."""

import re

import numpy as np
import pytest

from gen.generated import Refused, generate, lua_case
from support import ROOT

DEVICE = """\
local width, celsius = param("width", 4e-4), param("celsius", 25)
local liquid = water { celsius = celsius }
return {
  domain = channel { length = 2 * width,
    height = sqrt(param("area", 4e-8)) },
  fluid = liquid,
  frequency = liquid.c / (2 * width),
  walls = { bottom = { velocity = vec(0, omega * 1e-9 / param("int", 1)) } },
  probes = { { 1e-4, 0 }, { width / 2, 1e-5 } },
  particles = { radius = param("y0", 1e-6), density = 1050, compressibility = 2.5e-10,
    duration = 2, starts = { { 0, width / 4 } } },
}
"""


def test_every_quantity_follows_the_params(build):
    case = build(DEVICE, optimise="-O2").bind(width=1e-3, area=9e-8, y0=2e-6, int=2)
    setup = case.setup
    assert (setup.length, setup.height, setup.si) == (2e-3, pytest.approx(3e-4, rel=1e-15), 1)
    assert setup.omega == pytest.approx(np.pi * setup.c / 1e-3, rel=1e-15)
    assert setup.points == [[1e-4, 0], [5e-4, 1e-5], [0, 2.5e-4]]
    assert (setup.particle_radius, setup.particle_density) == (2e-6, 1050)
    assert (setup.compressibility, setup.duration) == (2.5e-10, 2)
    assert case.field("top", 1.0, 0.0) is None and case.field("source", 1.0, 0.0) is None
    assert case.field("bottom", 1.0, 0.0)[1, 0] == pytest.approx(setup.omega * 5e-10, rel=1e-15)
    assert case.bind(omega=4e6).field("bottom", 1.0, 0.0)[1, 0] == pytest.approx(4e-3, rel=1e-15)


def test_bad_values_name_their_line(build):
    case = build(DEVICE)
    for name, value, message in [
        ("width", -1, "case.lua:4: length is -2, but must be positive"),
        ("width", 1e308, "case.lua:4: length is not a finite real number"),
        ("area", -4, "case.lua:5: height is 0+2i, but must be real"),
        ("celsius", 120, "case.lua:2: celsius is 120, but must be from 0 to 95 for water"),
        ("y0", 0, "case.lua:10: radius is 0, but must be positive"),
        ("int", 0, "case.lua:8: the velocity of the bottom wall is not finite"),
        ("widht", 1, "case.lua has no param 'widht'; did you mean 'width'?"),
        ("zzzzzzz", 1, "you can set width, celsius, area, int, y0, omega or frequency"),
        ("frequency", 0, "frequency is set to 0, but must be positive"),
        ("area", np.nan, "area is set to nan, but must be finite"),
    ]:
        with pytest.raises(Refused, match=re.escape(message)):
            case.bind((name, value))


def test_the_argument_of_a_bessel_function_must_turn_out_real(build):
    case = build(lua_case(source="vec(besselj(0, sqrt(param('a', 1))), 0)"))
    with pytest.raises(Refused, match=r"case.lua:5: the argument of besselj is 0\+1i"):
        case.bind(a=-1)


@pytest.mark.parametrize(
    "drive", [dict(omega="w"), dict(omega="2 * pi * f"), dict(omega=None, frequency="w / (2 * pi)")]
)
def test_params_named_omega_and_frequency_are_the_drive(build, drive):
    prelude = "local w, f = param('omega', 6 * pi), param('frequency', 3)"
    case = build(lua_case(prelude, source="vec(w + I * omega, f)", **drive))
    for pairs, omega in [
        ([], 6 * np.pi),
        ([("omega", 5)], 5),
        ([("omega", 5), ("frequency", 7)], 14 * np.pi),
        ([("frequency", 7), ("omega", 5)], 5),
    ]:
        assert case.bind(*pairs).setup.omega == pytest.approx(omega, rel=1e-15)
        expected = [omega + 1j * omega, omega / (2 * np.pi)]
        np.testing.assert_allclose(case.field("source", 1.0, 0.0)[:, 0], expected, rtol=1e-15)


# celsius, c, density, viscosity, gamma, Prandtl number and B/A at 101325 Pa. Water: IAPWS-95 with
# the IAPWS transport properties. Air: Lemmon et al. Both as the iapws 1.5.3 library tabulates them.
TABLES = {
    "water": [
        (0.01, 1402.433, 999.8438, 1.79113e-3, 1.000581, 13.6006, 4.420),
        (20, 1482.346, 998.2072, 1.00160e-3, 1.006584, 7.00776, 5.031),
        (40, 1528.904, 992.2164, 6.52729e-4, 1.026026, 4.34063, 5.444),
        (60, 1550.973, 983.1958, 4.66035e-4, 1.052430, 2.99591, 5.739),
        (95, 1547.200, 961.8879, 2.97085e-4, 1.109637, 1.85255, 6.132),
    ],
    "air": [
        (-50, 299.488, 1.58434, 1.46140e-5, 1.40467, 0.72004, 0.4),
        (0, 331.441, 1.29307, 1.72184e-5, 1.40274, 0.71084, 0.4),
        (20, 343.344, 1.20458, 1.82057e-5, 1.40197, 0.70796, 0.4),
        (100, 386.999, 0.94587, 2.18965e-5, 1.39793, 0.70027, 0.4),
    ],
}
# As the manual states them.
ACCURACY = {
    "water": (1e-4, 2e-5, 1e-4, 3e-4, 1e-4, 0.06),
    "air": (2e-3, 2e-3, 1e-2, 4e-3, 3e-2, 1e-15),
}


@pytest.mark.parametrize("name, bulk", [("water", 2.79), ("air", 0.6)])
def test_materials_match_reference_tables(build, name, bulk):
    case = build(lua_case(fluid=f"{name} {{ celsius = param('T', 20), thermal = true }}"))
    for celsius, *expected in TABLES[name]:
        s = case.bind(T=celsius).setup
        actual = np.array([s.c, s.density, s.nu * s.density, s.gamma, s.prandtl, s.nonlinearity])
        np.testing.assert_array_less(abs(actual / expected - 1), ACCURACY[name])
        assert s.bulk == pytest.approx(1 / 3 + bulk, rel=1e-14)
    from_param = vars(case.bind(T=33).setup)
    constant = vars(build(lua_case(fluid=f"{name} {{ celsius = 33, thermal = true }}")).setup)
    assert constant == pytest.approx(from_param, rel=1e-13)


@pytest.mark.parametrize(
    "fluid, gamma",
    [
        ("air { celsius = 20 }", 1.4),
        ("air { celsius = 20, thermal = false }", 1),
        ("water { celsius = 20 }", 1),
    ],
)
def test_thermal_losses_can_be_left_out(build, fluid, gamma):
    assert build(lua_case(fluid=fluid)).setup.gamma == gamma


@pytest.mark.parametrize("padding", [0, 5000])
def test_text_stays_text(build, padding):
    prelude = '--[[ */ "; int x; ??/ ??) \\\n %s @name@ é \t\x017 ]] ' + " " * padding
    text, name = lua_case(prelude, source="vec(param('ε-1', 2), 0)"), 'a "b" ??- %n\\é.lua'
    case = build(text, name=name).bind(("ε-1", 3))
    assert case.runtime.probe_text().decode() == text
    assert case.runtime.probe_file().decode() == name
    assert case.field("source", 1.0, 0.0)[0, 0] == 3


def test_the_same_case_gives_the_same_bytes_anywhere(tmp_path):
    prelude = """
      local f = 0
      for name, k in pairs { one = 1, two = 2, three = 3, four = 4, [5] = 5, [true] = 6 } do
        f = f + param("p" .. tostring(name), math.random()) * besselj(k, k * r) * #tostring({})
      end
    """
    codes = set()
    for folder in "abcd":
        (tmp_path / folder).mkdir()
        path = tmp_path / folder / "case.lua"
        path.write_text(
            lua_case(prelude, source="vec(f, 0)", fluid="water { celsius = param('T', 9) }")
        )
        codes.add(generate(path).ok().stdout)
    assert len(codes) == 1


def test_the_starter_and_the_manuals_examples_compile(build):
    manual = (ROOT / "docs/case-language.md").read_text()
    examples = re.findall(r"```lua\n(.*?)```", manual, re.S)
    assert examples
    for text in [(ROOT / "templates/starter.lua").read_text(), *examples]:
        assert build(text).setup.omega > 0


def test_an_outline_arrives_with_its_lines(build, tmp_path):
    points = [(round(2 * np.cos(t), 3), round(np.sin(t), 3)) for t in np.arange(1, 13) * np.pi / 6]
    rows = "".join(f"{x:.3f};{y:.3f}\r\n" for x, y in points).replace(".", ",")
    (tmp_path / "wall.csv").write_text("x;y\r\n" + rows, encoding="utf-16")
    case = build(lua_case(domain=f"region {{ outer = outline('{tmp_path}/wall.csv') }}"))
    outline = case.outline(1)
    assert [tuple(point) for point in outline.points[: outline.count]] == points
    assert outline.lines[: outline.count] == list(range(2, 14))
    assert list(outline.rounding[0]) == pytest.approx([1e-3, 1e-3])
