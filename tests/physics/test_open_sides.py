# SPDX-License-Identifier: GPL-3.0-or-later
"""Open sides, against Hankel's waves and the end corrections of a pipe."""

import numpy as np
import pytest
from scipy import special

C, RHO = 343.0, 1.2
AIR = f"""{{ c = {C}, density = {RHO}, viscosity = 1.8e-5, bulk_viscosity = 1e-5,
             nonlinearity = 0.4, gamma = 1.4, prandtl = 0.71 }}"""


def case(domain, walls, frequency, probes=()):
    listed = ", ".join("{ %s }" % ", ".join(map(str, probe)) for probe in probes)
    return f"""return {{ domain = {domain}, fluid = {AIR}, frequency = {frequency},
      walls = {{ far = {{ open = true }}, {walls} }}, probes = {{ {listed} }} }}"""


def first(outcome, *keys):
    harmonics = [probe["harmonics"] for probe in outcome.ok().summary["probes"]]
    waves = [next(harmonic for harmonic in each if harmonic["k"] == 1) for each in harmonics]
    return np.array([[complex(*wave[key]) for key in keys] for wave in waves])


def impedance(outcome, name):
    return complex(*outcome.ok().summary["walls"][name]["impedance"])


def test_a_cylinder_off_the_centre_radiates_hankels_waves(rayl):
    domain = """region { outer = circle { radius = 0.03, name = "far" },
                         inner = circle { radius = 0.01, center = { 0.007, -0.004 } } }"""
    walls = "inner = { velocity = 1e-4 * normal * (1 + 2 * normal.x * normal.y) }"
    probes = [(0.02, 0.01), (-0.025, 0), (0.04, -0.05), (-3, 2)]
    done = rayl.run(case(domain, walls, 9000, probes), "--order", 0, "--tolerance", 1e-8)
    k, z = 2 * np.pi * 9000 / C, np.array(probes) @ [1, 1j] - (0.007 - 0.004j)
    waves = [special.hankel1(n, k * abs(z)) / special.h1vp(n, k * 0.01) for n in (0, 2)]
    exact = -1e-4j * RHO * C * (waves[0] + waves[1] * np.sin(2 * np.angle(z)))
    assert first(done, "p")[:, 0] == pytest.approx(exact, rel=1e-7)


def test_a_wedge_has_waves_of_fractional_order(rayl):
    a, b, angle = 0.01, 0.02, 1.9

    def at(radius, part):
        return f"{radius * np.cos(part * angle)}, {radius * np.sin(part * angle)}"

    domain = f"""region {{ outer = polygon {{
      {{ {a}, 0, "plane" }}, {{ {b}, 0, "far", through = {{ {at(b, 0.5)} }} }},
      {{ {at(b, 1)}, "plane" }}, {{ {at(a, 1)}, "rod", through = {{ {at(a, 0.5)} }} }} }} }}"""
    walls = f"""plane = {{ slip = true }},
      rod = {{ velocity = 1e-4 * normal * cos(pi * theta / {angle}) }}"""
    probes = [(0.015, 0.003), (-0.1, 0.5)]
    done = rayl.run(case(domain, walls, 4000, probes), "--order", 0, "--tolerance", 1e-8)
    k, z, n = 2 * np.pi * 4000 / C, np.array(probes) @ [1, 1j], np.pi / angle
    exact = special.hankel1(n, k * abs(z)) / special.h1vp(n, k * a) * np.cos(n * np.angle(z))
    assert first(done, "p")[:, 0] == pytest.approx(-1e-4j * RHO * C * exact, rel=1e-7)


def ball(b):
    return f"""revolved {{ outer = polygon {{
      {{ 0, {-b}, "far", through = {{ {b}, 0 }} }}, {{ 0, {b} }},
      {{ 0, 1.4e-3, "ball", through = {{ 1e-3, 0.4e-3 }} }}, {{ 0, -0.6e-3 }} }} }}"""


def test_moving_the_sphere_changes_no_field_on_either_side_of_it(rayl):
    walls = "ball = { velocity = 1e-4 * vec(1, 0.3 * I, 0.5) }"
    probes = [(2e-3, -1.5e-3, 1e-3), (0, 0, -2.7e-3), (0.02, 0.01, -0.03)]
    near, far = (
        first(rayl.run(case(ball(b), walls, 3e4, probes), "--model", "linear"), *keys)
        for b in (2.2e-3, 3e-3)
        for keys in [("p", "vx", "vy", "vz")]
    )
    in_speeds = np.array([1 / (RHO * C), 1, 1, 1])
    assert (abs((near - far) * in_speeds).max(1) < 1e-5 * abs(far * in_speeds).max(1)).all()


def flanged(a, length, b):
    return f"""revolved {{ outer = polygon {{
      {{ 0, {-length}, "piston" }}, {{ {a}, {-length} }}, {{ {a}, 0 }},
      {{ {b}, 0, "far", through = {{ {b * 0.6}, {b * 0.8} }} }}, {{ 0, {b} }} }} }}"""


def unflanged(a, length, wall, b):
    rim, back = a + wall, -length - a
    return f"""revolved {{ outer = polygon {{
      {{ 0, {-length}, "piston" }}, {{ {a}, {-length} }}, {{ {a}, 0 }}, {{ {rim}, 0 }},
      {{ {rim}, {back} }}, {{ 0, {back} }},
      {{ 0, {back - b}, "far", through = {{ {b - back / 2}, {back / 2} }} }}, {{ 0, {b} }} }} }}"""


def end_correction(rayl, domain, a, length):
    k = 1e-3 / a
    walls = "piston = { velocity = vec(0, 0, 1e-6) }"
    inviscid = case(domain, walls, k * C / (2 * np.pi)).replace("e-5", "e-11")
    done = rayl.run(inviscid, "--order", 0, "--tolerance", 1e-4)
    reactance = -impedance(done, "piston").imag * np.pi * a**2 / (RHO * C)
    return (np.arctan(reactance) / k - length) / a


def test_the_flanged_end_correction(rayl):
    assert end_correction(rayl, flanged(0.01, 0.04, 0.03), 0.01, 0.04) == pytest.approx(
        0.82159, abs=1e-3
    )


def test_the_unflanged_end_correction(rayl):
    """A wall of thickness t adds about t log t."""
    walls = np.array([0.04, 0.02, 0.01])
    found = [end_correction(rayl, unflanged(0.01, 0.08, 0.01 * t, 0.1), 0.01, 0.08) for t in walls]
    limit = np.linalg.solve(np.array([walls**0, walls, walls * np.log(walls)]).T, found)[0]
    assert limit == pytest.approx(0.61270, abs=1e-3)


@pytest.mark.parametrize("model", ["pressure", "linear"])
def test_a_baffles_layer_goes_on_beyond_the_arc(rayl, model):
    walls = "piston = { velocity = vec(0, 0, 1e-6) }"
    near, far = (
        impedance(rayl.run(case(flanged(2e-3, 2e-3, b), walls, 2e4), "--model", model), "piston")
        for b in (3e-3, 7e-3)
    )
    assert near == pytest.approx(far, rel=1e-4)


def test_an_arc_that_ends_askew_is_refused(rayl):
    domain = """region { outer = polygon {
      { 0.02, 0, "far", through = { 0, 0.01 } }, { -0.02, 0 } } }"""
    done = rayl.run(case(domain, "outer = { velocity = vec(0, 1e-6) }", 1000)).expect(2)
    assert "straight wall or slip plane through its centre" in done.stderr


def test_a_probe_behind_the_baffle_is_outside(rayl):
    walls = "piston = { velocity = vec(0, 0, 1e-6) }"
    done = rayl.run(case(flanged(2e-3, 2e-3, 5e-3), walls, 2e4, [(0.01, 0, -0.01)])).expect(2)
    assert "outside the domain" in done.stderr
