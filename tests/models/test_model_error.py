# SPDX-License-Identifier: GPL-3.0-or-later
"""The estimated model error against the measured one, on random devices.

RAYL_DRAWS sets their number, in place of the few that always run. With -s each prints its ratios.
"""

import os

import numpy as np
import pytest

from models.test_random_devices import Device

MODELS = [[], [], ["--model", "second-order"], [], ["--model", "linear"], [], ["--order", 1]]
MODELS += [[], ["--model", "velocity"], [], ["--model", "second-order"], [], ["--order", 0]]
NEGLIGIBLE = 1e-4


class LoudDevice(Device):
    """Also in a gas, on a resonance, and as loud as a weakly nonlinear model is ever used."""

    SEEDS = [*range(5), 24, 60, 91, 174]
    GREATEST_RATIO = 30
    tolerance = 1e-5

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
        options = ["--set", f"delta={self.delta}", "--tolerance", self.tolerance]
        if self.resonant:
            modes = rayl.solve("modes", case, *options, "--count", 1).ok().summary["modes"]
            options += ["--set", f"omega={modes[0]['omega'][0]}"]
        first = rayl.run(case, *options, "--order", 1).ok().summary["harmonics"][-1]
        amplitude = 1e-9 * self.mach / first["velocity_l2"]
        if "walls" in case:
            amplitude = min(amplitude, 0.05 * self.delta**1.5)
        return case, *options, "--set", f"A={amplitude}", *self.options


class MeshedDevice(LoudDevice):
    """A shape with corners, an axis or openings. Its layers may fill the narrowest part."""

    KINDS = ["neck", "box", "step", "ell", "trapezoid", "pipe", "ball", "piston"]
    SEEDS = [0, 5, 7, 11]
    GREATEST_RATIO = 100  # the pressures of a sphere and of a slow neck are nearly exact

    def __init__(self, seed):
        self.random = np.random.default_rng(2000 + seed)
        self.kind = self.KINDS[seed % len(self.KINDS)]
        self.revolved = self.kind == "ball" or self.random.random() < 0.5
        self.omega, self.resonant = self.uniform(0.5, 3), False
        self.narrow = self.uniform(0.3, 0.8)
        self.corners, self.drive = getattr(self, self.kind)()
        thinnest, thickest = (
            (-2.2, -1.3) if self.kind in ("box", "trapezoid", "ball") else (-2, -0.3)
        )
        self.delta = self.narrow * 10 ** self.uniform(thinnest, thickest)
        self.fluid, self.mach, self.options = self.draw_fluid(), 1e-8, []
        self.tolerance = 1e-4

    def shaking(self):
        self.resonant = self.random.random() < 0.3
        a, b = self.amplitude(), self.amplitude()
        return f"source = A * vec({f'0, 0, {a}' if self.revolved else f'{a}, {b}'})"

    def box(self):
        a, length = self.narrow, self.uniform(0.7, 2.5)
        return [(0, 0), (a, 0), (a, length), (0, length)], self.shaking()

    def trapezoid(self):
        a, length = self.narrow, self.uniform(0.7, 2)
        return [(0, 0), (a + self.uniform(0.1, 0.6), 0), (a, length), (0, length)], self.shaking()

    def ball(self):
        a = self.narrow
        return [(0, -a, f"through = {{ {a}, 0 }}"), (0, a)], self.shaking()

    def bottle(self, *ends):
        self.narrow = a = round(10 ** self.uniform(-1.7, -0.5), 4)
        b, neck, body = self.uniform(0.4, 0.8), self.uniform(3 * a, 1.2), self.uniform(0.9, 1.6)
        return [(0, -body, ends[0]), (b, -body), (b, 0), (a, 0), (a, neck, ends[1]), (0, neck)]

    def ell(self):
        return self.bottle("", ""), self.shaking()

    def neck(self):
        self.omega = round(10 ** self.uniform(-1.7, 0.3), 4)
        return self.bottle("", '"mouth"'), "walls = { mouth = { pressure = A } }"

    def step(self):
        self.omega = self.uniform(0.2, 1.5)
        ports = "walls = { wide = { port = 1, incident = A }, thin = { port = 2 } }"
        return self.bottle('"wide"', '"thin"'), ports

    def pipe(self):
        self.narrow = a = round(10 ** self.uniform(-1.7, -0.5), 4)
        load = f"{self.uniform(0.1, 2)} + {self.uniform(-2, 2)} * I"
        walls = f"walls = {{ near = {{ pressure = A }}, far = {{ impedance = {load} }} }}"
        return [(0, 0, '"near"'), (a, 0), (a, 2, '"far"'), (0, 2)], walls

    def piston(self):
        """In a baffle."""
        a, arc = self.narrow / 2, '"far", through = { 0.6, 0.8 }'
        mirror = "" if self.revolved else ", mirror = { slip = true }"
        walls = f"piston = {{ velocity = A * normal }}, far = {{ open = true }}{mirror}"
        corners = [(0, 0, '"piston"'), (a, 0), (1, 0, arc), (0, 1, '"mirror"' if mirror else "")]
        self.narrow /= 5
        return corners, f"walls = {{ {walls} }}"

    def case(self):
        points = ", ".join("{ %s }" % ", ".join(map(str, corner)) for corner in self.corners)
        return f"""local delta, frequency_ = param("delta", 0.01), {self.omega}
local A = 0.01 * delta ^ 2
return {{
  domain = {"revolved" if self.revolved else "region"} {{ outer = polygon {{ {points} }} }},
  fluid = {self.fluid},
  omega = frequency_,
  {self.drive},
  probes = {{}},
}}
"""


def ratios_of(rayl, device):
    """The estimate over the measured error, for each field in which either matters."""
    arguments = *device.tuned(rayl), "--no-fields"
    estimate, truth = (rayl.run(*arguments, *more).ok().summary for more in ([], ["--verify"]))
    assert truth["model_error_measured"] and not estimate["model_error_measured"]
    assert estimate["model_error"].keys() == truth["model_error"].keys()
    pairs = {name: (e, truth["model_error"][name]) for name, e in estimate["model_error"].items()}
    ratios = {name: e / m for name, (e, m) in pairs.items() if max(e, m) >= NEGLIGIBLE}
    print(f"\n{device.kind}:", *(f"{name}={ratio:.2f}" for name, ratio in ratios.items()))
    return ratios.values()


@pytest.mark.parametrize("kind", [LoudDevice, MeshedDevice])
def test_the_estimate_is_within_a_third_and_thirty_times_the_measured_error(rayl, kind):
    draws = range(int(os.environ["RAYL_DRAWS"])) if "RAYL_DRAWS" in os.environ else kind.SEEDS
    ratios = np.array([ratio for seed in draws for ratio in ratios_of(rayl, kind(seed))])
    assert 1 / 3 <= ratios.min() and ratios.max() <= kind.GREATEST_RATIO
    assert np.mean(ratios <= 30) >= 0.95 and 1.5 < np.median(ratios) < 6


@pytest.mark.parametrize("delta", [0.04, 0.06])
def test_the_estimate_counts_the_overlap_of_the_layers_in_a_smooth_gap(rayl, delta):
    case = """return {
      domain = channel { length = 2 * pi, height = 0.2 },
      fluid = { c = 1, nu = param("delta", 0.01) ^ 2 * 1.3 / 2 },
      omega = 1.3,
      source = 1e-6 * vec(sin(x), 0),
    }"""
    arguments = case, "--set", f"delta={delta}", "--tolerance", 1e-5, "--no-fields"
    estimate, truth = (rayl.run(*arguments, *more).ok().summary for more in ([], ["--verify"]))
    assert truth["model_error_measured"]
    for name, error in truth["model_error"].items():
        assert 1 / 3 < estimate["model_error"][name] / error < 30, name
