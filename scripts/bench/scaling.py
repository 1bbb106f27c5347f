# SPDX-License-Identifier: GPL-3.0-or-later
"""One iteration on the ring: beside its transforms, at ten times the size, and on two threads."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from bench import CASES, RAYL, Bench, Row, Rows, kernels


@contextmanager
def busy_cores() -> Iterator[None]:
    spin = [sys.executable, "-c", "while True: pass"]
    rivals = [subprocess.Popen(spin) for _ in os.sched_getaffinity(0)]
    try:
        yield
    finally:
        for rival in rivals:
            rival.kill()
            rival.wait()


def rows(bench: Bench) -> Rows:
    for work, harmonics in ("step", 0), ("residual", 4):
        seconds, _, transforms = kernels(bench, work, 48, 32, harmonics)
        yield Row(f"a {work}, 64 x 48 modes", 1e3 * seconds, "ms")
        yield Row("  over its transforms in FFTW", seconds / transforms, "", under=3)

    base = kernels(bench, "residual", 24, 16, 4)
    for name, sizes in [
        ("modes", (24, 160, 4)),
        ("harmonics", (24, 16, 40)),
        ("degree, in ten elements", (24, 16, 4, 10)),
        ("degree, in one element", (240, 16, 4)),
    ]:
        larger = kernels(bench, "residual", *sizes)
        yield Row(f"10 times the {name}: time", larger[0] / base[0], "", under=15)
        yield Row("  memory", larger[1] / base[1], "", under=15)

    large = [
        RAYL,
        "run",
        CASES / "ring.lua",
        "--degree",
        48,
        "--modes",
        96,
        "--set",
        "eps=0.02",
    ]
    for name, options in [
        ("harmonic balance", ["--model", "harmonic-balance", "--harmonics", 8]),
        (
            "time stepping",
            ["--model", "time-domain", "--set", "eps=0.19", "--tolerance", 0.01],
        ),
    ]:
        one, two = (
            min(bench.summary([*large, *options, "--threads", n])["solve_seconds"] for _ in "123")
            for n in (1, 2)
        )
        yield Row(f"large {name}, one thread", one, "s")
        yield Row("  speed of two threads over one", one / two, "", at_least=1.7)
    one, two = (kernels(bench, "residual", 48, 96, 8, 3, threads)[0] for threads in (1, 2))
    yield Row("a large residual alone: two threads over one", one / two, "")
    with busy_cores():
        for model in "pressure", "harmonic-balance":
            ring = [RAYL, "run", CASES / "ring.lua", "--model", model, "--threads"]
            one, two = (bench.seconds([*ring, n], 9) for n in (1, 2))
            yield Row(
                f"every core busy, {model}: two threads are slower by", two / one, "", under=3
            )
