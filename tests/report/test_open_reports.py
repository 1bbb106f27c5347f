# SPDX-License-Identifier: GPL-3.0-or-later
"""The reports of a device with ports."""

import html
import re

import numpy as np
from matplotlib import image
from scipy import ndimage

from support import CASES

# A lossless duct whose width halves reflects a third of the pressure at low frequencies.
STEP = """
return {
  domain = region { outer = polygon {
    { -3, 0 }, { 3, 0, "outlet" }, { 3, 0.5 }, { 0, 0.5 }, { 0, 1 }, { -3, 1, "inlet" },
  } },
  fluid = { c = 1, nu = 1e-8 },
  omega = 0.001,
  order = 0,
  tolerance = 1e-3,
  walls = { inlet = { port = 1, incident = 1e-6 }, outlet = { port = 2 } },
}
"""


def test_a_run_lists_the_scattering_matrix(rayl):
    page = html.unescape((rayl.run(STEP, "--report").ok().folder / "report.html").read_text())
    decibels = [float(value) for value in re.findall(r"\((-?[\d.]+) dB\)", page)]
    assert np.allclose(decibels, 20 * np.log10([1 / 3, 2 / 3, 4 / 3, 1 / 3]), atol=0.011)


def test_a_sweep_plots_the_ports_on_a_logarithmic_axis(rayl):
    rayl.write(STEP, "step.lua")
    rayl("sweep", "step.lua", "--over", "omega=0.001:0.1:3", "--report", "-o", "out").ok()
    figures = rayl.directory / "out/figures"
    for name in "scattering-amplitude scattering-phase absorption impedance-amplitude".split():
        assert (figures / f"{name}.pdf").exists()

    # The marks are thicker than the line. Evenly spaced, the middle one would be half way.
    red, green, blue = image.imread(figures / "transmission-loss.png")[..., :3].T
    curve = (red < 0.05) & (abs(green - 0.447) < 0.02) & (abs(blue - 0.698) < 0.02)
    marks = np.flatnonzero(ndimage.binary_erosion(curve, np.ones((7, 7))).any(axis=1))
    inner = marks[(marks > marks[0] + 20) & (marks < marks[-1] - 20)]
    assert abs((inner.mean() - marks[0]) / np.ptp(marks) - np.log10(50.5) / 2) < 0.02


def test_a_wall_that_only_shakes_has_no_impedance_plot(rayl):
    over = "--over", "frequency=1.7e6:1.8e6:2"
    rayl("sweep", CASES / "capillary.lua", *over, "--order", 1, "--report", "-o", "out").ok()
    assert (rayl.directory / "out/figures/p1-norm.png").exists()
    assert not list(rayl.directory.glob("out/figures/impedance*"))
