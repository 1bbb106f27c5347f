# SPDX-License-Identifier: GPL-3.0-or-later
"""Heat is surveyed like a force, so that a coarse grid cannot miss it."""

import numpy as np
import pytest

CELL = """
return {
  domain = disk { radius = 0.01 },
  fluid = air { celsius = 20 },
  frequency = 20,
  model = "linear",
  tolerance = 1e-6,
  heat = %s,
  %s
  probes = { { 0.002, 0.001 } },
}
"""
RING = "exp(-((r - 0.0063) / 5e-5)^2)"


@pytest.mark.parametrize("source", ["", "source = 1e-9 * vec(x, y) * exp(-(r / 4e-4)^2),"])
def test_a_thin_ring_of_heat_raises_the_pressure_by_its_power(rayl, source):
    summary = rayl.run(CELL % (RING, source)).ok().summary
    (first,) = summary["probes"][0]["harmonics"]
    mean_heat = 2 * 0.0063 * 5e-5 * np.sqrt(np.pi) / 0.01**2
    # The thermal layer is 0.6 mm thick, and takes away about 2 % of the pressure.
    assert abs(complex(*first["p"])) == pytest.approx(0.4 * mean_heat / (40 * np.pi), rel=0.04)


def test_heat_with_a_kink_is_refused_with_its_place(rayl):
    done = rayl.run(CELL % ("sqrt((x - 0.003)^2)", ""), "--max-unknowns", 100000).expect(3)
    assert "the heat cannot be resolved" in done.stderr and "roughest near (0.00" in done.stderr
