# SPDX-License-Identifier: GPL-3.0-or-later
"""A compiled case, and the ways to solve it."""

import ctypes
import itertools
import os
import sys
import tempfile
import warnings
import weakref
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ._library import UNRESOLVED, Request, Text, Value
from ._library import check, decode, encode, failure, library, terminated
from ._progress import Progress, Watch
from ._sources import Outcome
from .errors import CaseError, RaylWarning, Unresolved
from .results import Modes, Result, Run, Sweep

Folder = str | os.PathLike[str]
Kind = TypeVar("Kind", bound=Result)


def flags(options: Mapping[str, object]) -> list[bytes]:
    """`near_hz=2e3, no_thermal=True` as `--near-hz=2000.0 --no-thermal`."""
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, (list, tuple)):
            value = ",".join(map(str, value))
        if isinstance(value, (bool, np.bool_)):
            words += [flag] if value else []
        elif value is not None:
            words.append(f"{flag}={value}")
    return [encode(word) for word in words]


def reals(values: object, what: str) -> np.ndarray[Any, np.dtype[np.float64]]:
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise CaseError(f"{what} must be real numbers, not {values!r:.60}")
    return array.astype(np.float64)


def outline_text(name: str, points: ArrayLike) -> str:
    """The shortest decimals of the points, from which the fit sees how they were rounded."""
    if reals(points, f"the points of {name}").shape[1:] != (2,):
        raise CaseError(f"the outline {name} must have the shape (points, 2)")
    return "".join(f"{x!s} {y!s}\n" for x, y in np.asarray(points))


def assignment(name: str, value: object) -> Value:
    number = reals(value, f"the values in set, such as {name},")
    if number.size != 1:
        raise CaseError(f"{name} must be set to one number. To try several, use sweep")
    return Value(encode(name), number.item())


def conclude(result: Kind, unresolved: BaseException | None) -> Kind:
    for text in result.summary["warnings"]:
        warnings.warn(text, RaylWarning, stacklevel=3)
    if isinstance(unresolved, Unresolved):
        unresolved.result = result
        try:
            raise unresolved
        finally:
            del unresolved  # or its traceback would keep the result until a collection
    return result


class Case:
    """A case, compiled once and then solved as often as you like, from any number of threads.

    Give either the `path` of a case file, or its `text`. `outlines` has arrays of (x, y) that stand
    in for files: with `outlines={"wall": points}` the case can say `outline("wall")`. `limits` are
    the command's limits on a script, such as `max_nodes=500_000`.

    The methods take the command's options as keywords: `model="linear"`, `tolerance=1e-6`,
    `no_thermal=True`. `set` maps params, "omega" or "frequency" to values. `progress` is True or
    False for a bar, which by default is shown on a terminal and in a notebook, or a function of a
    label, a fraction or None, and a detail.
    """

    def __init__(
        self,
        path: Folder | None = None,
        *,
        text: str | None = None,
        outlines: Mapping[str, ArrayLike] | None = None,
        **limits: float,
    ) -> None:
        if path is None and text is None:
            raise TypeError("give the path of a case, or text=...")
        self.path = Path("case.lua" if path is None else path)
        texts = {name: outline_text(name, points) for name, points in (outlines or {}).items()}
        if text is not None:
            texts[str(self.path)] = text
        self._job = ctypes.c_void_p()
        stand_ins = terminated(Text, (Text(encode(name), encode(texts[name])) for name in texts))
        options = terminated(ctypes.c_char_p, flags(limits))
        check(library.rayl_job_load(encode(self.path), stand_ins, options, self._job))
        weakref.finalize(self, library.rayl_job_free, self._job).atexit = False
        if printed := library.rayl_job_log(self._job):
            print(decode(printed), end="", file=sys.stderr)

    def __repr__(self) -> str:
        return f"<rayl.Case {self.path}>"

    @property
    def parameters(self) -> dict[str, float]:
        """The case's params, with their defaults."""
        found, name, value = {}, ctypes.c_char_p(), ctypes.c_double()
        for index in itertools.count():
            if not library.rayl_job_parameter(self._job, index, name, value):
                break
            found[decode(name.value or b"")] = value.value
        return found

    def run(
        self,
        *,
        set: Mapping[str, float] | None = None,
        output: Folder | None = None,
        progress: Progress = None,
        **options: object,
    ) -> Run:
        """Solves the case, as `rayl run` does. Files are written only to an `output` folder."""
        return conclude(*self._solve(Run, library.rayl_job_run, set, output, progress, options))

    def modes(
        self,
        *,
        set: Mapping[str, float] | None = None,
        output: Folder | None = None,
        progress: Progress = None,
        **options: object,
    ) -> Modes:
        """Finds the `count` resonances nearest to `near_hz`, or to the case's frequency."""
        return conclude(*self._solve(Modes, library.rayl_job_modes, set, output, progress, options))

    def sweep(
        self,
        over: Mapping[str, Iterable[float] | str],
        *,
        set: Mapping[str, float] | None = None,
        output: Folder | None = None,
        progress: Progress = None,
        **options: object,
    ) -> Sweep:
        """Solves at all combinations of the values in `over`, on all cores.

        The values are numbers, or a range as on the command line: "2000:2020:41". With an `output`
        folder, an interrupted sweep can go on with `resume=True`.
        """
        words = flags(options)
        for name, values in over.items():
            if not isinstance(values, str):
                values = ",".join(map(repr, reals(list(values), f"the values of {name}").tolist()))
            words.append(encode(f"--over={name}={values}"))
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary if output is None else output)
            error = self._call(library.rayl_job_sweep, set, words, progress, encode(folder))
            return conclude(Sweep.read(folder), error)

    def _call(
        self,
        function: Any,
        values: Mapping[str, float] | None,
        words: list[bytes],
        progress: Progress,
        destination: object,
    ) -> BaseException | None:
        """Raises any failure but Unresolved, which it returns."""
        assignments = terminated(Value, (assignment(*item) for item in (values or {}).items()))
        with Watch(progress) as listener:
            request = Request(assignments, terminated(ctypes.c_char_p, words), listener)
            code = function(self._job, request, destination)
        if code == UNRESOLVED:
            return failure(code)
        check(code)
        return None

    def _solve(
        self,
        kind: Callable[[Outcome], Kind],
        function: Any,
        values: Mapping[str, float] | None,
        output: Folder | None,
        progress: Progress,
        options: Mapping[str, object],
    ) -> tuple[Kind, BaseException | None]:
        outcome = Outcome()
        error = self._call(function, values, flags(options), progress, outcome.handle)
        if error and not outcome.handle:
            raise error
        if output is not None:
            outcome.save(Path(output))
        return kind(outcome), error
