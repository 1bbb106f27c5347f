# SPDX-License-Identifier: GPL-3.0-or-later
"""Random domains, fluids and drives: each field of the effective model against harmonic balance.

A model that is compared with itself cannot show a term or a layer that it lacks. RAYL_DRAWS sets
the number of devices; the first ones are always the same.
"""

import os

import numpy as np
import pytest

from support.fields import Fields, assert_below, assert_slope, other_warnings, sets

DOMAINS = ["disk", "ellipse", "annulus", "oval", "channel", "holed"]
DRIVES = ["gradient", "curl", "wall", "both", "curl"]  # five, so that every pair comes up
DELTAS = [0.004, 0.002]
DEPTHS, FEET, CORE = [0.3, 1, 2.5], 5, 6  # of the probes; depths are in units of delta

# The power of delta in the error, in the core and inside the layer.
ORDERS = dict(p1=(3, 3), v1=(3, 3), p0=(2, 1), p2=(2, 1), v2=(2, 1), v0=(1, 1), lagrangian=(1, 1))
LARGEST_CONSTANT = 500  # of that power, which a resonance or a small hole raises


class Device:
    """A draw. Lengths are near 1, and so is c. A wall is z(t), with the fluid on its left."""

    def __init__(self, seed):
        self.random = np.random.default_rng(seed)
        self.kind, self.drive = DOMAINS[seed % len(DOMAINS)], DRIVES[seed % len(DRIVES)]
        self.domain, self.walls = getattr(self, self.kind)()
        self.fluid, self.omega = self.draw_fluid(), self.uniform(0.6, 2.6)
        self.forcing = self.draw_forcing()
        self.feet = self.random.uniform(0, 2 * np.pi, (len(self.walls), FEET))
        self.depths = self.random.uniform(0.12, 0.2, CORE)

    def uniform(self, least, most):
        return round(self.random.uniform(least, most), 4)

    def amplitude(self):
        return f"({self.uniform(-1, 1)} + {self.uniform(-1, 1)} * I)"

    def disk(self):
        radius = self.uniform(0.7, 1.2)
        return f"disk {{ radius = {radius} }}", dict(outer=lambda t: radius * np.exp(1j * t))

    def annulus(self):
        inner = self.uniform(0.3, 0.55)
        walls = dict(outer=lambda t: np.exp(1j * t), inner=lambda t: inner * np.exp(-1j * t))
        return f"annulus {{ inner = {inner}, outer = 1 }}", walls

    def channel(self):
        height = self.uniform(0.5, 1.2)
        walls = dict(bottom=lambda t: t + 0j, top=lambda t: 2 * np.pi - t + 1j * height)
        return f"channel {{ length = 2 * pi, height = {height} }}", walls

    def ellipse(self):
        b = round(1 - 10 ** self.uniform(-2.3, -0.8), 4)
        walls = dict(outer=lambda t: np.cos(t) + 1j * b * np.sin(t))
        return f"region {{ outer = ellipse {{ a = 1, b = {b} }} }}", walls

    def oval(self):
        two, three, phase = self.uniform(0.01, 0.12), self.uniform(0, 0.02), self.uniform(0, 6)
        radius = f"1 + {two} * cos(2 * t + {phase}) + {three} * cos(3 * t)"
        curve = f"curve(function(t) local R = {radius} return R * cos(t), R * sin(t) end)"

        def wall(t):
            return (1 + two * np.cos(2 * t + phase) + three * np.cos(3 * t)) * np.exp(1j * t)

        return f"region {{ outer = {curve} }}", dict(outer=wall)

    def holed(self):
        radius, offset = self.uniform(0.3, 0.45), self.uniform(0.02, 0.15)
        hole = f"circle {{ radius = {radius}, center = {{ {offset}, 0 }} }}"
        walls = dict(
            outer=lambda t: np.exp(1j * t), inner=lambda t: offset + radius * np.exp(-1j * t)
        )
        return f"region {{ outer = circle {{ radius = 1 }}, inner = {hole} }}", walls

    def draw_fluid(self):
        c, nu = self.uniform(0.8, 1.5), "delta ^ 2 * frequency_ / 2"
        if self.random.random() < 0.4:
            return f"{{ c = {c}, nu = {nu} }}"
        density = self.uniform(0.5, 3)
        return (
            f"{{ density = {density}, c = {c}, viscosity = {density} * {nu}, "
            f"bulk_viscosity = {self.uniform(0, 3)} * {density} * {nu}, "
            f"nonlinearity = {self.uniform(0.4, 6)} }}"
        )

    def draw_forcing(self):
        """The curl is delta times the source, as the effective models assume."""
        a = [self.amplitude() for _ in range(8)]
        if self.kind == "channel":
            gradient = f"vec({a[0]} * sin(x) + {a[1]} * y * cos(x), {a[2]} + {a[1]} * sin(x))"
            shape = "cos(x)", "sin(x)"
        else:
            gradient = f"vec({a[0]} + {a[1]} * y, {a[2]} + {a[1]} * x)"
            shape = "y", "x"
        eddies = f"vec({a[3]} * y * {shape[0]}, {a[4]} * {shape[1]})"
        name = self.random.choice(list(self.walls))
        velocity = f"vec({a[5]} + {a[6]} * {shape[0]}, {a[7]} * {shape[1]})"
        source = f"source = A * ({gradient} + %s * {eddies}),"
        wall = f"walls = {{ {name} = {{ velocity = A * {velocity} }} }},"
        return dict(
            gradient=f"source = A * {gradient},",
            curl=source % "20 * delta",
            wall=wall,
            both=source % "20 * delta" + wall,
        )[self.drive]

    def probe(self, wall, t, depth):
        """Lua for the point at `depth` from the wall."""
        z, slope = wall(t), wall(t + 1e-6) - wall(t - 1e-6)
        inward = 1j * slope / abs(slope)
        return f"{{ {z.real} + {depth} * {inward.real}, {z.imag} + {depth} * {inward.imag} }}"

    def case(self):
        """Its probes are in the core, and then in the layers."""
        feet = [(wall, t) for wall, row in zip(self.walls.values(), self.feet) for t in row]
        probes = [self.probe(*feet[-i * 2 % len(feet)], s) for i, s in enumerate(self.depths)]
        probes += [self.probe(*foot, f"{s} * delta") for foot in feet for s in DEPTHS]
        return f"""local delta, frequency_ = param("delta", 0.01), {self.omega}
local A = 0.01 * delta ^ 2
return {{
  domain = {self.domain},
  fluid = {self.fluid},
  omega = frequency_,
  {self.forcing}
  probes = {{ {", ".join(probes)} }},
}}
"""


def solve(rayl, case, delta, *options):
    return Fields(rayl.run(case, *sets(delta=delta), "--tolerance", 1e-5, *options).ok(), "probes")


def errors_at(rayl, case, delta):
    """Of each field, in the core and inside the layers, relative to its peak over all probes."""
    got = solve(rayl, case, delta)
    want = solve(rayl, case, delta, "--model", "harmonic-balance", "--harmonics", 2)
    assert not other_warnings(got.summary)
    misses = {name: np.abs(got[name] - want[name]) / np.abs(want[name]).max() for name in ORDERS}
    return {name: (m[..., :CORE].max(), m[..., CORE:].max()) for name, m in misses.items()}


@pytest.mark.parametrize("seed", range(int(os.environ.get("RAYL_DRAWS", 10))))
def test_each_field_converges_at_the_order_of_the_model(rayl, seed):
    case = Device(seed).case()
    thick, thin = (errors_at(rayl, case, delta) for delta in DELTAS)
    for name, orders in ORDERS.items():
        for place, order, before, after in zip(["core", "layer"], orders, thick[name], thin[name]):
            label = f"{name} in the {place}"
            assert_below(after, min(LARGEST_CONSTANT * DELTAS[1] ** order, 0.1), label)
            # Two terms of opposite sign can hide the slope of an error that is small already.
            if after > DELTAS[1] ** order:
                assert_slope(DELTAS, [before, after], order - 0.5, name=label)
