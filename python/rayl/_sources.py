# SPDX-License-Identifier: GPL-3.0-or-later
"""Where a result's numbers come from: the library's memory here, or a folder in stored.py."""

import ctypes
import io
import json
import tempfile
import threading
import weakref
from pathlib import Path
from typing import Any, NoReturn, Protocol

import numpy as np
from numpy.typing import NDArray

from ._library import check, encode, library

Summary = dict[str, Any]
FIELDS_FILE = "result.h5"
POINTS_A_CALL = 20_000  # Ctrl-C takes effect between two calls


class Source(Protocol):
    def summary(self) -> Summary:
        """summary.json."""

    def fields_file(self) -> io.BytesIO:
        """result.h5."""

    def solved(self) -> "Outcome":
        """The solution itself."""


class Outcome:
    """A rayl_outcome, which one thread uses at a time."""

    def __init__(self) -> None:
        self.handle = ctypes.c_void_p()
        self.lock = threading.Lock()
        weakref.finalize(self, library.rayl_outcome_free, self.handle).atexit = False

    def __reduce__(self) -> NoReturn:
        raise TypeError("a solution cannot be pickled. Take its arrays, or save it for rayl.load")

    def summary(self) -> Summary:
        summary: Summary = json.loads(library.rayl_outcome_summary(self.handle))
        return summary

    def fields_file(self) -> io.BytesIO:
        with tempfile.TemporaryDirectory() as folder:
            self.save(Path(folder))
            return io.BytesIO(Path(folder, FIELDS_FILE).read_bytes())

    def solved(self) -> "Outcome":
        return self

    def dimension(self) -> int:
        return int(library.rayl_outcome_dimension(self.handle))

    def at(self, name: str, points: NDArray[np.float64]) -> NDArray[np.complex128]:
        """`points` is contiguous, and its last axis has the coordinates."""
        values = np.empty(points.shape[:-1], np.complex128)
        places, flat = points.reshape(-1, points.shape[-1]), values.reshape(-1)
        for first in range(0, max(flat.size, 1), POINTS_A_CALL):
            part = flat[first : first + POINTS_A_CALL]
            with self.lock:
                addresses = places[first:].ctypes.data, part.ctypes.data
                check(library.rayl_outcome_at(self.handle, encode(name), part.size, *addresses))
        return values

    def save(self, folder: Path) -> None:
        with self.lock:
            check(library.rayl_outcome_save(self.handle, encode(folder)))
