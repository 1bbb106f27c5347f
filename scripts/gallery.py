# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the manual's pictures: gallery.py FOLDER [NAME...]. `make gallery` runs it."""

import sys
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import pyplot
from matplotlib.collections import LineCollection

import rayl

CASES = Path(__file__).resolve().parents[1] / "cases"
FIELDS = {
    "helmholtz": "v1",
    "liner": "v1",
    "microphone": "p1",
    "sphere": "p1",
    "cone": "p1",
    "chip": "v0",
    "sharp-edge": "v0",
    "capillary": "lagrangian",
    "resonator": "p1",
    "cylinder": "lagrangian",
    "gas-disk": "t1",
    "rayleigh-channel": "v0",
    "ring": "v0",
    "eccentric": "v0",
    "outline": "p1",
}
THICK_LAYER = "fluid = { c = 1, nu = 2e-3 }, omega = 2, source = vec(1e-4, 0), model = 'linear'"
STRIP = "region { outer = ellipse { a = 1, b = 0.7 }, inner = circle { radius = 0.25 } }"
MESH = "polygon { { 0, 0 }, { 2, 0 }, { 2, 0.7 }, { 1, 0.7 }, { 1, 1.4 }, { 0, 1.4 } }"


def draw_case(name: str) -> Any:
    axes = pyplot.subplots(figsize=(4, 3), layout="constrained")[1]
    rayl.Case(CASES / f"{name}.lua").run(tolerance=1e-3).plot(FIELDS[name], ax=axes)
    if name == "liner":
        axes.set(xlim=(-1.2, 1.2), ylim=(-0.8, 1.3))  # the hole, in millimetres
    return axes.figure


def draw_grids() -> Any:
    figure, (left, right) = pyplot.subplots(1, 2, figsize=(8, 3), layout="constrained")
    strip, mesh = (
        rayl.Case(text=f"return {{ domain = {domain}, {THICK_LAYER} }}").run(tolerance=1e-2)
        for domain in (STRIP, MESH)
    )
    x, y = strip.field("x"), strip.field("y")
    left.plot(x, y, x.T, y.T, color="C0", linewidth=0.4)

    # Elements share no points, so an edge of a single cell is an edge of an element.
    cells = mesh.field("cells")
    edges = Counter(tuple(sorted((cell[k - 1], cell[k]))) for cell in cells for k in range(4))
    points = np.column_stack([mesh.field("x"), mesh.field("y")])
    outlines = [points[list(edge)] for edge, count in edges.items() if count == 1]
    right.add_collection(LineCollection(outlines, linewidths=0.4)).axes.autoscale()
    for axes, title in (left, "The points of a strip"), (right, "The elements of a mesh"):
        axes.set(title=title, aspect="equal")
        axes.set_axis_off()
    return figure


if __name__ == "__main__":
    warnings.simplefilter("ignore", rayl.RaylWarning)
    for name in sys.argv[2:] or [*FIELDS, "grids"]:
        picture = draw_grids() if name == "grids" else draw_case(name)
        picture.savefig(Path(sys.argv[1], f"{name}.png"), dpi=100, bbox_inches="tight")
