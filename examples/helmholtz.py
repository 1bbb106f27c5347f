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
      walls = { top = { radiation = "flanged" } },
      tolerance = 1e-3,
    }"""
)


def detuning(length: float) -> float:
    """How far the resonance lies above the target, in hertz."""
    modes = RESONATOR.modes(set={"length": length}, near_hz=TARGET, count=1)
    return float(modes.frequency[0]) - TARGET


length = brentq(detuning, 5e-3, 15e-3, xtol=1e-5)
print(f"neck: {1e3 * length:.2f} mm")
