# SPDX-License-Identifier: GPL-3.0-or-later
"""Whole processes beside FreeFEM, at equal accuracy. Needs `scripts/setup bench`."""

import os
import shutil
import sys
import time
from pathlib import Path

from bench import CASES, RAYL, Bench, Command, Row, Rows, Summary

SCRIPTS = Path(__file__).parent / "freefem"
ELLIPSE = Path(__file__).parent / "ellipse.lua"


def pressures(summary: Summary) -> list[complex]:
    first = (next(h for h in probe["harmonics"] if h["k"] == 1) for probe in summary["probes"])
    return [complex(*harmonic["p"]) for harmonic in first]


def error(values: list[complex], exact: list[complex]) -> float:
    return max(abs(a - b) for a, b in zip(values, exact)) / max(abs(value) for value in exact)


def compare(
    bench: Bench,
    name: str,
    rayl: Command,
    tolerance: float,
    freefem: str,
    faster: float,
    smaller: float | None = None,
    error_under: float | None = None,
) -> Rows:
    """The error is that of the first harmonic's pressure at the probes."""
    exact = pressures(bench.summary([*rayl, "--tolerance", 1e-8 if error_under else 1e-11]))
    rayl = [*rayl, "--tolerance", tolerance]
    script, *options = freefem.split()
    peer = ["FreeFem++", "-nw", "-v", 0, SCRIPTS / script, *options, "-quadrature", 10]
    start = time.perf_counter()
    lines = bench.run(["/usr/bin/time", "--format=%M", "--output=peak", *peer]).split("\n")
    seconds = time.perf_counter() - start
    megabytes = int((bench.folder / "peak").read_text()) * 1024 / 1e6
    if seconds < 2:
        seconds = bench.seconds(peer, 5)
    theirs = [complex(*map(float, line.split())) for line in lines if line]

    yield Row(f"{name}: FreeFEM", seconds, "s")
    yield Row("  its error", error(theirs, exact), "")
    yield Row(
        "  Rayl's error",
        error(pressures(bench.summary(rayl)), exact),
        "",
        under=error_under or tolerance,
    )
    yield Row("  Rayl is faster by", seconds / bench.seconds(rayl, 15), "", at_least=faster)
    yield Row("  and smaller by", megabytes / bench.megabytes(rayl), "", at_least=smaller)


def prepare_freefem() -> bool:
    """False if it is not installed."""
    if not shutil.which("FreeFem++"):
        print("  FreeFEM is not installed, so nothing was measured.", file=sys.stderr)
        return False
    os.environ.update(
        FF_LOADPATH="/usr/lib/freefem++",
        FF_INCLUDEPATH=str(SCRIPTS),
        OPENBLAS_NUM_THREADS="1",
    )
    # OpenBLAS takes its slowest kernels on a processor that it does not know. Rayl corrects that.
    flags = Path("/proc/cpuinfo").read_text().split()
    if "avx2" in flags:
        os.environ.setdefault("OPENBLAS_CORETYPE", "SkylakeX" if "avx512vl" in flags else "Haswell")
    return True


def rows(bench: Bench) -> Rows:
    if not prepare_freefem():
        return
    ring = [RAYL, "run", CASES / "ring.lua", "--set", "eps=0.02", "--model", "linear"]
    mesh = "-DRING=1 -across 32 -around 128"
    yield from compare(bench, "linear, ring", ring, 2e-6, f"linear.edp {mesh}", 1000, 30)

    # The coarsest meshes found that reach 1e-6; for `linear`, one that nearly does.
    for model, mesh in ("linear", "-across 16 -around 48"), (
        "pressure",
        "-across 8 -around 32",
    ):
        ellipse = [RAYL, "run", ELLIPSE, "--model", model]
        yield from compare(bench, f"{model}, ellipse", ellipse, 1e-6, f"{model}.edp {mesh}", 30)
