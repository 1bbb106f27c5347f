# SPDX-License-Identifier: GPL-3.0-or-later
"""Frequency sweeps: fitted ones against one run, a trumpet, and order 2 row by row.

RAYL_BORE may name the profile of a measured instrument, in metres, to take the trumpet's place.
"""

import math
import os
from pathlib import Path

from bench import CASES, RAYL, Bench, Command, Row, Rows

# The case, its options, the range, and the frequency of the one run.
FITTED: dict[str, tuple[str, list[object], str, str]] = {
    "ring, linear": ("ring.lua", ["--model", "linear"], "omega=5:14", "omega=9.5"),
    "ellipse, linear": ("ellipse.lua", ["--model", "linear"], "omega=1:3", "omega=2"),
    "chip, order 1": ("chip.lua", ["--order", 1], "frequency=1e6:3e6", "frequency=2e6"),
    "liner, with a port": ("liner.lua", [], "frequency=250:4000", "frequency=2000"),
    "microphone, with a membrane": (
        "microphone.lua",
        [],
        "frequency=100:3e5",
        "frequency=1.5e5",
    ),
}
TRUMPET = """return {
  domain = duct { profile = "bore.txt" },
  fluid = air { celsius = 20 },
  frequency = 500,
  walls = { bottom = { velocity = vec(0, 0, 1e-4) }, top = { radiation = "unflanged" } },
}
"""


def trumpet_radius(z: float) -> float:
    """A cup, a throat, a leadpipe that widens to the tube, and a Bessel horn: 1.4 m in all."""
    cup = 6.5e-3 * math.exp(-((z / 6e-3) ** 2))
    tube = 5.8e-3 - 3.9e-3 * math.exp(-((z / 0.08) ** 2))
    return float(cup + tube + 5.5e-2 * (0.02 / (1.42 - z)) ** 0.7 * (z / 1.4) ** 4)


def write_trumpet(folder: Path) -> None:
    measured = os.environ.get("RAYL_BORE")
    places = [0.5e-3 * i for i in range(2801)]
    invented = "".join(f"{z:.5f} {trumpet_radius(z):.5f}\n" for z in places)
    (folder / "bore.txt").write_bytes(
        Path(measured).read_bytes() if measured else invented.encode()
    )
    (folder / "trumpet.lua").write_text(TRUMPET, encoding="utf-8")


def fitted(bench: Bench) -> Rows:
    for name, (case, options, span, middle) in FITTED.items():
        run = [RAYL, "run", CASES / case, *options, "--set", middle]
        bench.run(run)
        many = [
            RAYL,
            "sweep",
            CASES / case,
            *options,
            "--over",
            f"{span}:1000",
            "--threads",
            1,
        ]
        ratio = bench.seconds(many) / bench.seconds(run, 3)
        yield Row(f"1,000 frequencies over one run: {name}", ratio, "", under=30)


def trumpet(bench: Bench) -> Rows:
    write_trumpet(bench.folder)
    bench.run([RAYL, "check", "trumpet.lua"])
    for tolerance, threads in ("1e-4", 1), ("1e-5", 1), ("1e-5", 2):
        options = "--tolerance", tolerance, "--threads", threads
        seconds = bench.seconds(
            [RAYL, "sweep", "trumpet.lua", "--over", "frequency=30:2000:2000", *options]
        )
        name = f"trumpet, 2,000 frequencies to {tolerance}, {threads} of 2 threads"
        yield Row(name, seconds, "s", under=10)


def ring(count: int, threads: int) -> Command:
    over = f"omega=14:16:{count}"
    return [RAYL, "sweep", CASES / "ring.lua", "--over", over, "--threads", threads]


def row_by_row(bench: Bench) -> Rows:
    bench.run(ring(2, 1))
    one, two = (bench.seconds(ring(1000, threads), 3) for threads in (1, 2))
    yield Row("ring, order 2, 1,000 frequencies, one thread", one, "s")
    yield Row("the same on two threads", two, "s", under=10)
    yield Row("speed of two threads over one", one / two, "", at_least=1.7)
    few, many = (bench.megabytes(ring(count, 2)) for count in (200, 4000))
    yield Row("peak memory, 200 frequencies", few, "MB")
    yield Row("peak memory, 4,000 frequencies over 200", many / few, "", under=1.1)


def rows(bench: Bench) -> Rows:
    yield from fitted(bench)
    yield from trumpet(bench)
    yield from row_by_row(bench)
