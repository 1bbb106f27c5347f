# SPDX-License-Identifier: GPL-3.0-or-later
"""The effective models in a fluid with a temperature: Rott's slip, and the second-order model."""

import numpy as np
import pytest

from support.fields import Fields, assert_below, assert_slope, error, other_warnings, sets

# c and the density are 1.
GAS = """gas { gamma = 1.4, molar_mass = 0.014 * 8.314462618, pressure = 1 / 1.4, kelvin = 0.01,
  viscosity = nu, viscosity_exponent = param("n", 0.76), prandtl = param("prandtl", 0.71),
  bulk_viscosity = 0.6 * nu }"""
LIQUID = """{ density = 1, c = 1, viscosity = nu, bulk_viscosity = 2 * nu, nonlinearity = 5,
  gamma = 1.2, prandtl = 3, kelvin = 1, heat_capacity = 0.45, expansion_slope = 0.5,
  c_exponent = -0.6,
  heat_capacity_exponent = 0.4, viscosity_exponent = -3, conductivity_exponent = 0.5 }"""

RING = """local delta, A = param("delta", 0.01), param("A", 1e-9)
local nu, probes = delta ^ 2 * 2.3 / 2, {}
for j = 1, 6 do
  for _, radius in ipairs { 1.2 + j / 10, 1 + j * delta / 2, 2 - j * delta / 2 } do
    for _, angle in ipairs { j, j + 2.2 } do
      probes[#probes + 1] = { radius * cos(angle), radius * sin(angle) }
    end
  end
end
return {
  domain = annulus { inner = 1, outer = 2 },
  fluid = %s,
  omega = 2.3,
  %s,
  probes = probes,
}"""
STANDING = "source = A * vec(1 + y, x)"
TRAVELLING = "source = A * vec(1 + y, 0.7 * I + x)"
DEFORMING = "walls = { outer = { velocity = A * vec(1 + x, I * y) %s } }"
DEVICES = {
    "standing": (GAS, STANDING),
    "travelling": (GAS, TRAVELLING),
    "liquid": (LIQUID, TRAVELLING),
    "moving": (GAS, DEFORMING % ""),
    "adiabatic": (GAS, TRAVELLING + ", walls = { outer = { adiabatic = true } }"),
    "moving adiabatic": (GAS, DEFORMING % ", adiabatic = true"),
    "insulated": (
        GAS,
        TRAVELLING + ", walls = { outer = { adiabatic = true }, inner = { adiabatic = true } }",
    ),
    "heated": (GAS, "heat = A * (1 + x + I * y * y)"),
}
DELTAS = [0.004, 0.002]

# The power of delta in the error, in the core and inside the layers.
ORDERS = dict(p1=(3, 3), v1=(3, 3), t1=(3, 2), p2=(2, 1), v2=(2, 1), t2=(2, 1))
ORDERS.update(p0=(1, 1), v0=(1, 1), t0=(1, 1), lagrangian=(1, 1))


def probes(rayl, case, *options, **values):
    return Fields(rayl.run(case, *sets(**values), "--tolerance", 1e-7, *options).ok(), "probes")


def errors_of(rayl, case, **values):
    """Of each field that the second-order model has, in the core and inside the layers."""
    got, want = (probes(rayl, case, "--model", m, **values) for m in ("pressure", "second-order"))
    assert other_warnings(got.summary) == other_warnings(want.summary)
    assert ("t0" in got.arrays) == ("t0" in want.arrays)
    core, errors = abs(abs(got.z) - 1.5) < 0.35, {}
    for name in ORDERS.keys() - ({"t0"} - want.arrays.keys()):
        miss = np.abs(got[name] - want[name]) / np.abs(want[name]).max()
        errors[name] = miss[..., core].max(), miss[..., ~core].max()
    return errors


def assert_orders(rayl, case, **values):
    thick, thin = (errors_of(rayl, case, delta=delta, **values) for delta in DELTAS)
    for name in sorted(thin):
        for order, *errors in zip(ORDERS[name], thick[name], thin[name]):
            assert_slope(DELTAS, errors, order - 0.2, name=name)
            assert_below(errors[1], 20 * DELTAS[1] ** order, name)


@pytest.mark.parametrize("device", DEVICES)
def test_each_field_approaches_the_second_order_model(rayl, device):
    assert_orders(rayl, RING % DEVICES[device])


@pytest.mark.parametrize("prandtl", [0.5, 2.001, (1 + 2**0.5) ** 2])
def test_a_force_may_decay_like_a_free_layer_of_harmonic_2(rayl, prandtl):
    assert_orders(rayl, RING % DEVICES["travelling"], prandtl=prandtl)


@pytest.mark.parametrize("prandtl, exponent", [(0.71, 0), (0.71, 0.76), (0.2, 1.5), (4, 0.5)])
def test_rotts_slip_under_a_standing_wave(rayl, prandtl, exponent):
    case = f"""local nu = 5e-11
    return {{
      domain = channel {{ length = 2 * pi, height = 1 }}, fluid = {GAS}, omega = 1,
      source = vec(1e-16 * sin(x), 0), probes = {{ {{ pi / 4, 0 }} }},
    }}"""
    got = probes(rayl, case, prandtl=prandtl, n=exponent)
    rayleigh = -3 / 4 * abs(got["far_vx1"]) ** 2  # as U' = U at the probe
    factor = 1 + 2 / 3 * 0.4 * (1 - exponent) * prandtl**0.5 / (1 + prandtl)
    assert_below(error(got["far_vx0"], rayleigh * factor), 1e-4)


def test_the_mean_fields_of_a_disk_of_gas(rayl):
    case = """return {
      domain = disk { radius = 5e-3 }, frequency = 19e3, source = vec(10, 4 * I),
      fluid = gas { gamma = 1.4, molar_mass = 0.02896, pressure = 101325, kelvin = 293.15,
        viscosity = 1.81e-5, viscosity_exponent = 0.76, prandtl = 0.71, bulk_viscosity = 1.1e-5 },
      probes = { { 2e-3, 1e-3 }, { -1.5e-3, 3.8e-3 }, { 3e-3, -3.97e-3 } },
    }"""
    got, want = probes(rayl, case), probes(rayl, case, "--model", "second-order")
    assert not other_warnings(got.summary)
    for name in ("p0", "v0", "t0", "lagrangian"):
        assert_below(error(got[name], want[name]), 0.05, name)


def test_the_streaming_carries_the_mean_temperature(rayl):
    """At this amplitude the second-order model, which has no such advection, is well off."""
    case, options = RING % (GAS, "source = A * vec(y * y, I * x)"), ["--tolerance", 1e-3]
    got, weak, want = (
        probes(rayl, case, "--model", model, *options, delta=0.02, A=6e-3, prandtl=10)["t0"]
        for model in ("pressure", "second-order", "harmonic-balance")
    )
    assert error(weak, want) > 0.05
    assert_below(error(got, want), error(weak, want) / 4)


def test_heat_in_a_cell_far_smaller_than_the_wavelength(rayl):
    case = """return {
      domain = disk { radius = 5e-3 }, fluid = air { celsius = 20 }, frequency = 2000,
      heat = 1 + x / 5e-3, probes = { { 2e-3, 1e-3 }, { 4.95e-3, 0 } },
    }"""
    got, want = probes(rayl, case), probes(rayl, case, "--model", "linear")
    for name in ("p1", "v1", "t1"):
        assert_below(error(got[name], want[name]), 1e-3, name)


@pytest.mark.parametrize("model", ["pressure", "second-order"])
@pytest.mark.parametrize("omega", [1e-4, 0.03, 2.3])
def test_uniform_heat_between_adiabatic_walls_moves_nothing(rayl, model, omega):
    case = f"""local nu = 1e-5 * {omega}
    return {{
      domain = disk {{ radius = 1 }}, fluid = {GAS}, omega = {omega}, heat = 1e-9,
      walls = {{ outer = {{ adiabatic = true }} }}, probes = {{ {{ 0.3, 0.2 }} }},
    }}"""
    got = probes(rayl, case, "--model", model)
    assert_below(error(got["p1"], 0.4j * 1e-9 / omega), 1e-10)
    assert_below(np.abs(got["v1"]).max(), 1e-10 * abs(got["p1"][0]))


def test_a_table_without_second_order_keys_streams_as_if_it_had_no_temperature(rayl):
    table = "{ density = 1, c = 1, viscosity = nu, bulk_viscosity = 0, nonlinearity = 0.4,"
    table += " gamma = 1.4, prandtl = 0.7 }"
    case = RING % (table, TRAVELLING)
    got, want = probes(rayl, case, delta=1e-4), probes(rayl, case, "--no-thermal", delta=1e-4)
    assert ["thermal correction" in warning for warning in other_warnings(got.summary)] == [True]
    assert not {"t0", "t1", "t2"} & got.arrays.keys()
    for name in ("p0", "v0", "p2", "v2"):
        assert_below(error(got[name], want[name]), 2e-3, name)
