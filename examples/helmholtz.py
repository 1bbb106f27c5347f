# SPDX-License-Identifier: GPL-3.0-or-later
"""Finds the length of neck that tunes a Helmholtz resonator to 440 Hz."""

from scipy.optimize import brentq

import rayl

TARGET = 440  # Hz

RESONATOR = rayl.Case(
    text="""local radius, depth, neck, length = 20e-3, 40e-3, 4e-3, param("length", 15e-3)
    return {
      domain = duct {
        profile = { { 0, radius }, { depth, radius }, { depth, neck }, { depth + length, neck } },
      },
      fluid = air { celsius = 20 },
      frequency = 440,
      walls = { top = { pressure = 2, radiation = "flanged" } },
      fields = { "p1" },
      tolerance = 1e-3,
    }"""
)


def detuning(length: float) -> float:
    """At resonance the pressure in the cavity is a quarter of a period behind that outside."""
    result = RESONATOR.run(set={"length": length, "frequency": TARGET})
    return float((1 / result.at("p1", [0, 0, 0])).real)


length = brentq(detuning, 2e-3, 30e-3, xtol=1e-6)
print(f"neck: {1e3 * length:.2f} mm")
