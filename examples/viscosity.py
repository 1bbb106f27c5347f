# SPDX-License-Identifier: GPL-3.0-or-later
"""Recovers a liquid's viscosity and speed of sound from the resonance curve of a capillary."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import curve_fit

import rayl

Array = NDArray[Any]

CAPILLARY = rayl.Case(
    text="""return {
      domain = disk { radius = 0.25e-3 },
      fluid = { c = param("c", 1500), density = 1100, viscosity = param("viscosity", 1e-3),
                bulk_viscosity = 3e-3, nonlinearity = 6 },
      frequency = 2e6,
      walls = { outer = { velocity = vec(1e-5, 0) } },
      fields = { "p1" },
    }"""
)
SENSOR = [0.2e-3, 0.0]


def amplitudes(frequencies: Array, c: float, viscosity: float, model: str = "pressure") -> Array:
    """The pressure at the sensor, in pascal."""
    liquid = {"c": c, "viscosity": viscosity}
    runs = (CAPILLARY.run(set={**liquid, "frequency": f}, model=model) for f in frequencies)
    return np.array([abs(run.at("p1", SENSOR)) for run in runs])


# In place of a measurement: another model's curve for 4 mPa s and 1680 m/s, with 1 % of noise.
frequencies = np.linspace(1.962e6, 1.974e6, 21)
measured = amplitudes(frequencies, 1680, 4e-3, model="linear")
measured *= 1 + 0.01 * np.random.default_rng(1).normal(size=measured.size)

# The peak of a lossless capillary, at kR = 1.8412, gives a first guess of c.
guess = [2 * np.pi * frequencies[measured.argmax()] * 0.25e-3 / 1.8412, 1e-3]
(c, viscosity), covariance = curve_fit(
    amplitudes, frequencies, measured, guess, sigma=measured, bounds=(0, np.inf), x_scale=[1, 1e-3]
)
c_error, viscosity_error = np.sqrt(np.diag(covariance))
print(f"speed of sound: {c:.2f} ± {c_error:.2f} m/s")
print(f"viscosity: {1e3 * viscosity:.2f} ± {1e3 * viscosity_error:.2f} mPa s")
