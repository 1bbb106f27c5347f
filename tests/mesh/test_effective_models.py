# SPDX-License-Identifier: GPL-3.0-or-later
"""The effective models at corners and on walls with two curvatures."""

import numpy as np
import pytest
from scipy.special import i0, i1

from mesh.probes import fields
from support.fields import assert_below, assert_slope, error, other_warnings, sets

# A gas whose c and density are 1.
CASE = """local delta, A, frequency_ = param("delta", 0.01), 1e-9, param("omega_", 2.3)
local nu = delta ^ 2 * frequency_ / 2
return {
  fluid = gas { gamma = 1.4, molar_mass = 0.014 * 8.314462618, pressure = 1 / 1.4, kelvin = 0.01,
    viscosity = nu, viscosity_exponent = 0.76, prandtl = 0.71, bulk_viscosity = 0.6 * nu },
  omega = frequency_,
  %s
}"""

# The probes of both are in the core, and then in the layer.
SPHERE = """domain = sphere { radius = 1 },
  walls = { outer = { velocity = A * vec(x * z, y * z, 1 + z) } },
  probes = { { 0.3, 0.2, 0.4 }, { 0, 0, 0.5 },
    { 0.6 * (1 - delta), 0, 0.8 * (1 - delta) }, { 0, 0.8 * (1 - delta), -0.6 * (1 - delta) } },"""
TORUS = """domain = revolved { outer = circle { radius = 0.5, center = { 1, 0 } } },
  source = A * vec(1, I, 0),
  probes = { { 1, 0.2, 0.2 }, { 0, 0.8, -0.1 },
    { 1.3 - 0.6 * delta, 0, 0.4 - 0.8 * delta }, { 0, 0.6 + 0.8 * delta, 0.3 - 0.6 * delta } },"""
TRAPEZOID = """domain = polygon { { -1, 0 }, { 1, 0 }, { 0.4, 0.8 }, { -1, 0.8 } },
  source = A * vec(1, 0.5 * I),
  probes = { { -0.3, 0.2 }, { 0.3, 0.45 }, { 0.1, delta }, { -0.4, 0.8 - delta } },"""


def solve(rayl, device, *options, tolerance=1e-4, **values):
    options = *sets(**values), "--tolerance", tolerance, "--no-fields", *options
    return rayl.run(CASE % device, *options).ok().summary


def assert_slopes(rayl, device, model, deltas, tolerance, **orders):
    pairs = [
        [
            solve(rayl, device, "--model", m, tolerance=tolerance, delta=d)
            for m in ("pressure", model)
        ]
        for d in deltas
    ]
    assert not any(other_warnings(got) for got, _ in pairs)
    for name, order in orders.items():
        errors = [error(fields(got)[name], fields(want)[name]) for got, want in pairs]
        assert_slope(deltas, errors, order - 0.25, name=name)


@pytest.mark.parametrize("device", [SPHERE, TORUS], ids=["sphere", "torus"])
def test_harmonic_1_has_slope_3_on_two_curvatures(rayl, device):
    assert_slopes(rayl, device, "linear", [0.02, 0.01], 1e-5, p1=3, v1=3, t1=2)


def test_the_products_converge_in_a_sphere_that_deforms(rayl):
    orders = dict(p0=1, t0=1, v0=1, lagrangian=1, p2=1, v2=1, t2=1)
    assert_slopes(rayl, SPHERE, "second-order", [0.004, 0.002], 1e-3, **orders)


def test_the_products_converge_between_acute_right_and_obtuse_corners(rayl):
    orders = dict(p1=2, p0=1, t0=1, v0=1, lagrangian=1, p2=1, v2=1)
    assert_slopes(rayl, TRAPEZOID, "second-order", [0.004, 0.002], 1e-3, **orders)


@pytest.mark.parametrize(
    "model, delta, bound", [("pressure", 1e-5, 1e-3), ("second-order", 2e-3, 0.03)]
)
def test_rayleigh_streaming_in_a_tube_of_gas(rayl, model, delta, bound):
    """Stokes flow under Rott's slip, which varies as sin 2z along a tube of radius 1/2."""
    radii = np.array([0, 0.1, 0.25, 0.4])
    tube = f"""domain = cylinder {{ radius = 0.5, length = pi }},
      walls = {{ bottom = {{ slip = true }}, top = {{ slip = true }} }},
      source = A * delta * vec(0, 0, sin(z)),
      probes = {{ {", ".join(f"{{ {r}, 0, pi / 4 }}" for r in radii)} }},"""
    got = solve(rayl, tube, "--model", model, delta=delta, omega_=1)
    rott = 1 + 2 / 3 * 0.4 * (1 - 0.76) * 0.71**0.5 / 1.71
    slip = -3 / 4 * abs(fields(got)["v1"][0, 2]) ** 2 * rott

    def profile(x):
        return 2 * i0(x) + x * i1(x) - i0(1) / i1(1) * i0(x)

    assert_below(error(fields(got)["v0"][:, 2], slip * profile(2 * radii) / profile(1)), bound)


def test_a_half_with_a_slip_plane_equals_the_whole(rayl):
    rest = """source = A * vec(1 + y * y, I * x * y),
      probes = { { 0.3, 0.1 }, { -0.5, 0.4 - delta }, { 0.8 - delta, 0.05 } },"""
    whole = solve(rayl, "domain = rectangle { width = 1.6, height = 0.8 }, " + rest)
    half = solve(
        rayl,
        """domain = rectangle { width = 1.6, height = 0.4, center = { 0, 0.2 } },
        walls = { bottom = { slip = true } }, """
        + rest,
    )
    for name in "p0 v0 t0 p1 v1 t1 p2 v2 t2 lagrangian".split():
        assert_below(error(fields(half)[name], fields(whole)[name]), 1e-4, name)


def test_a_re_entrant_corner_leaves_harmonic_1_and_names_the_model_for_the_rest(rayl):
    ell = """domain = polygon {
        { 0, 0 }, { 1, 0 }, { 1, 0.5 }, { 0.5, 0.5 }, { 0.5, 1 }, { 0, 1 } },
      source = A * vec(1, 0), probes = { { 0.2, 0.3 }, { 0.8, 0.2 } },"""
    got = solve(rayl, ell)
    assert [harmonic["k"] for harmonic in got["harmonics"]] == [1]
    assert any("270 degrees" in text and "second-order" in text for text in got["warnings"])
    deltas = [0.004, 0.001]
    pairs = [
        [solve(rayl, ell, "--model", m, delta=d) for m in ("pressure", "linear")] for d in deltas
    ]
    errors = [error(fields(got)["p1"], fields(want)["p1"]) for got, want in pairs]
    assert_slope(deltas, errors, 4 / 3 - 0.2, 4 / 3 + 0.2)
