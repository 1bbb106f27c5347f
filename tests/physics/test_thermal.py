# SPDX-License-Identifier: GPL-3.0-or-later
"""Thermal losses against the exact solution of the linear thermoviscous equations in a disk."""

import numpy as np
import pytest
from scipy import optimize, special

from physics.devices import DISK, error, run, slope, solve
from support.fields import other_warnings

M, OMEGA, DENSITY, GAMMA, PRANDTL, BULK = 2, 2.5, 1.2, 1.4, 0.7, 1 / 3 + 0.6
DELTAS = [0.008, 0.004, 0.002]


def bessel(k, r):
    """J_m(kr) and its slope, over J_m(k)."""
    scale = np.exp(abs(k.imag) * (r - 1)) / special.jve(M, k)
    derivative = k * (special.jve(M - 1, k * r) - special.jve(M + 1, k * r)) / 2
    return scale * special.jve(M, k * r), scale * derivative


def waves(omega, delta, r):
    """Rows of v_r, v_theta, temperature and pressure; columns for sound, heat and shear."""
    nu = OMEGA * delta**2 / 2
    viscous, heat = 1j * omega * nu * (1 + BULK), 1j * nu / (PRANDTL * omega)
    # A potential with the Laplacian -k2 has
    # (omega^2 + viscous k2)(1 + gamma heat k2) = k2 (1 + heat k2).
    roots = np.roots(
        [heat * (GAMMA * viscous - 1), omega**2 * GAMMA * heat + viscous - 1, omega**2]
    )
    columns = []
    for k2 in sorted(roots, key=abs):
        phi, d_phi = bessel(np.sqrt(k2), r)
        p = (1j * omega - nu * (1 + BULK) * k2) * phi
        columns.append([d_phi, 1j * M / r * phi, p / (1 + heat * k2), p])
    psi, d_psi = bessel(np.sqrt(1j * omega / nu), r)
    return np.array(columns + [[1j * M / r * psi, -d_psi, 0, 0]]).T


@pytest.mark.parametrize("order", [1, 2])
def test_a_driven_gas_approaches_the_exact_solution(rayl, order):
    errors = []
    for delta in DELTAS:
        found = solve(rayl, DISK, "pressure", "--order", order, wavy=1e-8, delta=delta)
        weights = np.linalg.solve(waves(OMEGA, delta, 1)[:3], [1e-8, 0.5e-8, 0])
        exact = np.array([waves(OMEGA, delta, r) @ weights for r in (0.3, 0.6, 1 - delta, 1)])
        errors.append(
            [error(found["p1"][:2], DENSITY * exact[:2, 3]), error(found["v1"], exact[:, :2])]
        )
    assert slope(DELTAS, errors) == pytest.approx([order + 1] * 2, abs=0.1)


def test_a_mode_approaches_the_exact_one_at_slope_3(rayl):
    errors = []
    for delta in DELTAS:
        options = ["--near", 3.05, "--count", 1, "--set", f"delta={delta}", "--tolerance", 1e-11]
        found = complex(*rayl.solve("modes", DISK, *options).ok().summary["modes"][0]["omega"])
        exact = optimize.newton(
            lambda omega, d=delta: np.linalg.det(waves(omega, d, 1)[:3]),
            found,
            x1=found * (1 + 1e-6),
            tol=1e-12,
        )
        errors.append(abs(found / exact - 1))
    assert slope(DELTAS, errors) == pytest.approx(3, abs=0.1)


def test_harmonic_2_has_the_thermal_layer_of_its_own_frequency(rayl):
    # Slow breathing compresses the gas at 2 omega too. The layer adds to its compliance.
    e, c, delta = 1e-6, 2.5e3, 0.002
    options = dict(breathing=2.5 * e, c=c, delta=delta)
    hot = solve(rayl, DISK, "pressure", **options)
    plain = solve(rayl, DISK, "pressure", "--no-thermal", **options)
    ell = (1 + 1j) * delta / 2 / np.sqrt(PRANDTL)
    softer = [1 / (1 + 2 * (GAMMA - 1) * ell / np.sqrt(k)) for k in (1, 2)]
    assert hot["p1"][0] / plain["p1"][0] - 1 == pytest.approx(softer[0] - 1, rel=0.01)
    # In units of density c^2 e^2: the area drives 1/2, the wall's sweep -2, and p1^2 the rest.
    enthalpy = (0.5 - 2 * softer[0] + (1 - 0.4) * softer[0] ** 2) * softer[1]
    expected = (enthalpy - softer[0] ** 2) / -1.9
    assert hot["p2"][0] / plain["p2"][0] - 1 == pytest.approx(expected - 1, rel=0.01)


def test_the_result_says_what_the_streaming_leaves_out(rayl):
    (warning,) = other_warnings(run(rayl, DISK, "pressure", wavy=1e-8).ok().summary)
    assert "streaming" in warning and "thermal" in warning
    assert not other_warnings(run(rayl, DISK, "pressure", "--no-thermal", wavy=1e-8).ok().summary)


@pytest.mark.parametrize("model", ["second-order", "harmonic-balance", "time-domain"])
def test_nonlinear_models_name_what_a_table_lacks(rayl, model):
    for outcome in run(rayl, DISK, model, wavy=1e-8), rayl.check(DISK, "--model", model):
        assert "--no-thermal" in outcome.expect(2).stderr and "thermal = false" in outcome.stderr
        assert "kelvin, heat_capacity, expansion_slope" in outcome.stderr
