# SPDX-License-Identifier: GPL-3.0-or-later
"""The models on the ring and on an ellipse: solve and sampling, in a fresh process."""

import statistics
from pathlib import Path

from bench import CASES, RAYL, Bench, Row, Rows, kernels

RING = [RAYL, "run", CASES / "ring.lua"]
GAS = [RAYL, "run", CASES / "gas-disk.lua"]
ELLIPSE = [RAYL, "run", Path(__file__).parent / "ellipse.lua"]
LINEAR = ["--model", "linear"]
SECOND = ["--model", "second-order"]
BALANCE = ["--model", "harmonic-balance"]


def rows(bench: Bench) -> Rows:
    def solve(*command: object, repeats: int = 11) -> float:
        times: list[float] = [bench.summary(command)["solve_seconds"] for _ in range(repeats)]
        return statistics.median(times)

    effective = solve(*RING)
    yield Row("ring, order 2 with streaming", 1e3 * effective, "ms", under=20)
    thin = solve(*RING, "--set", "eps=0.0006")
    yield Row("  a layer 100 times thinner, over that", thin / effective, "", under=2)

    thick, thin = (solve(*RING, *LINEAR, "--set", f"eps={eps}") for eps in (0.02, 0.0002))
    yield Row("ring, linear, eps = 0.02", 1e3 * thick, "ms", under=20)
    yield Row("  eps = 0.0002, over that", thin / thick, "", under=3)

    for name, case in ("ring", RING), ("disk of gas", GAS):
        second, first = solve(*case, *SECOND, repeats=5), solve(*case, *LINEAR, repeats=5)
        yield Row(f"{name}, second-order over linear", second / first, "", under=4)
    for model in "pressure", "linear", "second-order":
        gas = [*GAS, "--model", model]
        ratio = solve(*gas, repeats=5) / solve(*gas, "--no-thermal", repeats=5)
        yield Row(f"disk of gas, {model}: with temperature over without", ratio, "", under=2)
    for model in "pressure", "linear", "second-order":
        _, sampled, estimate = kernels(bench, "solve", model)
        yield Row(
            f"ring, {model}: the model error's estimate adds",
            100 * estimate / sampled,
            "%",
            under=30,
        )

    balance = solve(*RING, *BALANCE, repeats=5)
    yield Row("ring, harmonic balance", balance, "s", under=0.5)
    yield Row("  its peak memory", bench.megabytes(RING + BALANCE), "MB", under=200)
    yield Row("  over order 2 with streaming", balance / effective, "", at_least=10)
    full, cheap = (kernels(bench, "solve", model)[0] for model in ("harmonic-balance", "pressure"))
    yield Row("  the same for the solves alone, as in a sweep", full / cheap, "", at_least=10)
    whole = bench.seconds([*RING, *BALANCE, "--tolerance", 1e-6], 7)
    yield Row("  the whole process at tolerance 1e-6", whole, "s", under=0.1)
    loose = [*RING, "--tolerance", 1e-4]
    stepping = solve(*loose, "--model", "time-domain", repeats=1)
    yield Row("ring, time stepping to 1e-4", stepping, "s")
    yield Row("  over harmonic balance", stepping / solve(*loose, *BALANCE), "", at_least=100)

    yield Row("ellipse, order 2 with streaming", solve(*ELLIPSE, repeats=5), "s", under=1)
    yield Row("ellipse, linear", solve(*ELLIPSE, *LINEAR, repeats=5), "s", under=2)
    most = max(bench.megabytes(ELLIPSE), bench.megabytes(ELLIPSE + LINEAR))
    yield Row("  peak memory of the two", most, "MB", under=500)
