# SPDX-License-Identifier: GPL-3.0-or-later
"""Corners, pistons and bodies of revolution against the independent values in reference.txt."""

from pathlib import Path

import numpy as np
import pytest

from mesh.probes import assert_alike, fields

HERE = Path(__file__).parent
RUNS = dict(b.split("\n", 1) for b in (HERE / "reference.txt").read_text().split("\n\n")[1:])


@pytest.mark.parametrize("run", RUNS)
def test_independent_values(rayl, run):
    case, tolerance, command, *options = run.split()
    summary = rayl.solve(command, HERE / "cases" / f"{case}.lua", *options).ok().summary
    if command == "modes":
        got = {"omega": np.array([complex(*mode["omega"]) for mode in summary["modes"]])}
    else:
        got = fields(summary)
    lines = map(str.split, RUNS[run].splitlines())
    want = {name: np.array([complex(value) for value in values]) for name, *values in lines}
    assert_alike({name: got[name].ravel() for name in want}, want, float(tolerance))
