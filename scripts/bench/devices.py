# SPDX-License-Identifier: GPL-3.0-or-later
"""The three devices in cases/, from an empty cache to the stored result."""

from bench import CASES, RAYL, Bench, Row, Rows


def rows(bench: Bench) -> Rows:
    for name in ("capillary", "resonator", "cylinder"):
        command = [RAYL, "run", CASES / f"{name}.lua"]
        yield Row(f"{name}, first run", bench.seconds(command), "s", under=5)
        yield Row(f"{name}, solve alone", 1e3 * bench.summary(command)["solve_seconds"], "ms")
