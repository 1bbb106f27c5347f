# SPDX-License-Identifier: GPL-3.0-or-later
"""Frequency sweeps of cases/ring.lua at order 2."""

from bench import CASES, RAYL, Bench, Command, Row, Rows


def sweep(count: int, *options: object) -> Command:
    return [
        RAYL,
        "sweep",
        CASES / "ring.lua",
        "--over",
        f"omega=14:16:{count}",
        *options,
    ]


def rows(bench: Bench) -> Rows:
    bench.run(sweep(2))
    one, two = (bench.seconds(sweep(1000, "--threads", threads), 3) for threads in (1, 2))
    yield Row("1,000 frequencies, one thread", one, "s")
    yield Row("1,000 frequencies, two threads", two, "s", under=10)
    yield Row("speed of two threads over one", one / two, "", at_least=1.7)
    few, many = (bench.megabytes(sweep(count, "--threads", 2)) for count in (200, 4000))
    yield Row("peak memory, 200 frequencies", few, "MB")
    yield Row("peak memory, 4,000 frequencies over 200", many / few, "", under=1.1)
