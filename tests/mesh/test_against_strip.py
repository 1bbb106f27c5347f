# SPDX-License-Identifier: GPL-3.0-or-later
"""A disk and a ring on a mesh, against the strip, which shares no basis, grid or solver with it."""

import pytest

from mesh.probes import assert_alike, fields

CASE = """
return {
  domain = %s,
  fluid = { c = 1, nu = param("nu", 0.02) },
  omega = 1.3,
  source = param("amplitude", 1e-3) * vec(1 + 0.3 * y, 0.4 * I * x),
  walls = { outer = { velocity = param("shake", 0) * vec(I, 0.5 + x) } },
  probes = { { 0.7, 0.1 }, { -0.3, 0.93 }, { 0.2, -0.55 } },
}
"""
SHAPES = {"disk": "disk { radius = 1 }", "ring": "annulus { inner = 0.5, outer = 1 }"}


def both(rayl, shape, *arguments, command="run"):
    case = CASE % SHAPES[shape]
    forced = ({"RAYL_DISCRETISATION": name} for name in ("mesh", "strip"))
    return [rayl.solve(command, case, *arguments, env=env).ok().summary for env in forced]


@pytest.mark.parametrize(
    "shape, model, nu",
    [
        ("disk", "linear", 0.02),
        ("ring", "second-order", 0.05),
        ("disk", "harmonic-balance", 0.1),
        ("disk", "pressure", 1e-4),
        ("ring", "velocity", 1e-4),
    ],
)
def test_each_model_agrees(rayl, shape, model, nu):
    settings = ["--set", f"nu={nu}", "--set", "shake=1e-5", "--tolerance", 1e-8]
    mesh, strip = both(rayl, shape, "--model", model, *settings)
    assert_alike(fields(mesh), fields(strip), 1e-8)
    for got, want in zip(mesh["harmonics"][:3], strip["harmonics"]):
        assert got["velocity_l2"] == pytest.approx(want["velocity_l2"], rel=1e-8)


def test_time_stepping_agrees(rayl):
    settings = ["--set", "nu=0.3", "--set", "amplitude=0.03", "--tolerance", 1e-2]
    mesh, strip = both(rayl, "disk", "--model", "time-domain", *settings)
    assert_alike(fields(mesh), fields(strip), 1e-2)


@pytest.mark.parametrize("model", ["pressure", "linear"])
def test_modes_agree(rayl, model):
    settings = ["--set", "nu=1e-3", "--count", 2, "--tolerance", 1e-5]
    mesh, strip = both(rayl, "disk", "--model", model, *settings, command="modes")
    for got, want in zip(mesh["modes"], strip["modes"], strict=True):
        assert complex(*got["omega"]) == pytest.approx(complex(*want["omega"]), rel=1e-8)
