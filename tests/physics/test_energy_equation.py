# SPDX-License-Identifier: GPL-3.0-or-later
"""The resolved models with a temperature: against exact solutions, balances and each other."""

import numpy as np
import pytest

from physics.devices import error, fields, run, slope, solve
from physics.thermoviscous import Cavity
from support.fields import assert_below

BALANCE, SECOND, TIME = "harmonic-balance", "second-order", "time-domain"
SECOND_ORDER = ["p0", "v0", "t0", "p2", "v2", "t2"]
# A gas with c = 1 and the density 1.4, in a can that shakes or that a force pushes.
CAN = """
local delta, speed, omega = param("delta", 0.1), param("speed", 1e-6), 1.5
local viscosity, shaking = 1.4 * omega * delta^2 / 2, speed * vec(1, param("spin", 0.5) * I)
local probes = {}
for i, p in ipairs { %(probes)s } do probes[i] = { p[1], p[2] } end
return {
  domain = disk { radius = 1 },
  fluid = gas { gamma = 1.4, molar_mass = 1.4e-3 * 8.314462618, kelvin = 1e-3, pressure = 1,
    viscosity = viscosity, viscosity_exponent = 0.76, prandtl = 0.71, bulk_viscosity = viscosity },
  omega = omega,
  source = param("force", 1) * I * omega * shaking,
  %(more)s
  probes = probes,
}
"""
PLACES = np.array([[0.4, 0.2], [-0.3, 0.7], [0.6, -0.74]])


def can(places=PLACES, more=""):
    return CAN % dict(
        probes=", ".join("{ %r, %r }" % (x, y) for x, y in places.tolist()), more=more
    )


def worst(found, exact, names):
    return max(error(found[name], exact[name]) for name in names)


@pytest.mark.parametrize("prandtl", [0.02, 0.7, 100])
@pytest.mark.parametrize("delta", [2e-4, 0.05, 20])
@pytest.mark.parametrize("disk", [True, False], ids=["disk", "slit"])
def test_linear_is_exact(rayl, disk, delta, prandtl):
    cavity = Cavity(disk, delta=delta, prandtl=prandtl)
    found = solve(rayl, cavity.case, "linear", "--tolerance", 1e-10, **cavity.parameters)
    assert_below(worst(found, cavity.solve(), ["p1", "v1", "t1"]), 1e-9)


@pytest.mark.parametrize("c", [1, 1e3], ids=["large", "compact"])
@pytest.mark.parametrize("adiabatic", [True, False])
def test_linear_is_exact_at_either_wall(rayl, adiabatic, c):
    cavity = Cavity(True, adiabatic, delta=0.05, c=c)
    found = solve(rayl, cavity.case, "linear", "--tolerance", 1e-10, **cavity.parameters)
    assert_below(worst(found, cavity.solve(), ["p1", "v1", "t1"]), 1e-9)


HEATED = "heat = speed * (1 + 2 * x + I * y),"


def test_harmonic_balance_agrees_with_time_stepping(rayl):
    options = dict(delta=0.6, speed=0.02)
    balanced = solve(rayl, can(more=HEATED), BALANCE, "--tolerance", 1e-5, **options)
    stepped = solve(rayl, can(more=HEATED), TIME, "--tolerance", 1e-4, **options)
    assert abs(balanced["v1"]).max() > 0.01
    assert_below(worst(stepped, balanced, ["p1", "v1", "t1", *SECOND_ORDER]), 1e-4)


def test_harmonic_balance_approaches_second_order(rayl):
    speeds, errors = [1e-3, 5e-4], []
    for speed in speeds:
        full, weak = (solve(rayl, can(more=HEATED), m, speed=speed) for m in (BALANCE, SECOND))
        errors.append([error(full[name], weak[name]) for name in ["p1", *SECOND_ORDER]])
    assert slope(speeds, errors) == pytest.approx([2] * 7, abs=0.02)


@pytest.mark.parametrize("model, speed", [(SECOND, 1e-6), (BALANCE, 3e-3)])
def test_the_walls_take_away_the_power_put_in(rayl, model, speed):
    # A spinning wave heats the wall evenly.
    depths = 0.02 * (1 - np.cos(np.linspace(0, np.pi, 10)))
    places = np.column_stack([1 - depths, 0 * depths])
    summary = run(rayl, can(places), model, "--tolerance", 1e-9, spin=1, speed=speed).ok().summary
    gradient = np.polynomial.Chebyshev.fit(depths, fields(summary)["t0"].real, 9).deriv()(0)
    conductivity = 1.4 * 1.5 * 0.1**2 / 2 * (1e3 / 0.4) / 0.71
    heat, power = 2 * np.pi * conductivity * gradient, summary["power"]["source_input"]
    # The force works on the mass flux, and the budget has only its linear part.
    assert_below(abs(heat / power - 1), 1e-7 + 100 * speed**2)


@pytest.mark.parametrize("adiabatic", ["false", "true"])
@pytest.mark.parametrize("model", [SECOND, BALANCE])
def test_a_shaken_can_is_a_fixed_one_under_a_force(rayl, model, adiabatic):
    step, speed = 1e-4, 1e-6
    offsets = step * np.array([[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]])
    wall = f"velocity = param('shake', 0) * shaking, adiabatic = {adiabatic}"
    wall = "walls = { outer = { %s } }," % wall
    case = can((offsets[:, None] + PLACES).reshape(-1, 2), wall)
    fixed = solve(rayl, case, model, "--tolerance", 1e-8)
    shaken = solve(rayl, case, model, "--tolerance", 1e-8, force=0, shake=1)
    velocity = speed * np.array([1, 0.5j])
    xi, count = 1j * velocity / 1.5, len(PLACES)
    assert error(shaken["v1"] - velocity, fixed["v1"]) < 1e-8
    for name in "pvt":
        # The fields of the fixed can are those at x - xi.
        first = fixed[f"{name}1"].reshape(5, count, -1)
        gradient = np.array([first[1] - first[2], first[3] - first[4]]) / (2 * step)
        carried = {0: np.tensordot(xi.conj(), gradient, 1).real, 2: np.tensordot(xi, gradient, 1)}
        for k in (0, 2) if f"{name}0" in fixed else (2,):
            expected = fixed[f"{name}{k}"][:count].reshape(count, -1) - carried[k] / 2
            assert_below(error(shaken[f"{name}{k}"][:count].reshape(count, -1), expected), 1e-6)
