# SPDX-License-Identifier: GPL-3.0-or-later
"""Harmonic balance where the linear solves iterate, and stop as early as they may."""

import pytest

THIN_LAYERS = """local L = 0.07008
return {
  domain = region { outer = ellipse { a = L, b = 0.654 * L } },
  fluid = water { celsius = 14, thermal = false },
  omega = 33056.22824,
  source = 0.223 * omega * vec(1, 0.76 * I),
  model = "harmonic-balance",
  probes = { { -0.49672 * L, -0.50028 * L } },
}"""

RESONANT = """return {
  domain = region { outer = ellipse { a = 1, b = 1 / 1.3 } },
  fluid = { c = 1, nu = 1e-6 },
  omega = 2.29928817,
  source = 3e-5 * vec(1 + x, I / 2 + x),
  model = "harmonic-balance",
}"""


def test_the_first_grid_holds_what_a_thin_layer_leaves_to_the_mean_flow(rayl):
    """The values are the mesh's."""
    summary = rayl.run(THIN_LAYERS, "--tolerance", 1e-3, "--no-fields").ok().summary
    assert not summary["warnings"] and summary["resolution"]["elements"] == 2
    (probe,) = summary["probes"]
    assert probe["lagrangian"] == pytest.approx([-4.76795e-5, 1.88211e-5], rel=1e-3)
    assert probe["harmonics"][2]["p"] == pytest.approx([644.596, -560.444], rel=1e-5)


def test_a_resonance_that_the_preconditioner_misses_is_found(rayl):
    """Harmonic 2 meets a mode of Q = 19,000. The value is from solves without an early stop."""
    summary = rayl.run(RESONANT, "--tolerance", 1e-3, "--no-fields").ok().summary
    assert summary["harmonics"][2]["pressure_l2"] == pytest.approx(1.512366e-4, rel=1e-4)
