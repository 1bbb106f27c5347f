# SPDX-License-Identifier: GPL-3.0-or-later
"""What fluids give for the temperature."""

import numpy as np
import pytest

from gen.generated import Refused, lua_case

ARGON = """gas { gamma = 5/3, molar_mass = 0.039948, pressure = 2e5, kelvin = param('T', 300),
  viscosity = 2.27e-5, viscosity_exponent = 0.8, prandtl = 0.67, bulk_viscosity = 0 }"""
TABLE = """{ c = 1200, density = 800, viscosity = 1e-3, bulk_viscosity = 0, nonlinearity = 10,
  gamma = 1.2, prandtl = 16, %s }"""


def test_a_gas_is_ideal(build):
    s = build(lua_case(fluid=ARGON)).setup
    specific = 8.314462618 / 0.039948
    assert s.c == pytest.approx(np.sqrt(5 / 3 * specific * 300), rel=1e-14)
    assert s.density == pytest.approx(2e5 / (specific * 300), rel=1e-14)
    slopes = [s.expansion, s.expansion_slope, s.c_exponent, s.conductivity_exponent, s.nonlinearity]
    assert slopes == pytest.approx([1, 0, 0.5, 0.8, 2 / 3], abs=1e-14)


@pytest.mark.parametrize("name, celsius", [("water", 1), ("water", 25), ("air", 60)])
def test_slopes_match_neighbouring_temperatures(build, runtime, name, celsius):
    case = build(lua_case(fluid=f"{name} {{ celsius = param('T', 20), thermal = true }}"))

    def logarithms(s):
        heat_capacity = (s.expansion * s.c) ** 2 / ((s.gamma - 1) * s.kelvin)
        viscosity = s.nu * s.density
        positive = [s.density, s.c, heat_capacity, viscosity, heat_capacity * viscosity / s.prandtl]
        return np.array([s.expansion, *np.log(positive)])

    below, s, above = (case.bind(T=celsius + step).setup for step in (-0.05, 0, 0.05))
    slopes = (logarithms(above) - logarithms(below)) / np.log(above.kelvin / below.kelvin)
    given = [s.expansion_slope, -s.expansion, s.c_exponent, s.heat_capacity_exponent]
    given += [s.viscosity_exponent, s.conductivity_exponent]
    assert given == pytest.approx(slopes, rel=1e-4, abs=1e-7)
    assert (s.expansion < 0) == (celsius == 1) and runtime.probe_lacks() is None


def test_a_table_names_what_it_lacks(build, runtime):
    assert build(lua_case(fluid=TABLE % "")).setup.kelvin == 0
    assert runtime.probe_lacks().startswith(b"kelvin, heat_capacity, expansion_slope, ")
    more = "kelvin = 300, heat_capacity = 2400, expansion_sign = param('s', -1), c_exponent = -1"
    case = build(lua_case(fluid=TABLE % more))
    assert case.setup.expansion == pytest.approx(-np.sqrt(0.1), rel=1e-14)
    assert runtime.probe_lacks() == (
        b"expansion_slope, heat_capacity_exponent, viscosity_exponent and conductivity_exponent"
    )
    with pytest.raises(Refused, match="the modulus of expansion_sign is 0.001, but must be 1"):
        case.bind(s=1e-3)
