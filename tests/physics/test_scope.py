# SPDX-License-Identifier: GPL-3.0-or-later
"""Wall velocities that are wrong, hard to see or too large, and `published` beyond the paper."""

import numpy as np
import pytest

from physics.devices import DISK, error, fields, run, solve
from support.fields import other_warnings

CHANNEL = """local wave = exp(I * param("k", 1) * x)
local along = param("speed", 1e-6) * (wave + param("kink", 0) * sqrt(sin(x / 2)^2))
return {
  domain = channel { length = 2 * pi, height = 1 },
  fluid = { c = 1, nu = 1e-4 },
  omega = 2.5,
  walls = { bottom = { velocity = vec(along, 1e-6 * wave * log(param("pole", 2) - y)) } },
  probes = { { 0.3, 0 }, { 1, 0.4 }, { 2, 0.7 } },
}"""


@pytest.mark.parametrize(
    "parameters, code, words",
    [
        ({"k": 1.5}, 2, "is not periodic"),
        ({"pole": 0}, 2, "is not finite"),
        ({"kink": 1}, 3, "cannot be resolved"),
    ],
)
def test_a_bad_wall_velocity_is_named_with_its_line(rayl, parameters, code, words):
    outcome = run(rayl, CHANNEL, "pressure", **parameters).expect(code)
    assert f"case.lua:7: the wall's velocity {words}" in outcome.stderr


def test_a_fast_ripple_is_not_mistaken_for_a_slow_one(rayl):
    on_wall = solve(rayl, CHANNEL, "linear", k=130)["v1"][0]
    assert error(on_wall, 1e-6 * np.exp(39j) * np.array([1, np.log(2)])) < 1e-8


def test_the_papers_fluid_takes_moving_walls(rayl):
    found, full = (solve(rayl, CHANNEL, model) for model in ("pressure", "harmonic-balance"))
    for name, bound in {"p0": 0.01, "p1": 1e-5, "p2": 0.01, "v0": 0.01, "v2": 0.01}.items():
        where = slice(name[0] == "p", None)  # the effective pressures have no layer
        assert error(found[name][where], full[name][where]) < bound, name


@pytest.mark.parametrize("model", ["pressure", "linear"])
def test_a_displacement_near_the_layers_thickness_is_warned_of(rayl, model):
    assert not other_warnings(run(rayl, CHANNEL, model, speed=1e-3).ok().summary)
    outcome = run(rayl, CHANNEL, model, "--order", 0, speed=5e-3).ok()
    assert any("displacement 0.002 is not small" in w for w in outcome.summary["warnings"])
    assert fields(outcome.summary)
    assert "displacement" in rayl.check(CHANNEL, "--set", "speed=5e-3").ok().stderr


def test_published_is_for_the_papers_case_alone(rayl):
    assert "no moving wall" in run(rayl, CHANNEL, "pressure", "--published").expect(2).stderr
    assert "no real fluid" in run(rayl, DISK, "velocity", "--published").expect(2).stderr
