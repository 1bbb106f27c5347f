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

from numpy.typing import ArrayLike

from ._arguments import assignment, flags, outline_text, span
from ._library import CASE_ERROR, UNRESOLVED, Request, Text, Value
from ._library import check, decode, encode, failure, library, terminated
from ._progress import Progress, Watch
from ._sources import Outcome
from .errors import CaseError, Error, RaylWarning, Unresolved
from .results import Modes, Result, Run, Sweep

Folder = str | os.PathLike[str]
Kind = TypeVar("Kind", bound=Result)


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
        if text is None and "\n" in str(path):
            raise TypeError("the first argument is a path. Give the case itself as text=...")
        if unknown := [name for name in limits if not name.startswith("max_")]:
            raise TypeError(f"Case takes no {unknown[0]}. Give options to run, modes or sweep")
        self.path = Path("case.lua" if path is None else path)
        self._text, self._limits, self._place = text, flags(limits), self.path.absolute()
        self._outlines = {name: outline_text(name, xy) for name, xy in (outlines or {}).items()}
        self._load(self.path)

    def __getstate__(self) -> dict[str, Any]:
        """A copy, as for another process, loads the case again."""
        return {name: value for name, value in vars(self).items() if name != "_job"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._load(self._place)

    def _load(self, path: Path) -> None:
        texts = self._outlines | ({} if self._text is None else {str(path): self._text})
        stand_ins = terminated(Text, (Text(encode(name), encode(texts[name])) for name in texts))
        options = terminated(ctypes.c_char_p, self._limits)
        self._job = ctypes.c_void_p()
        check(library.rayl_job_load(encode(path), stand_ins, options, self._job))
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
        over: Mapping[str, Iterable[float] | float | str],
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
        words = flags(options) + [span(*item) for item in over.items()]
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
        if code == CASE_ERROR:
            self._point_to_set()
        check(code)
        return None

    def _point_to_set(self) -> None:
        """For a param that was given as an option."""
        for name in "frequency", "omega", *self.parameters:
            if library.rayl_message().startswith(b"unknown option '%s=" % flags({name: True})[0]):
                raise CaseError(f"{name} is no option. Write set={{{name!r}: ...}}")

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
        result = kind(outcome)
        try:
            if output is not None:
                outcome.save(Path(output))
        except Error as refusal:
            refusal.result = result
            raise
        return result, error
