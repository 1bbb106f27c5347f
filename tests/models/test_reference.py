# SPDX-License-Identifier: GPL-3.0-or-later
"""Some of the example cases against the independent values in reference.txt."""

from pathlib import Path

import numpy as np
import pytest

from support import CASES
from support.fields import Fields, assert_below, error

BLOCKS = Path(__file__).with_name("reference.txt").read_text().split("\n\n")[1:]
RUNS = dict(block.split("\n", 1) for block in BLOCKS)


@pytest.mark.parametrize("run", RUNS)
def test_independent_values(rayl, run):
    case, tolerance, *options = run.split()
    got = Fields(rayl.run(CASES / f"{case}.lua", *options).ok(), "probes")
    errors = {}
    for name, *values in map(str.split, RUNS[run].splitlines()):
        found = got.norm(name.strip("|")) if "|" in name else got[name].ravel()
        errors[name] = error(found, np.array([complex(value) for value in values]))
    worst = max(errors, key=errors.get)
    assert_below(errors[worst], float(tolerance), worst)
