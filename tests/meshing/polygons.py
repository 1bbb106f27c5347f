# SPDX-License-Identifier: GPL-3.0-or-later
"""Seeded random cases: polygons with angles from 15 to 345 degrees, holes, and narrow gaps."""

import numpy as np
from matplotlib.path import Path

GAP = 0.01  # the least, as a part of the polygon's diameter


def angles(points):
    sides = np.roll(points, -1) - points
    return 180 - np.angle(sides / np.roll(sides, 1), deg=True)


def distance(points, polygon):
    """The least from any of the points to any side, a row for each point."""
    sides = np.roll(polygon, -1) - polygon
    along = (points[:, None] - polygon) / sides
    return abs((along - along.real.clip(0, 1)) * sides)


def contains(polygon, points):
    path = Path(np.c_[polygon.real, polygon.imag])
    return path.contains_points(np.c_[points.real, points.imag])


def star(random, most):
    while True:
        count = random.integers(3, most + 1)
        turns = (np.arange(count) + random.random(count)) / count
        points = random.uniform(0.15, 1, count) * np.exp(2j * np.pi * (turns + random.random()))
        around_origin = np.diff(turns, append=turns[0] + 1).max() < 0.5
        necks = np.sort(distance(points, points))[:, 2]
        if around_origin and abs(angles(points) - 180).max() <= 165 and necks.min() > 2 * GAP:
            return points


def clearance(hole, loops):
    """Negative for a hole that is out of place."""
    dense = np.linspace(hole, np.roll(hole, -1), 16, endpoint=False).ravel()
    if not contains(loops[0], dense).all() or any(contains(hole, loop).any() for loop in loops):
        return -1
    if any(contains(loop, dense).any() for loop in loops[1:]):
        return -1
    return min(min(distance(dense, loop).min(), distance(loop, hole).min()) for loop in loops)


def number(z):
    return f"{{ {z.real:.9f}, {z.imag:.9f} }}"


def polygon(points):
    return f"polygon {{ {', '.join(map(number, points))} }}"


def add_hole(random, loops, least, narrow):
    """Returns its Lua, or None if it found no place. A narrow one is moved up to a wall."""
    for _ in range(100):
        round_ = random.random() < 0.4
        radius, centre = random.uniform(0.04, 0.3), complex(*random.uniform(-0.5, 0.5, 2))
        hole = radius * (np.exp(2j * np.pi * np.arange(64) / 64) if round_ else star(random, 5))
        if clearance(centre + hole, loops) < least:
            continue
        heading = np.exp(2j * np.pi * random.random())
        while narrow and (gap := clearance(centre + hole, loops)) > 1.05 * least:
            centre += heading * (gap - least)
        loops.append(centre + hole)
        if round_:
            return f"circle {{ radius = {radius:.9f}, center = {number(centre)} }}"
        return polygon(centre + hole)
    return None


def random_case(seed):
    random = np.random.default_rng(seed)
    loops = [star(random, 9)]
    least = GAP * abs(loops[0] - loops[0][:, None]).max()
    holes = [add_hole(random, loops, least, narrow=j == 0) for j in range(seed % 3)]
    omega, delta = random.uniform(0.5, 6), 10 ** random.uniform(-2.7, -1.5)
    drive = (
        "source = 1e-3 * vec(1 + y, I * x * y)",
        "walls = { outer = { velocity = 1e-3 * vec(1, 0.5 * I) } }",
    )[seed % 2]
    return f"""return {{
      domain = region {{ outer = {polygon(loops[0])},
        holes = {{ {', '.join(filter(None, holes))} }} }},
      fluid = {{ c = 1, nu = {omega * delta**2 / 2:.6e} }},
      omega = {omega:.6f},
      {drive},
    }}"""
