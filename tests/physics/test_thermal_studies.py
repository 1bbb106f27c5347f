# SPDX-License-Identifier: GPL-3.0-or-later
"""The temperature in modes, in the power budget and in sweeps."""

import csv

import mpmath
import numpy as np
import pytest
from scipy import optimize

from physics import thermoviscous as exact
from support.fields import sets

LOSSES = ["wall_viscous_loss", "wall_thermal_loss", "bulk_viscous_loss", "bulk_thermal_loss"]


def exact_mode(monkeypatch, cavity, guess):
    """Where the three free waves can meet the wall's conditions, at the cavity's viscosity."""
    product = exact.OMEGA * cavity.delta**2

    def determinant(omega):
        monkeypatch.setattr(exact, "OMEGA", omega)
        cavity.delta = np.sqrt(product / omega)
        waves = cavity.states(1)[[0, 1, 4 if cavity.adiabatic else 3], 1:]
        return complex(mpmath.det(mpmath.matrix(waves.tolist())))

    return optimize.newton(determinant, guess, x1=guess * 1.001, tol=1e-13)


@pytest.mark.parametrize(
    "disk, adiabatic, delta, prandtl, near",
    [
        (True, False, 0.02, 0.7, 3.0),
        (True, True, 0.05, 0.1, 3.0),
        (False, False, 0.002, 7, 1.7),
        (False, False, 0.1, 0.05, 1.4),
    ],
)
def test_a_mode_is_the_exact_one(rayl, monkeypatch, disk, adiabatic, delta, prandtl, near):
    cavity = exact.Cavity(disk, adiabatic, delta, prandtl)
    options = "--model", "linear", "--near", near, "--count", 3, *sets(**cavity.parameters)
    modes = rayl.solve("modes", cavity.case, *options).ok().summary["modes"]
    omega = exact_mode(monkeypatch, cavity, complex(near))
    assert min(abs(complex(*mode["omega"]) / omega - 1) for mode in modes) < 1e-9


def test_the_mode_of_a_slit_of_air(rayl):
    slit = "return { domain = channel { length = 0.343, height = 2e-4 }, %s }"
    slit %= "fluid = air { celsius = 20 }"
    options = "--near-hz", 1000, "--count", 1
    assert "use the linear" in rayl.solve("modes", slit, *options).ok().stderr
    (mode,) = rayl.solve("modes", slit, *options, "--model", "linear").ok().summary["modes"]
    assert (round(mode["frequency"]), round(mode["q"], 2)) == (742, 0.93)


@pytest.mark.parametrize("adiabatic", [False, True])
@pytest.mark.parametrize("delta", [0.01, 3])
def test_the_budget_closes_with_heat(rayl, adiabatic, delta):
    cavity = exact.Cavity(True, adiabatic, delta)
    done = rayl.run(cavity.case, "--model", "linear", *sets(**cavity.parameters))
    power = done.ok().summary["power"]
    assert all(power[name] >= 0 for name in LOSSES)
    lost = sum(power[name] for name in LOSSES)
    assert (power["source_input"] + power["wall_input"]) / lost == pytest.approx(1, rel=1e-7)


CAN = """
local force, move = param("force", 0), param("move", 0)
return {
  domain = annulus { inner = 1e-3, outer = 3e-3 },
  fluid = air { celsius = 20 },
  frequency = 20000,
  source = force * vec(1 + 200 * y, 0.5 * I),
  walls = { outer = { velocity = move * vec(1 + 300 * I * x, 0.4 * I) } },
  probes = { { 2e-3, 0 } },
}
"""


@pytest.mark.parametrize(
    "model, drive, tolerance",
    [
        ("second-order", dict(force=100), 1e-5),
        ("second-order", dict(move=1e-4), 1e-5),
        ("harmonic-balance", dict(force=3e3), 1e-5),
    ],
)
def test_the_heat_through_the_walls_is_the_power_put_in(rayl, model, drive, tolerance):
    done = rayl.run(CAN, "--model", model, "--tolerance", 1e-7, *sets(**drive))
    power = done.ok().summary["power"]
    put_in = power["source_input"] + power["wall_input"]
    assert power["wall_heat"] / put_in == pytest.approx(1, rel=tolerance)
    lost = sum(power[name] for name in LOSSES) + power["transfer"]
    assert lost / put_in == pytest.approx(1, rel=1e-6)


@pytest.mark.parametrize("adiabatic", [False, True])
def test_the_effective_budget_closes_and_approaches_the_resolved_one(rayl, adiabatic):
    cavity = exact.Cavity(True, adiabatic, delta=0.004)
    thin, full = (
        rayl.run(cavity.case, "--model", model, *sets(**cavity.parameters)).ok().summary["power"]
        for model in ("pressure", "linear")
    )
    lost = sum(thin[name] for name in LOSSES)
    assert (thin["source_input"] + thin["wall_input"]) / lost == pytest.approx(1, rel=1e-3)
    for name in "source_input", "wall_input":
        assert thin[name] == pytest.approx(full[name], abs=1e-3 * lost), name
    for kind in (
        "viscous",
        "thermal",
    ):  # the two models divide each between wall and bulk differently
        both = [
            budget[f"wall_{kind}_loss"] + budget[f"bulk_{kind}_loss"] for budget in (thin, full)
        ]
        assert both[0] == pytest.approx(both[1], abs=1e-3 * lost), kind
    assert thin["stored_energy"] / full["stored_energy"] == pytest.approx(1, rel=1e-3)


def test_a_sweep_of_second_order_has_the_temperature(rayl):
    options = "--model", "second-order", "--tolerance", 1e-5, "--over", "force=100,200"
    with open(rayl.solve("sweep", CAN, *options).ok().folder / "sweep.csv") as table:
        weak, strong = csv.DictReader(table)
    for name, power in dict(t1_l2=1, probe1_t0=2, t2_l2=2, v0_l2=2, wall_heat=2).items():
        assert float(strong[name]) / float(weak[name]) == pytest.approx(2**power, rel=1e-4), name
