# SPDX-License-Identifier: GPL-3.0-or-later
"""Boundaries under a pressure, with an impedance or with a membrane."""

import numpy as np
import pytest
from scipy import integrate, special

from physics.devices import error, fields, run, slope, solve
from support.fields import assert_below

BALANCE, SECOND, TIME = "harmonic-balance", "second-order", "time-domain"
DENSITY, NONLINEARITY = 1.3, 0.4
CASE = f"""
local nu, c, P = param("nu", 1e-3), param("c", 1), param("P", 1e-6)
return {{
  domain = %s,
  fluid = {{ c = c, density = {DENSITY}, viscosity = {DENSITY} * nu, bulk_viscosity = 0,
            nonlinearity = {NONLINEARITY}, gamma = param("gamma", 1), prandtl = 0.7 }},
  omega = 2,
  walls = {{ %s }},
  probes = {{ %s }},
}}
"""
X = np.array([0.1, 0.5, 0.9])
BOX = "rectangle { width = 1, height = 0.6, center = { 0.5, 0 } }"
ALONG = ", ".join(f"{{ {x}, 0.1 }}" for x in X)


def tube(left, right, sides="{ slip = true }"):
    return CASE % (BOX, f"left = {left}, right = {right}, top = {sides}, bottom = {sides}", ALONG)


def flow(outcome, wall):
    return complex(*outcome.ok().summary["walls"][wall]["flow"])


@pytest.mark.parametrize("model", ["linear", "pressure"])
def test_a_plane_wave_meets_an_impedance(rayl, model):
    case = tube("{ pressure = P }", "{ impedance = 0.7 - 0.4 * I * omega, pressure = 0.5 * I * P }")
    outcome = run(rayl, case, model, "--tolerance", 1e-9)
    # The normal stress is -a p, and the velocity is a wave's stress over z.
    a = 1 - 2j * 1e-3 * 4 / 3
    k, z, load = 2 / np.sqrt(a), DENSITY * np.sqrt(a), 0.7 - 0.8j
    at_end = [np.exp(1j * k) * (1 - load / z), np.exp(-1j * k) * (1 + load / z)]
    forward, back = np.linalg.solve([[1, 1], at_end], [1e-6, 0.5e-6j])
    exact = (forward * np.exp(1j * k * X) + back * np.exp(-1j * k * X)) / a
    assert_below(error(fields(outcome.ok().summary)["p1"], exact), 1e-8)
    assert_below(error(flow(outcome, "left"), -0.6 * (forward - back) / z), 1e-8)


@pytest.mark.parametrize("model, nu", [("linear", 0.1), ("pressure", 1e-3)])
@pytest.mark.parametrize("impedance", [0, 0.3])
def test_a_sphere_feels_the_whole_normal_stress(rayl, model, nu, impedance):
    walls = f"outer = {{ pressure = P, impedance = {impedance} }}"
    outcome = run(rayl, CASE % ("sphere { radius = 1 }", walls, ""), model, nu=nu)
    k = 2 / np.sqrt(1 - 2j * nu * 4 / 3)
    potential, velocity = special.spherical_jn(0, k), k * special.spherical_jn(0, k, True)
    stress = DENSITY * (2j * potential + 4 * nu * velocity)
    exact = 4 * np.pi * velocity * 1e-6 / (stress - impedance * velocity)
    assert_below(error(flow(outcome, "outer"), exact), 1e-6)


MEMBRANE = "{ membrane = { tension = 0.2, surface_density = 0.5 }, pressure = P * (1 + y) }"


@pytest.mark.parametrize("left", ["{ pressure = P }", MEMBRANE], ids=["pressure", "membrane"])
def test_the_effective_flow_approaches_the_resolved_one(rayl, left):
    case, deltas, errors = tube(left, "{ impedance = 2 }", "{}"), [0.01, 0.005], []
    for delta in deltas:
        options = dict(nu=delta**2, gamma=1.4)
        both = [run(rayl, case, m, "--tolerance", 1e-4, **options) for m in ("pressure", "linear")]
        errors.append([error(*(flow(outcome, w) for outcome in both)) for w in ("left", "right")])
    # Where a layer ends on an impedance, it leaves an error of delta^2 log(delta).
    print("error", errors)
    assert (slope(deltas, errors) > 1.5).all() and np.max(errors[1]) < 1e-3, errors


@pytest.mark.parametrize("model", ["linear", "pressure"])
def test_a_heavy_drum_has_bessel_shapes(rayl, model):
    # The fluid is 1e9 times lighter, and the load has the azimuthal orders 0 and 1.
    film = "membrane = { tension = 1e9, surface_density = 2e9 }"
    walls = f"top = {{ {film}, pressure = 1 + x }}, bottom = {{ pressure = 0 }}"
    case = CASE % ("cylinder { radius = 1, length = 0.5 }", walls, "")
    outcome = run(rayl, case, model, "--tolerance", 1e-4, nu=0.01)
    k = 2 * np.sqrt(2)
    mean = 2 * special.j1(k) / (k * special.j0(k)) - 1
    assert_below(error(flow(outcome, "top"), np.pi * 2j * mean / 8e9), 1e-6)


def test_a_microphone_matches_an_independent_solution(rayl):
    """Taylor-Hood elements of degree 10 to 12, good to 2e-5."""
    case = """
    local r, gap, hole, plate, back = 300e-6, -5e-6, 20e-6, -15e-6, -165e-6
    return {
      domain = revolved { outer = polygon { { 0, 0, "diaphragm" }, { r, 0 }, { r, gap },
        { hole, gap }, { hole, plate }, { r, plate }, { r, back }, { 0, back } } },
      fluid = { c = 345.9, density = 1.18, viscosity = 1.83e-5, bulk_viscosity = 0,
        nonlinearity = 0.4, gamma = 1.4, prandtl = 0.7537 },
      frequency = 1e5,
      walls = { diaphragm = { membrane = { tension = 167, surface_density = 9.28e-3 },
        pressure = 1 } },
    }"""
    outcome = run(rayl, case, "linear", "--tolerance", 1e-3)
    assert_below(error(flow(outcome, "diaphragm"), -1.425402052e-12 + 6.452370028e-12j), 1e-4)


def test_a_travelling_wave_steepens(rayl):
    case = tube("{ pressure = P }", f"{{ impedance = {DENSITY} }}")
    lossy, less = (solve(rayl, case, SECOND, nu=nu) for nu in (4e-4, 2e-4))
    found = {name: 2 * less[name] - lossy[name] for name in less}  # without losses
    # The simple wave has v = P/z - (beta/2) (P/z)^2. At the end the impedance reflects that excess,
    # and the open start sends it back.
    beta, v = 1 + NONLINEARITY / 2, 1e-6 / DENSITY
    back = DENSITY * beta * v**2 * np.exp(4j) / 8 * np.exp(4j)
    growing = -1j * beta * DENSITY * v**2 * X * np.exp(4j * X)
    assert_below(error(found["p2"], growing + back * 2j * np.sin(4 * X)), 1e-4)
    # P + density v^2 is the same all along, and it takes a mean pressure to drive a mean flow.
    assert abs(found["p0"]).max() < 1e-4 * v**2 and abs(found["v0"]).max() < 1e-4 * v**2


def test_a_membrane_between_slip_planes_is_a_piston_on_a_gas_spring(rayl):
    mass, c = 1e6, 1e3
    case = tube("{}", f"{{ membrane = {{ tension = 1, surface_density = {mass} }}, pressure = P }}")
    spring = DENSITY * c**2
    first = -1 / (spring - 4 * mass)
    stiffening = spring * (1 + NONLINEARITY / 2) * first**2 / 2
    for model in SECOND, BALANCE:
        found = solve(rayl, case, model, "--tolerance", 1e-4, nu=0.1, c=c, P=1)
        assert_below(error(found["p0"], [stiffening] * 3), 1e-4)
        assert_below(error(found["p2"], [stiffening / (1 - spring / (16 * mass))] * 3), 1e-4)


def test_harmonic_balance_agrees_with_time_stepping(rayl):
    case = tube("{ pressure = P }", "{ impedance = 2 }")
    balanced, stepped = (
        solve(rayl, case, m, "--tolerance", 1e-3, "--degree", 6, nu=0.1, P=0.03)
        for m in (BALANCE, TIME)
    )
    for name in "p0", "v0", "p1", "p2", "v2":
        assert_below(error(stepped[name], balanced[name]), 1e-3, name)


def test_a_spring_lets_no_mass_through(rayl):
    case = tube("{ pressure = P }", "{ impedance = 1 + 3 * I / omega }")
    found = solve(rayl, case, SECOND)
    carried = (found["p1"].conj() * found["v1"][:, 0]).real / (2 * DENSITY)
    assert_below(error(found["v0"][:, 0], -carried), 1e-5)


def levine_schwinger(ka):
    """The modulus of the reflection at an unflanged end."""

    def integrand(x):
        return np.arctan2(special.j1(x), -special.y1(x)) / (x * np.sqrt(ka + x))

    area = integrate.quad(integrand, 1e-12, ka, weight="alg", wvar=(0, -0.5))[0]
    return np.exp(-2 * ka / np.pi * area)


def reflection(rayl, end, ka):
    walls = (
        f"bottom = {{ pressure = P }}, side = {{ slip = true }}, top = {{ radiation = '{end}' }}"
    )
    case = CASE % ("cylinder { radius = 1, length = 1 }", walls, "")
    summary = run(rayl, case, "pressure", c=2 / ka, nu=1e-12).ok().summary
    ratio = -complex(*summary["walls"]["top"]["impedance"]) * np.pi / (DENSITY * 2 / ka)
    return (ratio - 1) / (ratio + 1)


@pytest.mark.parametrize("end, length, loss", [("flanged", 0.82159, 1), ("unflanged", 0.6127, 0.5)])
def test_a_radiating_end_has_its_known_limits(rayl, end, length, loss):
    r = reflection(rayl, end, 0.01)
    assert np.angle(-r) / 0.02 == pytest.approx(length, rel=1e-3)
    assert (1 - abs(r)) / 1e-4 == pytest.approx(loss, rel=1e-3)


@pytest.mark.parametrize("ka", [0.5, 1.5, 2.8])
def test_an_unflanged_end_reflects_as_levine_and_schwinger_found(rayl, ka):
    assert abs(reflection(rayl, "unflanged", ka)) == pytest.approx(levine_schwinger(ka), rel=0.02)


@pytest.mark.parametrize(
    "right, words",
    [
        ("{ impedance = 1 + I }", "`impedance` on the right wall is complex"),
        ("{ impedance = omega }", "`impedance` on the right wall depends on the frequency"),
        (MEMBRANE, "`membrane` on the right wall"),
    ],
)
def test_time_stepping_names_what_it_cannot_take(rayl, right, words):
    assert words in rayl.check(tube("{ pressure = P }", right), "--model", TIME).expect(2).stderr


@pytest.mark.parametrize(
    "domain, walls, words",
    [
        ("disk { radius = 1 }", f"outer = {MEMBRANE}", "is a membrane, but is not flat"),
        (
            "cylinder { radius = 1, length = 1 }",
            "side = { port = 1 }",
            "is a port, but is not flat",
        ),
        ("duct { profile = { { 0, 1 }, { 1, 2 } } }", "top = { port = 1 }", "a straight duct"),
        (BOX, "left = { pressure = P }, top = { open = true }", "is not an arc"),
        (BOX, "left = { pressure = P, radiation = 'flanged' }", "not one round, flat end"),
        (BOX, "left = { pressure = P / (x - x * y^0 + P - 1e-6) }", "not finite"),
    ],
)
def test_a_boundary_of_the_wrong_shape_is_refused(rayl, domain, walls, words):
    assert words in rayl.check(CASE % (domain, walls, "")).expect(2).stderr


def test_a_hole_in_a_flat_wall_has_a_corner(rayl):
    """A slit of width b in a channel of width 1 has the end correction -ln(sin(pi b/2)) / pi."""
    domain = "region { outer = polygon { { 0, 0, 'hole' }, { 0.25, 0 }, { 0.5, 0, 'mirror' }, "
    domain += "{ 0.5, 3, 'piston' }, { 0, 3, 'mirror' } } }"
    walls = (
        "hole = { pressure = 0 }, mirror = { slip = true }, piston = { velocity = vec(0, 1e-9) }"
    )
    outcome = run(rayl, CASE % (domain, walls, ""), "pressure", "--order", 0, c=1e3, nu=1e-8)
    length = complex(*outcome.ok().summary["walls"]["piston"]["impedance"]) * 0.5j / (2 * DENSITY)
    assert length - 3 == pytest.approx(np.log(np.sqrt(2)) / np.pi, rel=1e-3)
    assert "Mach" not in outcome.stderr


def test_the_flow_into_an_impedance_meets_the_tolerance(rayl):
    """Too large an element at the rim loses a share of the flow that its own error hides."""
    case = """return {
      domain = rectangle { width = 2, height = 0.13 }, fluid = { c = 1, nu = 6e-7 }, omega = 0.6,
      walls = { left = { pressure = 1e-9 }, right = { impedance = 1.6 + I } },
    }"""
    rough, fine = (
        rayl.run(case, "--model", "linear", "--tolerance", tolerance).ok().summary["walls"]["left"]
        for tolerance in (1e-4, 1e-6)
    )
    assert complex(*rough["flow"]) / complex(*fine["flow"]) == pytest.approx(1, rel=1e-4)
