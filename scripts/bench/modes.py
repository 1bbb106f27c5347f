# SPDX-License-Identifier: GPL-3.0-or-later
"""Six modes of a unit disk and of an ellipse with half-axes 1 and 0.6, for nu = 1e-4."""

import statistics

from bench import RAYL, Bench, Row, Rows

DOMAINS = {
    "disk": "disk { radius = 1 }",
    "ellipse": "region { outer = ellipse { a = 1, b = 0.6 } }",
}
REST = "fluid = { c = 1, nu = 1e-4 }, omega = 2, source = vec(1, 0)"


def rows(bench: Bench) -> Rows:
    for name, high in ("disk", 40), ("ellipse", 15):
        (bench.folder / "case.lua").write_text(f"return {{ domain = {DOMAINS[name]}, {REST} }}")
        for model, near in ("pressure", 2), ("linear", 2), ("pressure", high):
            command = [RAYL, "modes", "case.lua", "--model", model, "--near", near]
            seconds = statistics.median(bench.summary(command)["solve_seconds"] for _ in range(3))
            yield Row(f"{name}, {model} model, near {near}", 1e3 * seconds, "ms")
