# SPDX-License-Identifier: GPL-3.0-or-later
"""From the command to the result, for cases/ring.lua."""

import shutil

from bench import CASES, RAYL, Bench, Row, Rows, kernels


def rows(bench: Bench) -> Rows:
    ring = [RAYL, "run", CASES / "ring.lua"]

    def empty_cache() -> None:
        shutil.rmtree(bench.cache, ignore_errors=True)

    yield Row(
        "first run, with the compile",
        bench.seconds(ring, 5, empty_cache),
        "s",
        under=1.5,
    )
    yield Row("cached run", 1e3 * bench.seconds(ring, 31), "ms", under=60)
    yield Row("  with --no-fields", 1e3 * bench.seconds([*ring, "--no-fields"], 31), "ms")
    alone, sampled, _ = kernels(bench, "solve", "pressure")
    yield Row("the solve alone, with streaming, as in a sweep", 1e3 * alone, "ms", under=5)
    yield Row("  with the sampling of its fields", 1e3 * sampled, "ms")
    yield Row("peak memory, cached run", bench.megabytes(ring), "MB", under=50)
    empty_cache()
    yield Row(
        "peak memory, first run (the C compiler's)",
        bench.megabytes(ring),
        "MB",
        under=50,
    )
