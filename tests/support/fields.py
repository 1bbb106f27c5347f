# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads the fields of a result, and measures errors. `pytest -rP` prints what was measured."""

import h5py
import numpy as np


def sets(**values):
    """The command line that sets these params."""
    return [word for name, value in values.items() for word in ("--set", f"{name}={value:.17g}")]


class Fields:
    """The group `grid` or `probes` of result.h5. fields["v1"] stacks vx1 and vy1."""

    def __init__(self, outcome, group="grid"):
        self.summary = outcome.summary
        with h5py.File(outcome.folder / "result.h5") as file:
            arrays = {name: array[()] for name, array in file[group].items()}
        # A grid repeats its first column.
        self.arrays = {name: a[:, :-1] if a.ndim == 2 else a for name, a in arrays.items()}
        self.z = self["x"] + 1j * self["y"]

    def __getitem__(self, name):
        if name in self.arrays:
            return self.arrays[name]
        pattern = "lagrangian_{}" if name == "lagrangian" else name.replace("v", "v{}")
        return np.array([self.arrays[pattern.format(axis)] for axis in "xy"])

    def norm(self, name):
        key = {"p": "pressure_l2", "v": "velocity_l2"}[name[0]]
        return next(h[key] for h in self.summary["harmonics"] if h["k"] == int(name[1:]))


def turn(vector, angle):
    """Rotates a vector. Polar components become Cartesian ones by theta, and back by -theta."""
    cos, sin = np.cos(angle), np.sin(angle)
    return np.array([cos * vector[0] - sin * vector[1], sin * vector[0] + cos * vector[1]])


def around(values):
    """The derivative along the last axis, which samples a period of 2 pi evenly."""
    count = values.shape[-1]
    modes = np.fft.fftfreq(count, 1 / count)
    return np.fft.ifft(1j * np.where(2 * abs(modes) < count, modes, 0) * np.fft.fft(values))


def error(got, want):
    """Relative, in the maximum norm."""
    return np.max(np.abs(got - want)) / np.max(np.abs(want))


def assert_below(value, bound, name="error"):
    print(f"{name} {value:.1e}")
    assert value < bound, name


def assert_slope(steps, errors, least, most=np.inf, name="error"):
    """The slope on logarithmic axes, between each pair of neighbours."""
    slopes = np.diff(np.log(errors)) / np.diff(np.log(steps))
    print(f"{name} {errors[-1]:.1e}, slopes {slopes.round(2)}")
    assert np.all((least < slopes) & (slopes < most)), f"{name}: {errors}, slopes {slopes}"


def other_warnings(summary):
    """All but the one that quotes the model's estimate of its own error."""
    return [text for text in summary["warnings"] if "off the full equations" not in text]
