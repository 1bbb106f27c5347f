# SPDX-License-Identifier: GPL-3.0-or-later
"""Bodies of revolution against their symmetry, and against Bessel's roots."""

import numpy as np
import pytest
from scipy import special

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
