# SPDX-License-Identifier: GPL-3.0-or-later
"""The spherical and the conical resonator of cases/, against closed forms."""

import json

import h5py
import numpy as np
import pytest

from mesh.probes import fields
from support import CASES


def test_the_modes_of_the_sphere_have_the_layers_shift_and_width(rayl):
    found = rayl("modes", CASES / "sphere.lua", "--count", 8, "-o", "out").ok()
    modes = json.loads((rayl.directory / "out/summary.json").read_text())["modes"]
    radius, gamma, energy = 0.05, 5 / 3, 8.314462618 / 0.039948 * 273.16
    for mode, (degree, z) in zip(modes, [(0, 4.493409457909066)] + 7 * [(3, 4.514099647032282)]):
        omega, q = z * np.sqrt(gamma * energy) / radius, degree * (degree + 1) / z**2
        viscous = np.sqrt(2 * 2.1e-5 * energy / 1e5 / omega)
        thermal = viscous / np.sqrt(2 / 3)
        shift = omega * ((gamma - 1) * thermal + q * viscous) / (2 * radius * (1 - q))
        bulk = omega * (z / radius) ** 2 * (4 / 3 * viscous**2 + (gamma - 1) * thermal**2) / 4
        assert omega - mode["omega"][0] == pytest.approx(shift, rel=1e-3), found.stdout
        assert -mode["omega"][1] == pytest.approx(shift + bulk, rel=3e-3)
    assert sorted(mode["azimuthal_order"] for mode in modes[1:]) == list(range(-3, 4))
    with h5py.File(rayl.directory / "out/result.h5") as file:
        for j, mode in enumerate(modes, 1):
            around = abs(np.fft.fft(file[f"modes/{j}/mesh/p1"][:])).max(axis=0)
            orders = abs(np.fft.fftfreq(len(around), 1 / len(around)))
            assert around[orders != abs(mode["azimuthal_order"])].max() < 1e-4 * around.max()


def test_the_cone_has_far_less_of_harmonic_2_than_a_cylinder(rayl):
    def pressures(*words):
        found = fields(rayl.run(CASES / "cone.lua", "--tolerance", 1e-3, *words).ok().summary)
        return abs(found["p1"][0]), abs(found["p2"][0])

    first, second = pressures("--set", "narrow=0.02", "--set", "frequency=1712.4")
    density, c, q1, q2, detuning = 1.2041, 343.23, 226.55, 319.9, 2.2 / 5.356
    assert first == pytest.approx(4 * density * c * 1e-3 * q1 / np.pi, rel=3e-3)
    resonant = 1.2 * q2 * first**2 / (4 * density * c**2)
    assert second == pytest.approx(resonant / np.hypot(1, detuning), rel=0.01)
    assert pressures() == pytest.approx((142.7, 0.158), rel=3e-3)
