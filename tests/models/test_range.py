# SPDX-License-Identifier: GPL-3.0-or-later
"""`run` and `check` warn when a model leaves its range, and only then."""

import re

import pytest

from support import CASES

# On resonance with a Q of 70, and so is harmonic 2.
DUCT = """
return {
  domain = channel { length = 2 * pi, height = 1 },
  fluid = { c = 1, nu = param("nu", 1e-4) },
  omega = 0.993,
  source = vec(param("force", 2e-4) * sin(x), 0),
}
"""
WEAK_MODELS = [["--order", 0], ["--order", 1], ["--order", 2], ["--model", "linear"]]


def doubts(outcome):
    """The warnings, but for that of the model's error, which has tests of its own."""
    return [
        line for line in outcome.ok().stderr.splitlines() if "off the full equations" not in line
    ]


@pytest.fixture(params=["run", "check"])
def command(request, rayl):
    return getattr(rayl, request.param)


@pytest.mark.parametrize("model", WEAK_MODELS, ids=str)
def test_a_resonance_warns_from_a_mach_number_of_about_one_over_q(command, model):
    strong = command(DUCT, *model).ok().stderr
    assert "harmonic 2 is not small" in strong and "harmonic-balance" in strong
    assert "the Mach number" not in strong
    assert not doubts(command(DUCT, *model, "--set", "force=2e-5"))


@pytest.mark.parametrize("model", WEAK_MODELS, ids=str)
def test_the_ordinary_ring_does_not_warn(command, model):
    assert not doubts(command(CASES / "ring.lua", *model))


def test_a_high_mach_number_warns(command):
    fast = ["--order", 1, "--set", "omega=3.3", "--set", "force=0.5"]
    found = re.search(r"the Mach number (\S+) is not small", command(DUCT, *fast).ok().stderr)
    assert float(found[1]) == pytest.approx(0.5 * 3.3 / (3.3**2 - 1), rel=0.1)  # layers overshoot


def test_a_thick_layer_warns_in_the_effective_models_alone(command):
    assert "not small beside the gap" in command(DUCT, "--set", "nu=0.02").ok().stderr
    assert command(DUCT, "--set", "nu=0.02", "--model", "linear").ok().stderr == ""


def test_check_says_which_models_apply(rayl):
    outcome = rayl.check(DUCT, "--model", "harmonic-balance").ok()
    assert outcome.stderr == "" and outcome.stdout.count("the wave is not weak") == 3
    lines = rayl.check(CASES / "resonator.lua").ok().stdout.splitlines()
    assert all("appl" in line and "refused" not in line for line in lines[-4:])


SLIT = """
local length = 1450 / 1e6
return {
  domain = channel { length = length, height = param("height", 2.2e-6) },
  fluid = { c = 1450, density = 13546, viscosity = 1.55e-3, bulk_viscosity = 0, nonlinearity = 7.8,
            gamma = 1.14, prandtl = 0.025 },
  frequency = 0.97e6,
  source = vec(1e-3 * sin(2 * pi * x / length), 0),
}
"""


@pytest.mark.parametrize("name", ["run", "modes", "check"])
def test_a_thick_thermal_layer_warns_though_the_viscous_one_is_thin(rayl, name):
    ask = rayl.check if name == "check" else lambda *words: rayl.solve(name, *words)
    warning = ask(SLIT).ok().stderr
    assert "the thermal layer's thickness" in warning and "--no-thermal" not in warning
    assert "thickness" not in ask(SLIT, "--no-thermal").ok().stderr


# Q is nearly a million, so the rounding of omega alone leaves an error of 3e-10 on any machine.
SHARP = """
local L = 0.3693
return {
  domain = channel { length = 2 * pi * L, height = 1.924 * L },
  fluid = water { celsius = 26 },
  omega = 20298.28695,
  walls = { top = { velocity = 1.43e-5 * vec(0.59 * sin(x / L), cos(2 * x / L)) } },
}
"""


def test_a_sharp_resonance_names_a_tolerance_that_can_be_reached(rayl):
    advice = rayl.run(SHARP, "--tolerance", 1e-11).expect(3).stderr
    assert "model with losses" not in advice
    rayl.run(SHARP, "--tolerance", re.search(r"--tolerance (\S+)", advice)[1]).ok()


def test_the_unbounded_speed_at_a_sharp_edge_is_no_mach_number(rayl):
    case = """return {
      domain = polygon { { 0, -1e-3 }, { 0.02, -1e-3 }, { 0.02, -0.02 }, { 0.04, -0.02 },
        { 0.04, 0.02 }, { 0.02, 0.02 }, { 0.02, 1e-3 }, { 0, 1e-3, "mouth" } },
      fluid = air { celsius = 20 }, frequency = 1000,
      walls = { mouth = { pressure = param("P", 180) } },
    }"""
    assert "harmonic 2 is not small" not in rayl.run(case).ok().stderr
    assert "harmonic 2 is not small" in rayl.run(case, "--set", "P=2000").ok().stderr
