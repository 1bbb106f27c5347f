# SPDX-License-Identifier: GPL-3.0-or-later
"""Regions far from a disk on the strip, against the mesh."""

import pytest

CASE = """return {{
  domain = region {{ outer = curve(function(t) {} end) }},
  fluid = {{ c = 1, nu = 1e-3 }},
  omega = 3.3,
  source = 1e-4 * vec(1, I / 2),
  probes = {{ {{ 0, 0 }}, {{ 0.3, 0.1 }} }},
}}"""

TILTED = "local x, y = cos(t + 0.4), sin(t + 0.4) / 8; return x - 0.3 * y, y + 0.3 * x"
LOBES = "local r = 1 + 0.1 * cos(2 * t) + 0.04 * sin(3 * t + 0.4); return r * cos(t), r * sin(t)"


def test_a_long_ellipse_is_factored_on_the_strip(rayl):
    """The values are the mesh's."""
    summary = rayl.run(CASE.format(TILTED), "--model", "linear", "--no-fields").ok().summary
    assert summary["resolution"]["elements"] == 1 and not summary["warnings"]
    wave = summary["probes"][1]["harmonics"][0]
    assert wave["p"] == pytest.approx([-2.4976217474e-05, -2.2381728468e-06], abs=2e-13)
    assert wave["vx"] == pytest.approx([-5.6948844861e-06, 4.2244929165e-05], abs=2e-13)


def test_the_drift_at_the_centre_needs_no_finer_grid(rayl):
    """The value is the mesh's. With a pole there, the run would take ten times these unknowns."""
    options = ["--model", "second-order", "--tolerance", 1e-5, "--no-fields"]
    summary = rayl.run(CASE.format(LOBES), *options).ok().summary
    assert summary["resolution"]["unknowns"] < 40000 and not summary["warnings"]
    centre = summary["probes"][0]
    assert centre["lagrangian"] == pytest.approx([4.712798e-11, -2.403078e-12], abs=5e-16)
