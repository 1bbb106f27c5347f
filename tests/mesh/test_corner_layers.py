# SPDX-License-Identifier: GPL-3.0-or-later
"""An effective model's layers stay bounded where a wall ends in a singular corner."""

import h5py
import numpy as np
import pytest

CAVITY = """
return {
  domain = region {
    outer = polygon { { -1, -1 }, { 1, -1 }, { 1, 0 }, { 0, 0 }, { 0, 1 }, { -1, 1 } },
  },
  fluid = { c = 1, nu = 5e-5 },
  omega = 0.9,
  source = 1e-4 * vec(1, 0.3 * I),
  tolerance = 1e-4,
}
"""


def speeds(outcome):
    with h5py.File(outcome.folder / "result.h5") as file:
        peak = np.hypot(abs(file["mesh/vx1"][:]), abs(file["mesh/vy1"][:])).max()
    return outcome.summary["harmonics"][0]["velocity_l2"], peak


def test_the_velocity_by_a_reentrant_corner_is_near_that_of_the_linear_model(rayl):
    effective = rayl.run(CAVITY, "--model", "pressure", output="effective").ok()
    norm, peak = speeds(effective)
    true_norm, true_peak = speeds(rayl.run(CAVITY, "--model", "linear", output="linear").ok())
    assert norm == pytest.approx(true_norm, rel=0.02) and peak < 4 * true_peak
    assert "Mach" not in effective.stderr
