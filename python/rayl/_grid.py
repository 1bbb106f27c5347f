# SPDX-License-Identifier: GPL-3.0-or-later
"""The fields of result.h5 on their grid or mesh."""

import io
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import CaseError

Array = NDArray[Any]
NO_FIELDS = ("cells", "wall_edges")


def components(name: str, dimension: int) -> list[str] | None:
    """The names of a vector's parts, such as vx1 and vy1 for v1. None for any other field."""
    if name == "lagrangian":
        return [f"lagrangian_{axis}" for axis in "xyz"[:dimension]]
    vector = re.fullmatch(r"((?:far_)?v)(\d+)", name)
    return [f"{vector[1]}{axis}{vector[2]}" for axis in "xyz"[:dimension]] if vector else None


def is_mean(name: str) -> bool:
    return re.fullmatch(r"\D+0|lagrangian.*", name) is not None


@dataclass
class Grid:
    arrays: dict[str, Array]
    units: dict[str, str]

    @staticmethod
    def read(source: io.BytesIO, prefix: str = "") -> "Grid":
        import h5py

        with h5py.File(source) as file:
            group = file.get(f"{prefix}grid") or file.get(f"{prefix}mesh")
            if group is None:
                raise CaseError("this result has no such field")
            units = {name: group[name].attrs.get("units", "") for name in group}
            return Grid(
                {name: group[name][()] for name in group},
                {name: u.decode() if isinstance(u, bytes) else u for name, u in units.items()},
            )

    @property
    def dimension(self) -> int:
        return 3 if "z" in self.arrays else 2

    def parts(self, name: str) -> list[str]:
        names = components(name, self.dimension) or [name]
        if names[0] not in self.arrays:
            known = ", ".join(sorted(self.arrays.keys() - set(NO_FIELDS)))
            raise CaseError(f"this result has no field '{name}'. It has {known}")
        return names

    def field(self, name: str) -> Array:
        parts = [self.arrays[part] for part in self.parts(name)]
        values = np.stack(parts, axis=-1) if len(parts) > 1 else parts[0]
        return values.real if is_mean(name) else values

    def quadrilaterals(self) -> Array:
        """The corners of each cell, as indices into the flat points of the plane or section."""
        if "cells" in self.arrays:
            return self.arrays["cells"]
        index = np.arange(self.arrays["x"].size).reshape(self.arrays["x"].shape)
        corners = index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]
        return np.column_stack([corner.ravel() for corner in corners])
