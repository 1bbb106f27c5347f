# SPDX-License-Identifier: GPL-3.0-or-later
"""Bodies of revolution against their symmetry, and against Bessel's roots."""

import numpy as np
import pytest
from scipy import optimize, special

from mesh.probes import assert_alike, fields

# The rotation that takes the z axis to the x axis, and probes that it maps onto each other.
TURN = np.array([[0, 0, 1], [0, 1, 0], [-1, 0, 0]])
POINTS = np.array([[0.3, 0.2, 0.5], [0, 0, -0.6], [-0.55, 0.6, 0.45]])
SHAKEN = """
return {
  domain = sphere { radius = 1 },
  fluid = { c = 1, nu = param("nu", 0.1) },
  omega = 0.9,
  walls = { outer = { velocity = 1e-4 * vec(%g, %g, %g) } },
  probes = { %s },
}
"""


def shaken(rayl, turn, *arguments):
    probes = ", ".join("{ %g, %g, %g }" % tuple(turn @ point) for point in POINTS)
    return fields(rayl.run(SHAKEN % (*turn[:, 2], probes), *arguments).ok().summary)


@pytest.mark.parametrize(
    "model, nu, tolerance",
    [("second-order", 0.1, 1e-5), ("harmonic-balance", 0.2, 1e-4), ("pressure", 1e-4, 1e-5)],
)
def test_a_sphere_has_no_axis(rayl, model, nu, tolerance):
    arguments = "--model", model, "--set", f"nu={nu}", "--tolerance", tolerance
    along, across = (shaken(rayl, turn, *arguments) for turn in (np.eye(3), TURN))
    turned = {name: value @ TURN.T if value.ndim > 1 else value for name, value in along.items()}
    assert_alike(across, turned, 1e-6)


def test_the_lowest_modes_of_a_cylinder(rayl):
    length, count = 1.3, 30
    case = f"""return {{ domain = cylinder {{ radius = 1, length = {length} }},
                         fluid = {{ c = 1, nu = 1e-6 }}, omega = 0.1 }}"""
    arguments = "--order", 0, "--count", count, "--tolerance", 1e-6
    modes = rayl.solve("modes", case, *arguments).ok().summary["modes"]
    exact = sorted(
        (np.hypot(root, n * np.pi / length), abs(m))
        for m in range(-9, 10)
        for root in [0] * (m == 0) + list(special.jnp_zeros(abs(m), 3))
        for n in range(4)
    )[1:]
    found = sorted((mode["omega"][0], abs(mode["azimuthal_order"])) for mode in modes)
    assert [order for _, order in found] == [order for _, order in exact[:count]]
    assert [omega for omega, _ in found] == pytest.approx([k for k, _ in exact[:count]], rel=1e-8)


def roots(function, low, high):
    x = np.linspace(low, high, 400)
    changes = np.flatnonzero(np.diff(np.sign(function(x))))
    return [optimize.brentq(function, x[i], x[i + 1], xtol=1e-13) for i in changes]


def test_the_lowest_modes_of_a_cone(rayl):
    """Under a spherical cap they are Legendre and Bessel functions of a fractional degree."""
    case = """return { fluid = { c = 1, nu = 1e-6 }, omega = 0.1, domain = revolved {
      outer = polygon { { 0, 0 }, { 0.6, 0.8, through = { 0.28, 0.96 } }, { 0, 1 } } } }"""
    modes = rayl.solve("modes", case, "--order", 0, "--count", 7).ok().summary["modes"]

    def degrees(m):
        def slope(n):
            return (n + 1) * 0.8 * special.lpmv(m, n, 0.8) - (n + 1 - m) * special.lpmv(
                m, n + 1, 0.8
            )

        return [0] * (m == 0) + roots(slope, m + 0.1, 9)

    exact = sorted(
        (k, abs(m))
        for m in range(-3, 4)
        for n in degrees(abs(m))
        for k in roots(lambda k: n * special.jv(n + 0.5, k) - k * special.jv(n + 1.5, k), 1, 10)
    )[:7]
    assert [abs(mode["azimuthal_order"]) for mode in modes] == [order for _, order in exact]
    assert [mode["omega"][0] for mode in modes] == pytest.approx([k for k, _ in exact], rel=1e-7)


SPINNING = """
local round = %s
local function point(x, y) return round and { x, y, 0.1 } or { x, y } end
return {
  domain = round and cylinder { radius = 1, length = 0.3 } or disk { radius = 1 },
  walls = round and { top = { slip = true }, bottom = { slip = true } } or nil,
  fluid = gas { gamma = 1.4, molar_mass = 0.014 * 8.314462618, pressure = 1 / 1.4, kelvin = 0.01,
    viscosity = param("nu", 1), viscosity_exponent = 0.76, prandtl = 0.71, bulk_viscosity = 0 },
  omega = 1.5,
  source = 1e-5 * (round and vec(1, I, 0) or vec(1, I)),
  probes = { point(0.3, 0.2), point(-0.5, 0.7), point(0, -0.99) },
  particles = { radius = 0.02, density = 3, compressibility = 0.2, duration = 1e9,
                starts = { point(0.3, 0.4) } },
}
"""


@pytest.mark.parametrize("model, nu", [("pressure", 1e-4), ("second-order", 1e-2)])
def test_a_spinning_wave_swirls_as_in_a_disk(rayl, model, nu):
    """Between two mirrors a cylinder is the disk, which is solved on the strip."""
    options = "--model", model, "--set", f"nu={nu}", "--tolerance", 1e-5, "--no-fields"
    solid, disk = (rayl.run(SPINNING % kind, *options).ok().summary for kind in ("true", "false"))
    flat = {
        name: value[:, :2] if value.ndim > 1 else value for name, value in fields(solid).items()
    }
    assert_alike(flat, fields(disk), 1e-4)
    (path,), (plane,) = solid["particles"]["paths"], disk["particles"]["paths"]
    assert path["end"] == pytest.approx([*plane["end"], 0.1], abs=1e-4)
    assert abs(np.angle(complex(*plane["end"]) / (0.3 + 0.4j))) > 0.05


TWISTED = """
local twist = param("size", 1) * ((x + I * y)^5 + param("faint", 0) * (x - I * y)^7)
return {
  domain = cylinder { radius = 1, length = 1 },
  fluid = { c = 1, nu = 0.1 },
  omega = 1,
  source = 1e-5 * twist * vec(1, -I, z),
}
"""


@pytest.mark.parametrize("size, faint, highest", [(1, 0, 5), (1e-170, 0, 5), (1, 1e-3, 8)])
def test_the_orders_of_a_source_are_found(rayl, size, faint, highest):
    """vec(1, -I, 0) has the order -1, so the faint part has the orders -7 and -8."""
    options = "--set", f"size={size}", "--set", f"faint={faint}", "--tolerance", 1e-2
    summary = rayl.run(TWISTED, "--model", "linear", "--no-fields", *options).ok().summary
    assert summary["resolution"]["modes"] == highest
