# SPDX-License-Identifier: GPL-3.0-or-later
"""Spectral elements: whole runs, larger problems, bodies of revolution, threads and FreeFEM."""

from pathlib import Path

from bench import RAYL, Bench, Command, Row, Rows
from bench.peers import compare, prepare_freefem

MESHED = Path(__file__).parent / "meshed"


def run(case: Path, model: str = "linear", *options: object) -> Command:
    return [RAYL, "run", case, "--model", model, *options]


def variant(bench: Bench, name: str, old: str, new: str) -> Path:
    """A case with other whole numbers, which cannot be parameters."""
    text = (MESHED / name).read_text()
    assert old in text
    path = bench.folder / f"{new.replace(', ', '-')}-{name}"
    path.write_text(text.replace(old, new))
    return path


def solve_seconds(bench: Bench, command: Command, repeats: int = 3) -> float:
    return float(min(bench.summary(command)["solve_seconds"] for _ in range(repeats)))


def whole_runs(bench: Bench) -> Rows:
    chip, ell = (run(MESHED / name, "second-order") for name in ("chip.lua", "ell.lua"))
    yield Row("shaken chip, second-order", bench.seconds(chip, 5), "s", under=1)
    yield Row("L, second-order", bench.seconds(ell, 3), "s", under=5)
    yield Row("  memory", bench.megabytes(ell), "MB", under=1000)
    for model in "pressure", "linear", "second-order":
        yield Row(f"25 posts, {model}", bench.seconds(run(MESHED / "posts.lua", model)), "s", 20)


def growth(bench: Bench, name: str, small: Command, large: Command) -> Rows:
    few, many = (bench.summary(command) for command in (small, large))
    unknowns = many["resolution"]["unknowns"] / few["resolution"]["unknowns"]
    yield Row(f"{name}: unknowns", unknowns, "")
    yield Row("  time", many["solve_seconds"] / solve_seconds(bench, small), "", under=20)
    yield Row("  memory", bench.megabytes(large) / bench.megabytes(small), "", under=15)


def larger_problems(bench: Bench) -> Rows:
    ell = run(MESHED / "ell.lua")
    thin = solve_seconds(bench, [*ell, "--set", "thinning=100"])
    yield Row("L, layers 100 times thinner: time", thin / solve_seconds(bench, ell), "", under=3)
    few, many = (run(variant(bench, "posts.lua", "5, 5", posts)) for posts in ("3, 2", "10, 6"))
    yield from growth(bench, "60 posts over 6", few, many)
    yield from growth(bench, "L at a higher frequency", ell, [*ell, "--set", "frequency=2.8e6"])


def bodies_of_revolution(bench: Bench) -> Rows:
    def orders(lowest: int, highest: int, threads: int = 1) -> float:
        case = variant(bench, "cylinder.lua", "0, 0, 5e-3", f"{lowest}, {highest}, 5e-3")
        return solve_seconds(bench, run(case, "linear", "--threads", threads), 5)

    plane = solve_seconds(bench, run(MESHED / "section.lua"), 5)
    first, eight = orders(1, 1), orders(1, 8)
    yield Row("cylinder over its section in the plane: order 0", orders(0, 0) / plane, "", 1.5)
    yield Row("  order 1", first / plane, "", under=1.5)
    yield Row("  orders 1 to 8, over 8 times order 1", eight / (8 * first), "", under=1.2)
    yield Row("  those on two threads over one", eight / orders(1, 8, 2), "")


def threads(bench: Bench) -> Rows:
    for name, model in ("ell.lua", "second-order"), ("posts.lua", "linear"):
        one, two = (solve_seconds(bench, run(MESHED / name, model, "--threads", n)) for n in (1, 2))
        yield Row(f"{name}, {model}: two threads over one", one / two, "", at_least=1.7)


def beside_freefem(bench: Bench) -> Rows:
    """FreeFEM's pressure is good to 3e-5 at the probes. So is Rayl's at the looser tolerance."""
    if not prepare_freefem():
        return
    for tolerance in 3e-3, 3e-5:
        name = f"linear, L, every field to {tolerance:g}"
        ell = run(MESHED / "ell.lua")
        yield from compare(bench, name, ell, tolerance, "ell.edp", 10, 5, error_under=3e-5)


def rows(bench: Bench) -> Rows:
    for part in whole_runs, larger_problems, bodies_of_revolution, threads, beside_freefem:
        yield from part(bench)
