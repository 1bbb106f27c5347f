# SPDX-License-Identifier: GPL-3.0-or-later
"""Sharp tips, sloped walls and several holes, against solutions that need no mesh."""

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import hankel1, jvp

from mesh.probes import fields
from support.fields import assert_below, error

HOLES = [(0.45 + 0.1j, 0.3), (-0.3 + 0.45j, 0.2), (-0.35 - 0.4j, 0.25)]
PROBES = np.array([0.05, 0.8 + 0.3j, -0.7j, -0.55 + 0.45j])


def point(z):
    return f"{{ {z.real:.17g}, {z.imag:.17g} }}"


def sector_wavenumbers(angle, count):
    """The roots of J' of the orders m pi / angle."""
    k = np.linspace(0.1, 16, 400)
    roots = [
        brentq(lambda x: jvp(order, x), k[i], k[i + 1], xtol=1e-14)
        for order in np.pi / angle * np.arange(8)
        for i in np.flatnonzero(np.diff(np.sign(jvp(order, k))))
    ]
    return np.sort(roots)[:count]


@pytest.mark.parametrize("degrees", [15, 345])
def test_the_modes_of_a_sector(rayl, degrees):
    start, middle, end = np.exp(1j * (0.3 + np.radians(degrees) * np.array([0, 0.5, 1])))
    case = f"""return {{ fluid = {{ c = 1, nu = 1e-8 }}, domain = polygon {{ {{ 0, 0 }},
      {{ {start.real:.17g}, {start.imag:.17g}, through = {point(middle)} }}, {point(end)} }} }}"""
    options = "--order", 0, "--near", 0.1, "--count", 4, "--tolerance", 1e-6, "--no-fields"
    found = [mode["omega"][0] for mode in rayl.solve("modes", case, *options).ok().summary["modes"]]
    assert_below(error(np.sort(found), sector_wavenumbers(np.radians(degrees), 4)), 1e-9)


def fundamental_solution(k):
    """At the probes, for a unit force along x: the normal derivative is n_x on every wall."""
    turns = np.exp(2j * np.pi * np.arange(240) / 240)
    circles = [(0, 1, 1.3)] + [(centre, radius, 0.7) for centre, radius in HOLES]
    walls = np.concatenate([centre + radius * turns for centre, radius, _ in circles])
    charges = np.concatenate([centre + radius * at * turns[::2] for centre, radius, at in circles])
    normals, arms = np.tile(turns, len(circles)), walls[:, None] - charges
    slopes = -k * hankel1(1, k * abs(arms)) * (arms.conj() * normals[:, None]).real / abs(arms)
    strengths = np.linalg.lstsq(slopes, normals.real, rcond=None)[0]
    assert abs(slopes @ strengths - normals.real).max() < 1e-9
    return hankel1(0, k * abs(PROBES[:, None] - charges)) @ strengths


def test_three_holes(rayl):
    holes = (f"circle {{ radius = {radius}, center = {point(z)} }}" for z, radius in HOLES)
    case = f"""return {{
      domain = region {{ outer = circle {{ radius = 1 }}, holes = {{ {", ".join(holes)} }} }},
      fluid = {{ c = 1, nu = 1e-8 }}, omega = 2.2, source = vec(1e-6, 0),
      probes = {{ {", ".join(map(point, PROBES))} }} }}"""
    summary = rayl.run(case, "--order", 0, "--tolerance", 1e-7, "--no-fields").ok().summary
    assert_below(error(fields(summary)["p1"], 1e-6 * fundamental_solution(2.2)), 1e-7)
