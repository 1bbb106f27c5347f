# SPDX-License-Identifier: GPL-3.0-or-later
"""Calls from Python, on cases/ring.lua."""

import sys

from bench import CASES, RAYL, ROOT, Bench, Row, Rows

SCRIPT = f"""
import resource, statistics, subprocess, sys, time
sys.path.insert(0, {str(ROOT / "python")!r})
import rayl

def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start

def command():
    subprocess.run([{str(RAYL)!r}, "run", case.path], capture_output=True, check=True)

def peak():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6

case = rayl.Case({str(CASES / "ring.lua")!r})
calls, commands = [], []
for _ in range(40):  # in turns, as the machine's speed drifts
    calls += [timed(case.run) for _ in range(5)]
    commands.append(timed(command))
before = peak()
for _ in range(10_000):
    case.run(order=0)
print(statistics.median(calls), statistics.median(commands), peak() - before)
"""


def rows(bench: Bench) -> Rows:
    seconds, process, growth = map(float, bench.run([sys.executable, "-c", SCRIPT]).split())
    yield Row("a call", 1e3 * seconds, "ms")
    yield Row("  over a cached run of the command", seconds / process, "", under=0.25)
    yield Row("growth of the peak memory in 10,000 calls", growth, "MB", under=1)
