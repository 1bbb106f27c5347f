# SPDX-License-Identifier: GPL-3.0-or-later
"""Exact solutions of the linear equations with a temperature, in a disk and in a slit.

Each is a forced part plus three free waves: sound, heat and shear. A state is a column of the
velocity across and along the wall, the pressure, the temperature, and its slope across. In a thick
layer the waves nearly cancel, so they are computed with 30 digits.
"""

from dataclasses import dataclass

import mpmath
import numpy as np

OMEGA, DENSITY, GAMMA, BULK, KELVIN, HEAT_CAPACITY = 2.5, 1.2, 1.4, 0.6, 3.0, 0.8
M, Q, WALL = 2, 1.7, 0.3 - 0.2j
CASE = f"""
local delta, c = param("delta", 0.01), param("c", 1)
local viscosity = {DENSITY * OMEGA / 2} * delta^2
local shape = %(shape)s
return {{
  domain = %(domain)s,
  fluid = {{ c = c, density = {DENSITY}, viscosity = viscosity, bulk_viscosity = {BULK} * viscosity,
            nonlinearity = 0.4, gamma = {GAMMA}, prandtl = param("prandtl", 0.7),
            kelvin = {KELVIN}, heat_capacity = {HEAT_CAPACITY} * c^2 }},
  omega = {OMEGA},
  source = 1e-9 * grad(shape),
  heat = 1e-9 * param("heat", 2) * I * shape,
  walls = {{ %(walls)s }},
  probes = {{ %(probes)s }},
}}
"""


@dataclass
class Cavity:
    """The wall is at 1: the radius of the disk, or half the gap of the slit."""

    disk: bool
    adiabatic: bool = False
    delta: float = 0.01
    prandtl: float = 0.7
    c: float = 1
    heat: float = 2

    @property
    def case(self):
        places = [0.2, 0.7, "1 - delta / (1 + 2 * delta)", "1 - 0.1 * delta / (1 + delta)"]
        wall = "{ adiabatic = %s, velocity = 1e-9 * (%r + %r * I) * %%s }"
        wall %= (str(self.adiabatic).lower(), WALL.real, WALL.imag)
        if self.disk:
            return CASE % dict(
                shape=f"besselj({M}, {Q} * r) * exp({M} * I * theta)",
                domain="disk { radius = 1 }",
                walls="outer = " + wall % f"(x + I * y)^{M} * vec(-y, x)",
                probes=", ".join(f"{{ {s}, 0 }}" for s in places),
            )
        sliding = wall % f"exp({Q} * I * x) * vec(1, 0)"
        return CASE % dict(
            shape=f"exp({Q} * I * x)",
            domain=f"channel {{ length = 2 * pi / {Q}, height = 2 }}",
            walls=f"top = {sliding}, bottom = {sliding}",
            probes=", ".join(f"{{ 0, 1 + ({s}) }}" for s in places),
        )

    @property
    def parameters(self):
        return dict(delta=self.delta, prandtl=self.prandtl, c=self.c, heat=self.heat)

    def profile(self, k2, s, odd=False):
        """A function with the Laplacian -k2, and its slopes across and along."""
        if self.disk:
            k = mpmath.sqrt(k2)
            value, slope = (mpmath.besselj(M, k * s, n) * mpmath.exp(-abs(k.imag)) for n in (0, 1))
            return value, k * slope, 1j * M * value / s
        k, sign = mpmath.sqrt(mpmath.mpf(Q) ** 2 - k2), -1 if odd else 1
        near, far = mpmath.exp(k * (s - 1)), sign * mpmath.exp(-k * (s + 1))
        return (near + far) / 2, k * (near - far) / 2, 1j * Q * (near + far) / 2

    def states(self, s):
        """The forced part, and the three waves."""
        rate, q2, c2 = -1j * mpmath.mpmathify(OMEGA), mpmath.mpf(Q) ** 2, mpmath.mpf(self.c) ** 2
        nu = mpmath.mpmathify(OMEGA * self.delta**2 / 2)
        viscous, chi = nu * (4 / 3 + BULK), nu / self.prandtl
        cp = HEAT_CAPACITY * c2
        alpha = mpmath.sqrt((GAMMA - 1) * cp / (KELVIN * c2))

        def state(k2, potential, pressure, temperature):
            value, across, along = self.profile(k2, s)
            scalars = [pressure * value, temperature * value, temperature * across]
            return np.array([potential * across, potential * along, *scalars])

        # Momentum, mass and energy for the potential of the velocity, P and T.
        equations = [
            [rate + viscous * q2, 1 / DENSITY, 0],
            [-q2, rate * GAMMA / (DENSITY * c2), -rate * alpha],
            [0, -rate * alpha * KELVIN, DENSITY * cp * (rate + chi * q2)],
        ]
        states = [state(q2, *mpmath.lu_solve(equations, [1, 0, 1j * self.heat]))]
        a = chi * (c2 + GAMMA * rate * viscous)
        b = rate * (c2 + rate * (viscous + GAMMA * chi))
        larger = -b / 2 * (1 + mpmath.sqrt(1 - 4 * a * rate**3 / b**2))
        for k2 in rate**3 / larger, larger / a:
            pressure = -DENSITY * (rate + viscous * k2)
            temperature = (rate * GAMMA * pressure / (DENSITY * c2) - k2) / (rate * alpha)
            states.append(state(k2, 1, pressure, temperature))
        _, across, along = self.profile(-rate / nu, s, odd=True)
        return np.array([*states, [along, -across, 0, 0, 0]]).T

    @mpmath.workdps(30)
    def solve(self):
        """p1, v1 and t1 at the probes."""
        at_wall = self.states(1)[[0, 1, 4 if self.adiabatic else 3]]
        weights = [1, *mpmath.lu_solve(at_wall[:, 1:].tolist(), list([0, WALL, 0] - at_wall[:, 0]))]
        d = self.delta
        places = 0.2, 0.7, 1 - d / (1 + 2 * d), 1 - 0.1 * d / (1 + d)
        u = 1e-9 * np.array([self.states(mpmath.mpf(s)) @ weights for s in places], complex)
        return dict(p1=u[:, 2], v1=u[:, [0, 1] if self.disk else [1, 0]], t1=u[:, 3])
