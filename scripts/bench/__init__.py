# SPDX-License-Identifier: GPL-3.0-or-later
"""What benchmarks share. A topic is a module here with a docstring and `rows(bench)`."""

import json
import os
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
RAYL = ROOT / os.environ.get("RAYL_BUILD", "build") / "rayl"
CASES = ROOT / "cases"

Command = Sequence[object]
Summary = dict[str, Any]


@dataclass
class Row:
    """A measurement, with at most one target."""

    name: str
    value: float
    unit: str
    under: float | None = None
    at_least: float | None = None

    def __str__(self) -> str:
        target = verdict = ""
        if self.under is not None:
            target, met = f"under {self.under:g}", self.value < self.under
        elif self.at_least is not None:
            target, met = f"at least {self.at_least:g}", self.value >= self.at_least
        if target:
            verdict = "met" if met else "MISSED"
        value = f"{float(f'{self.value:.3g}'):g}"
        return f"  {self.name:<56}{value:>8} {self.unit:<4} {target:<14} {verdict}".rstrip()


Rows = Iterator[Row]


class Bench:
    """An empty folder to work in, with a compile cache of its own. A command is a list of words."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.cache = folder / "cache"

    def run(self, command: Command) -> str:
        """Returns the standard output. A command that fails ends the topic."""
        return subprocess.run(
            [str(word) for word in command],
            cwd=self.folder,
            env={**os.environ, "XDG_CACHE_HOME": str(self.cache)},
            capture_output=True,
            text=True,
            check=True,
        ).stdout

    def seconds(
        self, command: Command, repeats: int = 1, prepare: Callable[[], None] = lambda: None
    ) -> float:
        """The median wall time of the whole process."""
        times = []
        for _ in range(repeats):
            prepare()
            start = time.perf_counter()
            self.run(command)
            times.append(time.perf_counter() - start)
        return statistics.median(times)

    def megabytes(self, command: Command) -> float:
        """The peak resident memory of the largest process."""
        self.run(["/usr/bin/time", "--format=%M", "--output=peak", *command])
        return int((self.folder / "peak").read_text()) * 1024 / 1e6

    def summary(self, command: Command) -> Summary:
        self.run([*command, "-o", "summarised.out"])
        summary: Summary = json.loads((self.folder / "summarised.out/summary.json").read_text())
        return summary


def kernels(bench: Bench, *arguments: object) -> list[float]:
    """The numbers that kernels.c prints."""
    return [float(word) for word in bench.run([RAYL.parent / "bench/kernels", *arguments]).split()]
