# SPDX-License-Identifier: GPL-3.0-or-later
"""Results that a model's own series cannot vouch for, held against another model."""

import pytest

from support import CASES
from support.fields import Fields, assert_below, assert_slope, error, other_warnings, sets

OVAL = """local b, bulge = param("b", 1), param("bulge", 0)
local function wall(t)
  local R = 1 + bulge * cos(2 * t + 1)
  return R * cos(t), b * R * sin(t)
end
return {
  domain = region { outer = curve(wall) },
  fluid = { c = 1, nu = 1e-4 },
  omega = 1.7,
  source = vec(1e-4, 0),
  probes = { { 0, b * (1 - bulge * cos(1)) - 0.005 } },
}"""

DEFORMING = """return {
  domain = region { outer = curve(function(t)
    local R = 1 + 0.053 * cos(2 * t + 1.23) + 0.0009 * cos(3 * t + 4.11)
    return R * cos(t), R * sin(t)
  end) },
  fluid = { c = 1, nu = 2.22e-05 },
  omega = 1.749968265,
  walls = { outer = { velocity = 0.000264 * vec(x, -0.88 * y) } },
}"""

EDDIES = """local nu = param("nu", 1e-5)
return {
  domain = channel { length = 2 * pi, height = 0.6 },
  fluid = { c = 1, nu = nu },
  omega = 0.5,
  source = 1e-3 * nu * vec(0, cos(x)),
  probes = { { 1, 0.3 }, { 0.2, 0.15 }, { 2, 0.4 } },
}"""

SHAKEN_WATER = """local L = 0.4419
return {
  domain = disk { radius = L },
  fluid = water { celsius = 21, thermal = false },
  omega = 2610.475248,
  walls = { outer = { velocity = 0.00215 * vec(1, 0.69) } },
  model = "harmonic-balance",
  probes = { { 0.097 * L, 0.281 * L }, { -0.208 * L, -0.495 * L }, { -0.99447 * L, -0.07129 * L } },
}"""

SHAKEN_AIR = """return {
  domain = disk { radius = 0.05 },
  fluid = air { celsius = 20, thermal = false },
  frequency = 2000,
  walls = { outer = { velocity = vec(-I * omega * 1e-8, 0) } },
}"""


def probes(rayl, case, *options):
    return Fields(rayl.run(case, *options).ok(), "probes")


@pytest.mark.parametrize("b, bulge", [(0.942, 0), (0.98, 0), (0.998, 0), (1, 0.03), (1, 0.15)])
def test_nearly_round_walls_keep_their_layer(rayl, b, bulge):
    options = [*sets(b=b, bulge=bulge), "--tolerance", 1e-5]
    got, want = probes(rayl, OVAL, *options), probes(rayl, OVAL, *options, "--model", "linear")
    assert not other_warnings(got.summary)
    assert_below(error(got["v1"], want["v1"]), 1e-3)


@pytest.mark.parametrize("tolerance", [1e-6, 1e-10])
def test_a_carried_layer_does_not_depend_on_the_tolerance(rayl, tolerance):
    found = Fields(rayl.run(DEFORMING, "--tolerance", tolerance).ok())
    assert_below(error(found.norm("v0"), 1.218e-7), 1e-3)


@pytest.mark.parametrize("model", ["pressure", "velocity"])
def test_mean_pressure_under_a_source_with_a_curl(rayl, model):
    want = probes(rayl, EDDIES, "--model", "harmonic-balance", "--tolerance", 1e-6)
    assert_below(error(want["p0"][0], -0.92e-18), 0.02)
    assert_below(error(probes(rayl, EDDIES, "--model", model)["p0"], want["p0"]), 1e-3)


def test_mean_pressure_keeps_its_order_under_a_weak_curl(rayl):
    """Without the streaming's pressure it is off by 15 % at eps = 0.02."""
    steps, errors = [0.02, 0.01], []
    for eps in steps:
        options = *sets(eps=eps), "--tolerance", 1e-5
        got = probes(rayl, CASES / "ring.lua", *options)
        want = probes(rayl, CASES / "ring.lua", *options, "--model", "harmonic-balance")
        errors.append(error(got["p0"], want["p0"]))
    assert_slope(steps, errors, 1.8)
    assert_below(errors[-1], 1e-3)


def test_the_estimate_covers_the_lagrangian_mean(rayl):
    got, want = (probes(rayl, SHAKEN_WATER, "--tolerance", t) for t in (1e-4, 1e-8))
    assert_below(error(got["lagrangian"], want["lagrangian"]), got.summary["estimated_error"])


def test_models_share_one_streaming_reynolds_number(rayl):
    got, want = (
        rayl.run(SHAKEN_AIR, "--model", model, "--tolerance", 1e-5).ok().summary
        for model in ("pressure", "harmonic-balance")
    )
    assert_below(error(got["streaming_reynolds"], want["streaming_reynolds"]), 0.02)
