# SPDX-License-Identifier: GPL-3.0-or-later
"""Hard ellipses with a half-axis of 1, over the same case on a unit disk: whole processes."""

from bench import RAYL, Bench, Row, Rows

CASE = """return {{
  domain = {},
  fluid = {{ c = 1, nu = param("nu", 1e-3) }},
  omega = 3.3,
  source = 1e-4 * vec(1, I / 2),
}}"""

ELLIPSES = [
    (5, 3, "harmonic balance, nu = 1e-7", ["--model", "harmonic-balance", "--set", "nu=1e-7"]),
    (10, 7, "order 2 with streaming, omega = 33", ["--set", "omega=33"]),
    (8, 1, "linear", ["--model", "linear"]),
]


def rows(bench: Bench) -> Rows:
    (bench.folder / "disk.lua").write_text(CASE.format("disk { radius = 1 }"))
    for long, short, name, options in ELLIPSES:
        domain = f"region {{ outer = ellipse {{ a = 1, b = {short} / {long} }} }}"
        (bench.folder / "ellipse.lua").write_text(CASE.format(domain))
        disk, ellipse = (
            bench.seconds([RAYL, "run", case, *options], 3) for case in ("disk.lua", "ellipse.lua")
        )
        yield Row(f"{long}:{short}, {name}", ellipse, "s")
        yield Row("  over the disk", ellipse / disk, "", under=10)
