# SPDX-License-Identifier: GPL-3.0-or-later
"""Pictures of fields, with Matplotlib."""

from typing import Any, NamedTuple

import numpy as np

from ._grid import Array, Grid
from .errors import CaseError

PREFIXES = dict(zip(range(-12, 10, 3), ["p", "n", "µ", "m", "", "k", "M", "G"]))
PARTS: dict[str, Any] = {"abs": np.abs, "real": np.real, "imag": np.imag, "phase": np.angle}


class Cut(NamedTuple):
    """A field on flat points in a plane, with the names of that plane's axes."""

    x: Array
    y: Array
    values: Array
    cells: Array
    horizontal: str
    vertical: str


def prefixed(unit: str, largest: float) -> tuple[float, str]:
    """The factor and the unit in which `largest` is from 1 to 1000."""
    if unit not in ("m", "m/s", "Pa", "K") or not 0 < largest < np.inf:
        return 1, unit
    power = int(np.clip(3 * np.floor(np.log10(largest) / 3), min(PREFIXES), max(PREFIXES)))
    return 10.0**-power, PREFIXES[power] + unit


def shown(values: Array, is_vector: bool, name: str, part: str | None) -> tuple[Array, str]:
    if part not in (None, *PARTS) or is_vector and part not in (None, "abs"):
        raise CaseError(f"part is one of {', '.join(PARTS)}, and a vector has only abs")
    if is_vector:
        return np.linalg.norm(values, axis=-1), f"|{name}|"
    if part is None and np.isrealobj(values):
        return values, name
    part = part or "abs"
    return PARTS[part](values), f"|{name}|" if part == "abs" else f"{part} {name}"


def at_angle(values: Array, degrees: float) -> Array:
    """The Fourier series through values[point, angle], on both sides of the axis."""
    count = values.shape[1]
    angles = np.radians([[degrees], [degrees + 180]]) - 2 * np.pi * np.arange(count) / count
    weights = np.cos(angles[..., None] * np.fft.fftfreq(count, 1 / count)).mean(axis=-1)
    return np.concatenate([np.tensordot(side, values, (0, 1)) for side in weights])


def cut(grid: Grid, name: str, degrees: float | None) -> Cut:
    """The plane, or a body's cut through its axis."""
    values, cells, x = grid.field(name), grid.quadrilaterals(), grid.arrays["x"]
    if grid.dimension == 2:
        flat = values.reshape(x.size, *values.shape[x.ndim :])
        return Cut(x.ravel(), grid.arrays["y"].ravel(), flat, cells, "x", "y")
    if degrees is None:
        along_x, along_y = (np.linalg.norm(at_angle(values, turn)) for turn in (0, 90))
        degrees = 90 if along_y > 1.01 * along_x else 0
    r, z = x[:, 0], grid.arrays["z"][:, 0]
    both_sides = np.concatenate([r, -r]), np.tile(z, 2), at_angle(values, degrees)
    label = {0.0: "x", 90.0: "y"}.get(degrees, f"r at {degrees:g}°")
    return Cut(*both_sides, np.concatenate([cells, cells + len(r)]), label, "z")


def plot(
    grid: Grid, name: str, part: str | None, degrees: float | None, axes: Any, style: dict[str, Any]
) -> Any:
    from matplotlib import pyplot

    x, y, values, cells, horizontal, vertical = cut(grid, name, degrees)
    values, label = shown(values, values.ndim > 1, name, part)
    length, metres = prefixed(grid.units["x"], max(abs(x).max(), abs(y).max()))
    factor, unit = prefixed(
        "rad" if part == "phase" else grid.units[grid.parts(name)[0]], abs(values).max()
    )
    values, peak = factor * values, factor * abs(values).max()
    signed = values.min() < 0
    usual = {"cmap": "RdBu_r" if signed else "viridis", "shading": "gouraud", "rasterized": True}
    if "norm" not in style:
        usual.update(vmin=-peak if signed else 0, vmax=peak)

    axes = axes or pyplot.subplots()[1]
    triangles = np.concatenate([cells[:, [0, 1, 2]], cells[:, [0, 2, 3]]])
    picture = axes.tripcolor(length * x, length * y, triangles, values, **{**usual, **style})
    axes.set(xlabel=f"{horizontal} [{metres}]", ylabel=f"{vertical} [{metres}]")
    if 0.1 < np.ptp(x) / np.ptp(y) < 10:
        axes.set_aspect("equal")
    axes.figure.colorbar(picture, ax=axes, label=f"{label} [{unit}]" if unit else label)
    return axes
