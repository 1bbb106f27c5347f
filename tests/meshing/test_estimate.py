# SPDX-License-Identifier: GPL-3.0-or-later
"""The mesh's error, measured against much finer solves. RAYL_POLYGONS=200 runs all the polygons."""

import os

import numpy as np
import pytest

from meshing.polygons import random_case
from rayl import Case

QUICK = (1, 3, 6, 11)
SEEDS = range(int(os.environ["RAYL_POLYGONS"])) if "RAYL_POLYGONS" in os.environ else QUICK
ELL = """return {
  domain = region {
    outer = polygon { { -1, -1 }, { 1, -1 }, { 1, 0 }, { 0, 0 }, { 0, 1 }, { -1, 1 } } },
  fluid = { c = 1, nu = param("nu", 1e-4) }, omega = 0.9, source = 1e-5 * vec(1, 0.3 * I),
}"""


def true_error(run, finer):
    """The larger of the relative L2 errors in p1 and v1."""
    points = np.c_[finer.field("x"), finer.field("y")]
    weight = finer.field("weight")[:, None]

    def relative(name):
        exact = finer.field(name).reshape(len(points), -1)
        found = run.at(name, points).reshape(exact.shape)
        return np.sqrt((weight * abs(found - exact) ** 2).sum() / (weight * abs(exact) ** 2).sum())

    return max(relative("p1"), relative("v1"))


def unknowns(run):
    return run.summary["resolution"]["unknowns"]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_estimate_bounds_the_error_on_a_random_polygon(seed):
    case = Case(text=random_case(seed))
    run, finer = (case.run(model="linear", tolerance=tolerance) for tolerance in (1e-2, 1e-4))
    ratio = true_error(run, finer) / run.summary["estimated_error"]
    print(f"true error over estimate: {ratio:.2f}")
    assert ratio < 10


@pytest.fixture(scope="module")
def ell():
    return Case(text=ELL)


def test_the_error_on_the_ell_falls_exponentially(ell):
    *runs, finest = (ell.run(model="linear", tolerance=10.0**-n) for n in (2, 4, 6, 7.5))
    sizes = np.array([unknowns(run) for run in runs])
    gains = -np.diff(np.log([true_error(run, finest) for run in runs]))
    # At the corner a fixed degree would give the order 0.23 in the unknowns, whatever that degree.
    assert (gains / np.diff(np.log(sizes)) > 3.5).all()
    assert (gains / np.diff(sizes ** (1 / 4)) > 1).all()


def test_a_much_thinner_layer_costs_little_more(ell):
    thick, thin = (ell.run(model="linear", tolerance=1e-4, set={"nu": nu}) for nu in (1e-4, 1e-8))
    assert unknowns(thin) < 3 * unknowns(thick)
