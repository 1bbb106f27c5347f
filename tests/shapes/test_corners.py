# SPDX-License-Identifier: GPL-3.0-or-later
"""Outlines with corners, sampled from walls that are known exactly."""

import numpy as np
import pytest
from pytest import approx

WALL = 'region { outer = outline("wall.csv") }'
ELL = np.array([-2 - 2j, 2 - 2j, 2, 0, 2j, -2 + 2j])


def write(shapes, z, decimals):
    rows = np.transpose([z.real, z.imag])
    np.savetxt(shapes.folder / "wall.csv", rows, f"%.{decimals}f", ",")


def along(vertices, count, offset=0.0):
    """Equal steps round a polygon."""
    closed = np.append(vertices, vertices[0])
    length = np.append(0, np.cumsum(abs(np.diff(closed))))
    return np.interp((np.arange(count) + offset) / count * length[-1], length, closed)


def corner_error(section, vertices):
    assert len(section.corners) == len(vertices), section.warning
    return max(min(abs(side.z[0] - vertices)) for side in section.corners)


@pytest.mark.parametrize("vertices", [ELL, ELL[:3], np.array([0, 30, 30 + 10j, 29 + 10j, 1j])])
def test_bare_vertices(shapes, vertices):
    write(shapes, vertices, 0)
    section = shapes(WALL)
    assert corner_error(section, vertices) < 1e-12
    assert {side.form for side in section.sides} == {"straight"}
    assert section.tolerance == 1e-5


def test_round_numbers_along_straight_sides_are_exact(shapes):
    write(shapes, along(ELL, 160), 1)
    assert corner_error(shapes(WALL), ELL) < 1e-12


@pytest.mark.parametrize("decimals", [2, 3, 6, 12])
@pytest.mark.parametrize("count, offset", [(96, 0), (101, 0.4), (997, 0.7)])
def test_corners_between_rounded_points(shapes, decimals, count, offset):
    vertices = ELL * np.exp(0.3j) + 0.123
    write(shapes, along(vertices, count, offset), decimals)
    section = shapes(WALL)
    assert corner_error(section, vertices) < max(1.5 * 10.0**-decimals, 1e-10)
    assert {side.form for side in section.sides} == {"straight"}


def test_measured_points(shapes):
    noise = np.random.default_rng(1).normal(0, 2e-3, (2, 800))
    write(shapes, along(ELL, 800, 0.5) + noise[0] + 1j * noise[1], 6)
    section = shapes(WALL)
    assert corner_error(section, ELL) < 3 * 2e-3
    assert "rougher than their digits" in section.warning


@pytest.mark.parametrize("count, decimals", [(13, 10), (60, 4), (400, 3), (400, 8)])
def test_an_arc_on_a_side_that_is_given_by_its_ends(shapes, count, decimals):
    write(shapes, np.append(np.exp(1j * np.linspace(0, np.pi, count)), 1), decimals)
    section = shapes(WALL)
    assert sorted(side.form for side in section.sides) == ["arc", "straight"]
    assert section.area == approx(np.pi / 2, abs=3 * 10.0**-decimals)


@pytest.mark.parametrize("decimals", [3, 5, 9])
def test_a_curved_side_is_smoothed_within_the_rounding(shapes, decimals):
    x = np.linspace(0, 4, 200)
    write(shapes, np.append(x + 0.3j * np.sin(2 * x), [4 + 2j, 2j]), decimals)
    section = shapes(WALL)
    (wave,) = [side for side in section.sides if side.form == "curved"]
    assert len(section.corners) == 4
    error = wave.z.imag - 0.3 * np.sin(2 * wave.z.real)
    assert max(abs(error)) < max(1.5 * 10.0**-decimals, 2e-7)
    assert max(abs(wave.curvature)) < 1.7


def test_a_smooth_outline_keeps_its_tolerance(shapes):
    t = np.linspace(0, 2 * np.pi, 40, endpoint=False)
    write(shapes, 5 * np.cos(t) + 1j * np.sin(t), 8)
    section = shapes(WALL)
    assert (len(section.sides), section.tolerance) == (1, 1e-8)


def test_smooth_false_joins_the_points(shapes):
    write(shapes, np.exp(2j * np.pi * np.arange(25) / 24), 12)
    section = shapes('outline("wall.csv", { smooth = false })')
    assert section.area == approx(12 * np.sin(np.pi / 12))


def test_faults_do_not_pass_for_corners(shapes):
    ring = np.exp(2j * np.pi * np.arange(200) / 200)
    write(shapes, ring[:150], 6)
    assert "does not close" in shapes.refusal(WALL)
    write(shapes, ring * (1 + 0.1 * (np.arange(200) == 70)), 6)
    assert "stray point" in shapes.refusal(WALL)
    write(shapes, np.random.default_rng(2).permutation(ring), 6)
    assert "in order" in shapes.refusal(WALL)
