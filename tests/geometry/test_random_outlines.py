# SPDX-License-Identifier: GPL-3.0-or-later
"""Smooth walls, drawn at random and rounded to a few digits, keep their curvature and resonance."""

import re

import numpy as np
import pytest

ORDERS = np.arange(2, 17)
RADIUS = 0.018
CASE = """return {
  domain = region { outer = %s }, fluid = { c = 343, nu = 1.5e-5 }, frequency = 300,
  source = vec(1, 0), order = 1, tolerance = 1e-5,
}"""
EXACT = (
    CASE
    % f"""curve(function(t)
  local s = 1
  for k = 2, 16 do s = s + param("a" .. k, 0) * cos(k * t) + param("b" .. k, 0) * sin(k * t) end
  return {RADIUS} * s * cos(t), {RADIUS} * s * sin(t)
end)"""
)
FITTED = CASE % 'outline("wall.csv")'


class Wall:
    """r = RADIUS (1 + sum of a cos kt + b sin kt), with amplitudes that fall as 1 / k^2."""

    def __init__(self, seed):
        self.random = np.random.default_rng(seed)
        self.a, self.b = self.random.normal(size=(2, len(ORDERS))) * 0.12 / ORDERS**2

    def radius(self, t, derivative=0):
        waves = np.exp(1j * np.outer(t, ORDERS)) * (1j * ORDERS) ** derivative
        return RADIUS * ((derivative == 0) + (waves @ (self.a - 1j * self.b)).real)

    def least_radius_of_curvature(self):
        r, slope, second = (self.radius(np.linspace(0, 2 * np.pi, 4000), n) for n in range(3))
        return ((r**2 + slope**2) ** 1.5 / abs(r**2 + 2 * slope**2 - r * second)).min()

    def export(self, count, decimals):
        t = (np.arange(count) + self.random.uniform(-0.3, 0.3, count)) * 2 * np.pi / count
        points = 0.05 + 0.05j + self.radius(t) * np.exp(1j * t)
        return "".join(f"{z.real:.{decimals}f},{z.imag:.{decimals}f}\n" for z in points)

    def settings(self):
        return [
            f"--set={name}{k}={value:.17g}"
            for name, values in (("a", self.a), ("b", self.b))
            for k, value in zip(ORDERS, values)
        ]


def fitted_radius(rayl):
    return float(re.search(r"radius of curvature +(\S+)", rayl.check(FITTED).ok().stdout)[1])


@pytest.mark.parametrize("seed", range(12))
def test_coarse_points_invent_no_bend(rayl, seed):
    """Ripples below the rounding of 0.1 mm are lost, so the fit may be blunter, but not sharper."""
    wall = Wall(seed)
    rayl.write(wall.export(80, 4), "wall.csv")
    assert 0.8 < fitted_radius(rayl) / wall.least_radius_of_curvature() < 1.5


@pytest.mark.parametrize("seed", range(100, 104))
def test_finer_points_give_the_curvature(rayl, seed):
    wall = Wall(seed)
    rayl.write(wall.export(160, 6), "wall.csv")
    assert fitted_radius(rayl) == pytest.approx(wall.least_radius_of_curvature(), rel=0.02)


@pytest.mark.parametrize("seed", range(3))
def test_the_first_resonance_is_recovered(rayl, seed):
    """A mean error of the radius of 0.1 mm / sqrt(12 * 80) would shift it by 2e-4."""
    wall = Wall(seed)
    rayl.write(wall.export(80, 4), "wall.csv")
    fitted, exact = (
        rayl.solve("modes", case, "--count", 1, *settings).ok().summary["modes"][0]
        for case, settings in ((FITTED, []), (EXACT, wall.settings()))
    )
    assert fitted["frequency"] == pytest.approx(exact["frequency"], rel=1e-3)
    assert fitted["q"] == pytest.approx(exact["q"], rel=1e-2)


def test_a_wall_of_tangent_arcs_is_solved(rayl):
    """Arcs of radius 20 and 45 mm, whose centres are 20 and 15 mm from the middle."""
    turn, points = np.arctan2(15, 20), []
    for centre, radius, start, end in (20, 20, -turn, turn), (-15j, 45, turn, np.pi - turn):
        angles = np.linspace(start, end, round(radius * (end - start) / 1.5), endpoint=False)
        points.extend(1e-3 * (centre + radius * np.exp(1j * angles)))
    points += [-z for z in points]
    rayl.write("".join(f"{z.real:.4f},{z.imag:.4f}\n" for z in points), "wall.csv")
    assert fitted_radius(rayl) == pytest.approx(0.02, rel=0.15)
    rayl.run(FITTED).ok()
