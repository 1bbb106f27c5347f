# SPDX-License-Identifier: GPL-3.0-or-later
"""The frequencies of `rayl modes` against exact ones."""

import numpy as np
import pytest

from support import exact_modes as exact


def case(domain):
    return f"""return {{
      domain = {domain},
      fluid = {{ c = param("c", 1), nu = param("nu", 1e-4) }},
      omega = 2, source = vec(1e-4, 0),
    }}"""


DISK = case('disk { radius = param("radius", 1) }')
RING = case('annulus { inner = param("inner", 1.5), outer = 2 }')
CHANNEL = case('channel { length = 2, height = param("height", 1) }')
ELLIPSE = case('region { outer = ellipse { a = param("a", 1), b = param("b", 0.6) } }')
HOLED = case(
    """region {
  outer = circle { radius = 2 },
  inner = circle { radius = 1.5, center = { param("shift", 0), 0 } } }"""
)


def modes(rayl, text, near, count, model=0, *options, **parameters):
    words = ["--model", model] if isinstance(model, str) else ["--order", model]
    for name, value in parameters.items():
        words += ["--set", f"{name}={value!r}"]
    summary = rayl.solve("modes", text, "--near", near, "--count", count, *words, *options).ok()
    assert summary.summary["estimated_error"] <= summary.summary["tolerance"]
    return np.array([complex(*mode["omega"]) for mode in summary.summary["modes"]])


def assert_nearest(found, omegas, near, count, tolerance=1e-10):
    np.testing.assert_allclose(found, exact.nearest(omegas, near, count), rtol=tolerance, atol=0)


@pytest.mark.parametrize(
    "near, omega",
    [(1.84, 1.8371688488 - 0.00422954770272j), (3.05, 3.04495852513 - 0.00987804646084j)],
)
def test_the_disk_has_its_reference_modes(rayl, near, omega):
    assert_nearest(modes(rayl, DISK, near, 1, "linear"), [omega], near, 1)


@pytest.mark.parametrize("near", [1e-6, 2, 9, 40])
def test_twenty_lossless_modes_of_a_disk(rayl, near):
    found = modes(rayl, DISK, near, 20)
    assert not found.imag.any()
    assert_nearest(found, exact.ring(0, 1, 42), near, 20)


@pytest.mark.parametrize("inner, near", [(1.5, 0.01), (1.5, 15), (0.1, 3), (1.99, 4)])
def test_twenty_lossless_modes_of_a_ring(rayl, inner, near):
    found = modes(rayl, RING, near, 20, inner=inner)
    assert_nearest(found, exact.ring(inner, 2, near + 7), near, 20)


def test_a_channel_lists_each_of_its_accidental_degeneracies(rayl):
    near = np.pi * np.sqrt(65) + 0.01  # 1 + 64 and 16 + 49, in either order and either direction
    found = modes(rayl, CHANNEL, near, 20)
    assert np.sum(abs(found - (near - 0.01)) < 1e-9) == 8
    assert_nearest(found, exact.channel(2, 1, 30), near, 20)


@pytest.mark.parametrize("b", [0.6, 0.999])
def test_an_ellipse_has_the_modes_of_mathieus_functions(rayl, b):
    assert_nearest(modes(rayl, ELLIPSE, 1, 14, b=b), exact.ellipse(1, b, 10), 1, 14)


@pytest.mark.parametrize("model", [1, 2, "linear"])
@pytest.mark.parametrize(
    "text, inner, outer, near", [(DISK, 0, 1, 0.001), (RING, 1.5, 2, 7)], ids=["disk", "ring"]
)
def test_damped_modes_are_roots_of_the_determinants(rayl, text, inner, outer, near, model):
    found = modes(rayl, text, near, 12, model, nu=1e-3)
    assert_nearest(found, exact.ring(inner, outer, 9, 1e-3, model), near, 12)


@pytest.mark.parametrize("model", [2, "linear"])
def test_damping_reorders_high_modes(rayl, model):
    omegas = exact.ring(0, 1, 42, 1e-4, model, bottom=39)
    assert_nearest(modes(rayl, DISK, 40, 8, model), omegas, 40, 8)


def test_a_damped_channel_splits_its_degeneracies(rayl):
    found = modes(rayl, CHANNEL, 3, 9, "linear", nu=1e-3)
    assert_nearest(found, exact.channel(2, 1, 10, 1e-3), 3, 9)


def test_strong_damping_lists_no_viscous_mode(rayl):
    found = modes(rayl, DISK, 0.1, 7, "linear", nu=0.1)
    assert_nearest(found, exact.ring(0, 1, 8, 0.1, "linear", steps=20), 0.1, 7)


def test_a_slit_as_narrow_as_its_layers(rayl):
    found = modes(rayl, CHANNEL, 1, 4, "linear", nu=1e-3, height=0.06)
    assert_nearest(found, exact.channel(2, 0.06, 20, 1e-3, steps=40), 1, 4)


@pytest.mark.parametrize("text", [DISK, ELLIPSE], ids=["disk", "ellipse"])
def test_each_order_gains_a_power_of_the_thickness(rayl, text):
    def errors(nu):
        full = modes(rayl, text, 1.8, 1, "linear", nu=nu)[0]
        return np.array([abs(modes(rayl, text, 1.8, 1, n, nu=nu)[0] - full) for n in range(3)])

    np.testing.assert_allclose(np.log2(errors(4e-4) / errors(1e-4)), [1, 2, 3], atol=0.05)


def test_the_velocity_model_has_the_modes_of_the_pressure_model(rayl):
    assert_nearest(modes(rayl, DISK, 3, 4, "velocity"), exact.ring(0, 1, 6, 1e-4, 2), 3, 4)


@pytest.mark.parametrize("model", [0, 2, "linear"])
def test_a_ring_given_as_a_region(rayl, model):
    assert_nearest(modes(rayl, HOLED, 2, 6, model), exact.ring(1.5, 2, 5, 1e-4, model), 2, 6)


@pytest.mark.parametrize("b", [1 - 1e-4, 1 - 1e-8])
@pytest.mark.parametrize("model", [2, "linear"])
def test_a_nearly_double_mode_is_listed_twice(rayl, model, b):
    """To first order the pair m = 1 splits in proportion, about the mode of the mean circle."""
    pair = modes(rayl, ELLIPSE, 1.8, 2, model, b=b)
    circle = exact.ring(0, (1 + b) / 2, 2, 1e-4, model)[0]
    assert abs(pair.mean() - circle) < 2 * (1 - b) ** 2 + 1e-12
    x = 1.8411837813
    assert abs(pair[1] - pair[0]) / (1 - b) == pytest.approx(
        x * (x * x + 1) / (x * x - 1) / 2, 0.02
    )


def test_few_modes_are_the_first_of_many_where_damping_mixes_them(rayl):
    few, many = (modes(rayl, HOLED, 7, n, 2, shift=0.1, nu=3e-3) for n in (3, 16))
    np.testing.assert_allclose(few, many[:3], rtol=1e-10)


@pytest.mark.parametrize("model", [0, 2, "linear"])
def test_a_capillary_in_si_units(rayl, model):
    radius, c, nu, near = 2e-4, 1500, 1e-6, 2 * np.pi * 2e6
    found = modes(rayl, DISK, near, 5, model, radius=radius, c=c, nu=nu) * radius / c
    omegas = exact.ring(0, 1, 6, nu / (c * radius), model)
    assert_nearest(found, omegas, near * radius / c, 5)
    np.testing.assert_allclose(found.imag, np.imag(exact.nearest(omegas, 0, 5)), rtol=1e-8)


def real_fluid(domain, more):
    return f"""return {{
      domain = {domain}, frequency = 1000, source = vec(1, 0),
      fluid = {{ c = 340, density = 1.2, viscosity = 1.8e-5, nonlinearity = 0.4, {more} }} }}"""


def test_a_gas_in_a_slit_has_thermal_losses(rayl):
    height, nu, k = 2e-3, 1.5e-5, 2 * np.pi / 0.34
    gas = real_fluid(
        f"channel {{ length = 0.34, height = {height} }}",
        "bulk_viscosity = 0, gamma = 1.4, prandtl = 0.7",
    )

    def filled(ell):
        return 2 * ell / height * np.tanh(height / (2 * ell))

    omega = 340 * k
    for _ in range(20):
        ell = np.sqrt(1j * nu / omega)
        omega = 340 * k * np.sqrt((1 - filled(ell)) / (1 + 0.4 * filled(ell / np.sqrt(0.7))))
    assert_nearest(modes(rayl, gas, 6000, 2, 2), [omega, omega], 6000, 2, 2e-4)
    assert_nearest(modes(rayl, gas, 6000, 2, "linear"), [omega, omega], 6000, 2, 2e-4)


@pytest.mark.parametrize("model", [2, "linear"])
def test_a_radial_mode_is_damped_by_the_bulk_alone(rayl, model):
    k, diffusion = 3.8317059702075125 / 0.01, (4 / 3 * 1.8e-5 + 1e-3) / 1.2
    decay = diffusion * k * k / 2
    omega = np.sqrt((340 * k) ** 2 - decay**2) - 1j * decay
    fluid = real_fluid("disk { radius = 0.01 }", "bulk_viscosity = 1e-3")
    assert_nearest(modes(rayl, fluid, omega.real, 1, model), [omega], omega.real, 1)
