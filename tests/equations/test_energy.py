# SPDX-License-Identifier: GPL-3.0-or-later
"""The system with a temperature against the Navier-Stokes equations in density and temperature."""

import numpy as np
import pytest

from equations.derived import HEAT, P, Box

RHO, T0, MU, MU_B, K, MU_POWER, K_POWER = 1.3, 1.7, 0.4, 0.3, 0.6, 0.76, -0.5


class VanDerWaals:
    """With a heat capacity that changes. It is an ideal gas if all three constants are zero."""

    def __init__(self, attraction=0.0, volume=0.0, warming=0.0, gas_constant=0.9):
        self.a, self.b, self.warming, self.r = attraction, volume, warming, gas_constant

    def pressure(self, rho, t):
        return rho * self.r * t / (1 - self.b * rho) - self.a * rho**2

    def cv(self, t):
        return 2.1 * (t / T0) ** self.warming

    def properties(self, rho, t):
        by_t = rho * self.r / (1 - self.b * rho)
        by_rho = self.r * t / (1 - self.b * rho) ** 2 - 2 * self.a * rho
        gruneisen = by_t / (rho * self.cv(t))
        c2 = by_rho + by_t * gruneisen * t / rho
        return dict(
            c=np.sqrt(c2),
            expansion=t * by_t / (rho * by_rho),
            cp=self.cv(t) * c2 / by_rho,
            gruneisen=gruneisen,
        )

    def fluid(self):
        """Its slopes are complex steps along an isobar and along an isentrope."""
        at, h = self.properties(RHO, T0), 1e-30
        isobar = self.properties(RHO * (1 - 1j * h * at["expansion"]), T0 * (1 + 1j * h))
        isentrope = self.properties(RHO * (1 + 1j * h), T0 * (1 + 1j * h * at["gruneisen"]))
        return dict(
            si=True,
            c=at["c"],
            nu=MU / RHO,
            density=RHO,
            bulk=1 / 3 + MU_B / MU,
            nonlinearity=2 * isentrope["c"].imag / h / at["c"],
            gamma=at["cp"] / self.cv(T0),
            prandtl=at["cp"] * MU / K,
            kelvin=T0,
            expansion=at["expansion"],
            expansion_slope=isobar["expansion"].imag / h,
            c_exponent=isobar["c"].imag / h / at["c"],
            heat_capacity_exponent=isobar["cp"].imag / h / at["cp"],
            viscosity_exponent=MU_POWER,
            conductivity_exponent=K_POWER,
        )


def mismatch(derive, gas, box, amplitude):
    """Of momentum, mass, energy, and the pressure and the temperature in results."""
    fluid = gas.fluid()
    (v, p, theta), (dv, dp, dtheta), (w, q, r) = [
        (size * box.vector(), size * box.scalar(), size * box.scalar())
        for size in (amplitude, amplitude, 1)
    ]
    heat, gamma, c2 = amplitude * box.scalar(), fluid["gamma"], fluid["c"] ** 2
    gruneisen = gas.properties(RHO, T0)["gruneisen"]
    log_rho, log_t = (gamma * p - (gamma - 1) * theta) / c2, gruneisen * theta / c2
    rho, t = RHO * np.exp(log_rho), T0 * np.exp(log_t)

    d, div, warm = box.jacobian(v), box.div(v), (t / T0) ** MU_POWER
    stress = MU * (d + d.swapaxes(0, 1)) + (MU_B - 2 * MU / 3) * np.multiply.outer(np.eye(3), div)
    force = [box.div(warm * row) for row in stress] - box.grad(gas.pressure(rho, t))
    momentum = dv + [box.along(v, f) for f in v] - force / rho
    mass = gamma * dp - (gamma - 1) * dtheta + c2 * (box.along(v, log_rho) + div)
    released = box.div(K * (t / T0) ** K_POWER * box.grad(t)) + heat
    released += warm * (stress * d).sum(axis=(0, 1))
    cooling = gas.properties(rho, t)["gruneisen"] * div - released / (rho * gas.cv(t) * t)
    energy = (dtheta + c2 / gruneisen * (box.along(v, log_t) + cooling) - mass) / gamma

    system = derive("heated", box.dimension, **fluid)
    u = box.quantities(v, p, theta, heat=heat)
    terms = system.linear(u, box.quantities(dv, dp, dtheta)) + system.products(u)
    weak = terms * box.quantities(w, q, r)
    return abs(
        np.array(
            [
                weak[:P].sum(axis=0).mean() - (momentum * w).sum(axis=0).mean(),
                weak[P : P + 4].sum(axis=0).mean() - (mass * q).mean(),
                weak[P + 4 :].sum(axis=0).mean() - (energy * r).mean(),
                np.ptp(system.observe("pressure", u) - gas.pressure(rho, t).ravel()),
                abs(system.observe("temperature", u) - (t - T0).ravel()).max(),
                abs(system.observe("mass", u) - c2 * (rho / RHO - 1).ravel()).max(),
            ]
        )
    )


@pytest.mark.parametrize("dimension", [2, 3])
def test_an_ideal_gas_is_exact(derive, dimension):
    assert mismatch(derive, VanDerWaals(), Box(dimension, 20, seed=1), 0.5).max() < 1e-13


@pytest.mark.parametrize("gas", [VanDerWaals(0.4, 0.3, 0.7), VanDerWaals(-2, 0.2, -0.4, -0.3)])
def test_any_other_fluid_is_right_to_second_order(derive, gas):
    """The second one shrinks when it is warmed."""
    coarse, fine = (mismatch(derive, gas, Box(2, 16, seed=2), size) for size in (4e-3, 2e-3))
    assert (fine < coarse / 7.5 + 1e-15).all() and coarse.max() > 1e-12


@pytest.mark.parametrize("dimension", [2, 3])
def test_weak_sound_keeps_its_digits(derive, dimension):
    system = derive("heated", dimension, **VanDerWaals(0.4, 0.3, 0.7).fluid())
    u = np.random.default_rng(3).normal(size=(HEAT + 1, 37))
    quadratic = system.products(u, quadratic=True)
    np.testing.assert_allclose(system.products(1e-15 * u) * 1e30, quadratic, atol=1e-12)


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("name", ["thermal", "heated"])
def test_linearisation_equals_differences(derive, name, dimension):
    system = derive(name, dimension, **VanDerWaals(0.4, 0.3, 0.7).fluid())
    u, du = 0.3 * np.random.default_rng(4).normal(size=(2, HEAT + 1, 37))
    du[HEAT] = 0
    difference = (system.products(u + 1e-5 * du) - system.products(u - 1e-5 * du)) / 2e-5
    np.testing.assert_allclose(system.products(u, du), difference, atol=1e-9)
