# SPDX-License-Identifier: GPL-3.0-or-later
"""The estimated model error against the measured one, on random devices.

RAYL_DRAWS sets their number; the first ones are always the same. With -s each prints its ratios.
"""

import os

import numpy as np

from models.test_random_devices import Device

MODELS = [[], [], ["--model", "second-order"], [], ["--model", "linear"], [], ["--order", 1]]
MODELS += [[], ["--model", "velocity"], [], ["--model", "second-order"], [], ["--order", 0]]
NEGLIGIBLE = 1e-4


class LoudDevice(Device):
    """Also in a gas, on a resonance, and as loud as a weakly nonlinear model is ever used."""

    def __init__(self, seed):
        super().__init__(1000 + seed)
        self.options = MODELS[seed % len(MODELS)]
        self.delta = 10 ** self.uniform(-2.8, -1.4)
        if self.kind == "channel":
            self.delta = min(self.delta, self.height / 8)
        self.omega = round(self.omega * self.random.choice([0.1, 1, 1, 1, 1, 2.5]), 4)
        self.resonant = self.random.random() < 0.3
        loud = "--model" in self.options and "velocity" not in self.options
        self.mach = 10 ** (self.uniform(-3.5, -2.2) if loud else self.uniform(-6, -2.5))

    def channel(self):
        _, walls = super().channel()
        self.height = round(10 ** self.uniform(-1.3, 0.2), 4)
        return f"channel {{ length = 2 * pi, height = {self.height} }}", walls

    def draw_fluid(self):
        if self.random.random() < 0.65:
            return super().draw_fluid()
        gamma, c = self.uniform(1.1, 1.67), self.uniform(0.8, 1.5)
        viscosity = f"{gamma / c**2} * delta ^ 2 * frequency_ / 2"
        return (
            f"gas {{ gamma = {gamma}, molar_mass = {gamma * 8.314462618e-3 / c**2}, pressure = 1, "
            f"kelvin = 1e-3, viscosity = {viscosity}, viscosity_exponent = {self.uniform(0.5, 1)}, "
            f"prandtl = {self.uniform(0.6, 1)}, bulk_viscosity = 0.6 * {viscosity} }}"
        )

    def tuned(self, rayl):
        """The case and its options, at the drawn Mach number or the walls' greatest speed."""
        case = self.case().replace("0.01 * delta ^ 2", 'param("A", 1e-9)')
        case = case[: case.index("  probes")] + "}\n"
        options = ["--set", f"delta={self.delta}", "--tolerance", 1e-5]
        if self.resonant:
            modes = rayl.solve("modes", case, *options, "--count", 1).ok().summary["modes"]
            options += ["--set", f"omega={modes[0]['omega'][0]}"]
        first = rayl.run(case, *options, "--order", 1).ok().summary["harmonics"][-1]
        amplitude = 1e-9 * self.mach / first["velocity_l2"]
        if "walls" in case:
            amplitude = min(amplitude, 0.05 * self.delta**1.5)
        return case, *options, "--set", f"A={amplitude}", *self.options


def ratios_of(rayl, seed):
    """The estimate over the measured error, for each field in which either matters."""
    arguments = LoudDevice(seed).tuned(rayl)
    estimate, truth = (rayl.run(*arguments, *more).ok().summary for more in ([], ["--verify"]))
    assert truth["model_error_measured"] and not estimate["model_error_measured"]
    assert estimate["model_error"].keys() == truth["model_error"].keys()
    pairs = {name: (e, truth["model_error"][name]) for name, e in estimate["model_error"].items()}
    ratios = {name: e / m for name, (e, m) in pairs.items() if max(e, m) >= NEGLIGIBLE}
    print(f"\nratios of {seed}:", *(f"{name}={ratio:.2f}" for name, ratio in ratios.items()))
    return ratios.values()


def test_the_estimate_is_mostly_within_a_third_and_thirty_times_the_measured_error(rayl):
    """Terms can cancel by chance, as on a resonance whose error is one of phase alone."""
    draws = range(int(os.environ.get("RAYL_DRAWS", 5)))
    ratios = np.array([ratio for seed in draws for ratio in ratios_of(rayl, seed)])
    assert np.mean((ratios >= 1 / 3) & (ratios <= 30)) >= 0.95
    assert ratios.min() > 0.1 and 1.5 < np.median(ratios) < 6
