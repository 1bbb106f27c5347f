# SPDX-License-Identifier: GPL-3.0-or-later
"""Calls from Python, on cases/ring.lua."""

import sys

from bench import CASES, RAYL, ROOT, Bench, Row, Rows

SCRIPT = f"""
import resource, statistics, sys, time
sys.path.insert(0, {str(ROOT / "python")!r})
import rayl

def call():
    start = time.perf_counter()
    case.run()
    return time.perf_counter() - start

def peak():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6

case = rayl.Case({str(CASES / "ring.lua")!r})
seconds, before = statistics.median(call() for _ in range(200)), peak()
for _ in range(10_000):
    case.run(order=0)
print(seconds, peak() - before)
"""


def rows(bench: Bench) -> Rows:
    seconds, growth = map(float, bench.run([sys.executable, "-c", SCRIPT]).split())
    process = bench.seconds([RAYL, "run", CASES / "ring.lua"], 31)
    yield Row("a call", 1e3 * seconds, "ms")
    yield Row("  over a cached run of the command", seconds / process, "", under=0.25)
    yield Row("growth of the peak memory in 10,000 calls", growth, "MB", under=1)
