# SPDX-License-Identifier: GPL-3.0-or-later
"""The derived weak forms against the equations as they read, and what follows from them."""

import numpy as np
import pytest

from equations.derived import HEAT, P, Box

PAPER = dict(c=1.5, nu=0.4, density=1, nonlinearity=1)
SI = dict(si=True, c=1.5, nu=0.4, density=2, bulk=0.8, nonlinearity=5)
SYSTEMS = {"paper": PAPER, "moving_paper": PAPER, "barotropic": SI}


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("name", SYSTEMS)
def test_weak_form_equals_the_strong_form(derive, name, dimension):
    fluid, box = SYSTEMS[name], Box(dimension, 8, seed=1)
    (v, p), (dv, dp), (w, q) = [(box.vector(), box.scalar()) for _ in range(3)]
    div, c2 = box.div(v), fluid["c"] ** 2
    nu = fluid["nu"] * (1 - fluid.get("si", 0) * p / c2)
    viscous = np.array([box.div(box.grad(f)) for f in v]) + fluid.get("bulk", 0) * box.grad(div)
    momentum = dv + [box.along(v, f) for f in v] + box.grad(p) - nu * viscous
    mass = dp + box.along(v, p) + (c2 + fluid["nonlinearity"] * p) * div

    system, u = derive(name, dimension, **fluid), box.quantities(v, p)
    terms = system.linear(u, box.quantities(dv, dp)) + system.products(u)
    weak = np.sum(terms * box.quantities(w, q))
    assert weak == pytest.approx(np.sum(momentum * w) + np.sum(mass * q), rel=1e-12)


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("name", [*SYSTEMS, "streaming"])
def test_linearisation_equals_differences(derive, name, dimension):
    system = derive(name, dimension, **SYSTEMS.get(name, SI))
    u, du = np.random.default_rng(2).normal(size=(2, HEAT + 1, 37))
    # Central differences of a quadratic are exact.
    difference = (system.products(u + du) - system.products(u - du)) / 2
    assert abs(difference).max() > 1
    np.testing.assert_allclose(system.products(u, du), difference, atol=1e-13)


def test_the_papers_fluid_skips_what_vanishes(derive):
    u = np.ones((HEAT + 1, 1))
    u[[3, P + 1, P + 2]] = np.nan
    assert np.isfinite(derive("paper", 2, **PAPER).products(u)).all()


def test_observables(derive):
    system, u = derive("barotropic", 2, **SI), np.zeros((HEAT + 1, 1))
    u[P] = p = 0.3
    assert system.observe("pressure", u) == pytest.approx(2 * (p + p**2 / 4.5), rel=1e-15)
    assert system.observe("mass", u) == pytest.approx(p - 4 * p**2 / 4.5, rel=1e-15)
    assert system.coefficients("mass")[1][0, 0] == pytest.approx(-4 / 4.5, rel=1e-15)


def test_harmonics_of_the_products(derive):
    system, rng = derive("barotropic", 3, **SI), np.random.default_rng(3)
    u = rng.normal(size=(4, HEAT + 1, 150)) + 1j * rng.normal(size=(4, HEAT + 1, 150))
    u[0] = u[0].real

    def by_sampling(harmonics):
        phases = np.exp(-2j * np.pi * np.outer(np.arange(32), np.arange(4)) / 32)
        values = [system.products(np.tensordot(now, harmonics, 1).real.copy()) for now in phases]
        return np.tensordot(phases.conj().T * [[1], [2], [2], [2]], values, 1) / 32

    np.testing.assert_allclose(system.harmonics(u), by_sampling(u), atol=1e-12)
    of_first = by_sampling(u * np.reshape([0, 1, 0, 0], (4, 1, 1)))
    for k in (0, 2):
        np.testing.assert_allclose(system.second_order(k, u[1]), of_first[k], atol=1e-12)
