# SPDX-License-Identifier: GPL-3.0-or-later
"""Pictures of fields, with Matplotlib."""

from typing import Any

import numpy as np

from ._grid import Array, Grid
from .errors import CaseError

PREFIXES = dict(zip(range(-12, 10, 3), ["p", "n", "µ", "m", "", "k", "M", "G"]))
PARTS: dict[str, Any] = {"abs": np.abs, "real": np.real, "imag": np.imag, "phase": np.angle}


def prefixed(unit: str, largest: float) -> tuple[float, str]:
    """The factor and the unit in which `largest` is from 1 to 1000."""
    if unit not in ("m", "m/s", "Pa", "K") or not 0 < largest < np.inf:
        return 1, unit
    power = int(np.clip(3 * np.floor(np.log10(largest) / 3), min(PREFIXES), max(PREFIXES)))
    return 10.0**-power, PREFIXES[power] + unit


def shown(grid: Grid, name: str, part: str | None) -> tuple[Array, str]:
    values, is_vector = grid.field(name), len(grid.parts(name)) > 1
    if part not in (None, *PARTS) or is_vector and part not in (None, "abs"):
        raise CaseError(f"part is one of {', '.join(PARTS)}, and a vector has only abs")
    if is_vector:
        return np.linalg.norm(values, axis=-1), f"|{name}|"
    if part is None and np.isrealobj(values):
        return values, name
    part = part or "abs"
    return PARTS[part](values), f"|{name}|" if part == "abs" else f"{part} {name}"


def cut(grid: Grid, values: Array) -> tuple[Array, Array, Array, Array]:
    """Flat coordinates, values and cells: of the plane, or of a body's cut through y = 0."""
    cells, x = grid.quadrilaterals(), grid.arrays["x"]
    if grid.dimension == 2:
        return x.ravel(), grid.arrays["y"].ravel(), values.ravel(), cells
    sides = [0, x.shape[1] // 2]
    x, z, values = (array[:, sides].ravel("F") for array in (x, grid.arrays["z"], values))
    return x, z, values, np.concatenate([cells, cells + len(x) // 2])


def plot(grid: Grid, name: str, part: str | None, axes: Any, style: dict[str, Any]) -> Any:
    from matplotlib import pyplot

    values, label = shown(grid, name, part)
    x, y, values, cells = cut(grid, values)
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
    vertical = "y" if grid.dimension == 2 else "z"
    axes.set(xlabel=f"x [{metres}]", ylabel=f"{vertical} [{metres}]")
    if 0.1 < np.ptp(x) / np.ptp(y) < 10:
        axes.set_aspect("equal")
    axes.figure.colorbar(picture, ax=axes, label=f"{label} [{unit}]")
    return axes
