# SPDX-License-Identifier: GPL-3.0-or-later
"""What a run, a search for modes and a sweep give."""

import csv
import io
import json
import os
import re
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _plot
from ._grid import Array, Grid, components, is_mean
from ._sources import Source, Summary
from .errors import CaseError


def complex_of(value: Any) -> Any:
    """A summary's number, its pair [re, im], or its lists of such pairs. Null is NaN."""
    parts = np.array(value, np.float64)
    return (parts[..., 0] + 1j * parts[..., 1] if parts.ndim else parts)[()]


class Result:
    """What any command found."""

    summary: Summary
    """As summary.json. A complex number is the list [re, im] there."""

    def __repr__(self) -> str:
        state = "resolved" if self.summary["resolved"] else "NOT resolved"
        return f"<rayl.{type(self).__name__} of {self.summary['case']}, {state}>"


class Fields(Result):
    """A result with fields. Their names are those of result.h5: p1, t1, vx0, lagrangian_y.

    v1, far_v1 and lagrangian are whole vectors, whose components form the last axis.
    """

    def __init__(self, source: Source) -> None:
        self._source = source
        self.summary = source.summary()

    def _grid(self, name: str) -> tuple[Grid, str]:
        """The grid that holds a field, and the field's name there."""
        raise NotImplementedError

    def at(self, name: str, points: ArrayLike) -> Array:
        """A field at points inside the domain, as exactly as at a probe.

        The last axis of `points` has (x, y), or (x, y, z). The values are complex amplitudes, but
        those of a mean field are real. The points of a run may also lie beyond an open side.
        """
        outcome = self._source.solved()
        dimension, places = outcome.dimension(), np.asarray(points)
        if places.dtype.kind not in "iuf" or places.shape[-1:] != (dimension,):
            raise CaseError(f"the points must be real, with {dimension} coordinates each")
        places = np.ascontiguousarray(places, np.float64)
        if parts := components(name, dimension):
            values = np.stack([outcome.at(part, places) for part in parts], axis=-1)
        else:
            values = outcome.at(name, places)
        return (values.real if is_mean(name) else values)[()]

    def field(self, name: str) -> Array:
        """A field at the points of the stored grid, which also has x, y, z and weight."""
        grid, name = self._grid(name)
        return grid.field(name).copy()

    def plot(
        self,
        name: str,
        part: str | None = None,
        ax: Any = None,
        *,
        degrees: float | None = None,
        **style: Any,
    ) -> Any:
        """Draws a field with Matplotlib, and returns the axes.

        `part` is "abs", "real", "imag" or "phase"; by default an amplitude is drawn by its modulus.
        A body of revolution is cut through its axis, at `degrees` from the x axis. By default that
        is 0 or 90, whichever shows more of the field. `style` goes to `tripcolor`.
        """
        grid, stored = self._grid(name)
        return _plot.plot(grid, stored, part, degrees, ax, style)

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the files that the command would, for `rayl report`, ParaView or `rayl.load`."""
        self._source.solved().save(Path(folder))


class Run(Fields):
    """The solution of a case."""

    @cached_property
    def _stored(self) -> Grid:
        return Grid.read(self._source.fields_file())

    def _grid(self, name: str) -> tuple[Grid, str]:
        return self._stored, name

    @property
    def walls(self) -> dict[str, dict[str, Any]]:
        """The summary's `walls`, with complex numbers: `walls["top"]["impedance"]`."""
        return {
            name: {key: complex_of(value) for key, value in totals.items()}
            for name, totals in self.summary.get("walls", {}).items()
        }

    @property
    def scattering(self) -> Array:
        """The complex matrix of the ports: `[i, j]` is out of port i + 1, and into port j + 1."""
        if "scattering" not in self.summary:
            raise CaseError("this result has no scattering matrix, as its case has no port")
        return np.asarray(complex_of(self.summary["scattering"]))


class Modes(Fields):
    """Damped resonances, the nearest first. The pressure of mode N, from 1, is the field pN."""

    def __len__(self) -> int:
        return len(self.summary["modes"])

    @property
    def omega(self) -> Array:
        """The complex angular frequencies. A mode decays if the imaginary part is negative."""
        return np.array([complex(*mode["omega"]) for mode in self.summary["modes"]])

    @property
    def frequency(self) -> Array:
        """In hertz."""
        return np.array([mode["frequency"] for mode in self.summary["modes"]])

    @property
    def q(self) -> Array:
        """The Q factors, which are infinite without losses."""
        return np.array([mode["q"] or np.inf for mode in self.summary["modes"]])

    @property
    def azimuthal_order(self) -> Array:
        """The number of each mode's waves around the axis of a body of revolution."""
        if self.summary.get("dimension") != 3:
            raise CaseError("only the modes of a body of revolution have an azimuthal order")
        return np.array([mode["azimuthal_order"] for mode in self.summary["modes"]])

    @cached_property
    def _file(self) -> io.BytesIO:
        return self._source.fields_file()

    def _grid(self, name: str) -> tuple[Grid, str]:
        shape = re.fullmatch(r"p(\d+)", name)
        if shape and not 1 <= int(shape[1]) <= len(self):
            raise CaseError(f"there is no field '{name}'. Mode N of these {len(self)} is 'pN'")
        grid = Grid.read(self._file, f"modes/{int(shape[1]) if shape else 1}/")
        if shape:
            grid.arrays[name], grid.units[name] = grid.arrays.pop("p1"), ""
        return grid, name


class Sweep(Result):
    """The table of a study: `sweep["p1_l2"]` is a column, with an axis for each name in `over`.

    A pair of columns that end in _re and _im is also one complex column, such as "probe1_p1".
    """

    TEXT = ("status", "model", "reason", "warnings")

    def __init__(self, summary: Summary, columns: dict[str, Array]) -> None:
        self.summary = summary
        self.columns = columns
        """The flat columns of the CSV file, as `pandas.DataFrame` takes them."""

    @staticmethod
    def read(folder: Path) -> "Sweep":
        summary = json.loads((folder / "summary.json").read_bytes())
        with open(folder / f"{summary['command']}.csv", encoding="utf-8", newline="") as file:
            table = list(zip(*csv.reader(file)))
        columns = {
            name: np.array(cells if name in Sweep.TEXT else [float(c or "nan") for c in cells])
            for name, *cells in table
        }
        return Sweep(summary, columns)

    def __getitem__(self, name: str) -> Array:
        if f"{name}_re" in self.columns:
            column: Array = self[f"{name}_re"] + 1j * self[f"{name}_im"]
            return column
        if name not in self.columns:
            raise KeyError(f"there is no column '{name}'. There are {', '.join(self.columns)}")
        return self.columns[name].reshape([span["count"] for span in self.summary["over"]])
