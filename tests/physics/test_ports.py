# SPDX-License-Identifier: GPL-3.0-or-later
"""Ports, against Kirchhoff's waves, Fubini's harmonic, and the laws of any scattering."""

import mpmath as mp
import numpy as np
import pytest

C, RHO, NU, BULK, GAMMA, PRANDTL, OMEGA = 343.0, 1.2, 1.5e-5, 0.6, 1.4, 0.71, 2 * np.pi * 1000
DELTA = np.sqrt(2 * NU / OMEGA)
AIR = (
    f"{{ c = {C}, density = {RHO}, viscosity = {NU * RHO}, bulk_viscosity = {BULK * NU * RHO},"
    f" nonlinearity = 0.4, gamma = {GAMMA}, prandtl = {PRANDTL} }}"
)
PORTS = "{ inlet = { port = 1, incident = 1 }, outlet = { port = 2 } }"


def case(domain, walls=PORTS, more="frequency = 1000"):
    return f"return {{ domain = {domain}, fluid = {AIR}, walls = {walls}, {more} }}"


def pipe(kind, corners):
    """The first side is the inlet, and the one that starts at a marked corner the outlet."""
    names = [', "inlet"'] + [', "outlet"' if len(corner) > 2 else "" for corner in corners[1:]]
    points = ", ".join(f"{{ {p[0]}, {p[1]}{name} }}" for p, name in zip(corners, names))
    return f"{kind} {{ outer = polygon {{ {points} }} }}"


def straight(kind, width, length):
    return pipe(kind, [(0, 0), (width, 0), (width, length, True), (0, length)])


def matrix(outcome):
    return np.array(outcome.ok().summary["scattering"]) @ [1, 1j]


def of_ports(outcome, key):
    return np.array([complex(*port[key]) for port in outcome.summary["ports"]])


def kirchhoff(radius, tube):
    """The wavenumber, from the acoustic, thermal and viscous waves that meet the wall."""
    mp.mp.dps = 40
    s, kappa, stretch = mp.mpc(0, -OMEGA), mp.mpf(NU) / PRANDTL, mp.mpf(NU) * (4 / mp.mpf(3) + BULK)
    quadratic = [
        kappa * (C**2 / s + GAMMA * stretch),
        C**2 + s * (stretch + GAMMA * kappa),
        s**2,
    ]
    sound, heat = sorted(mp.polyroots(quadratic, maxsteps=500, extraprec=500), key=abs)

    def slope(square):
        a = mp.sqrt(square)
        return -a * (
            mp.besselj(1, a * radius) / mp.besselj(0, a * radius) if tube else mp.tan(a * radius)
        )

    def residual(k2):
        shear = -s / NU - k2
        # Each wave's potential over its temperature.
        acoustic, thermal = (s / square + GAMMA * kappa for square in (sound, heat))
        across = acoustic * slope(sound - k2) - thermal * slope(heat - k2)
        return across / acoustic + k2 * (1 - thermal / acoustic) * slope(shear) / shear

    viscous, thermal = (-(1 + tube) * slope(-s / d) / (-s / d * radius) for d in (NU, kappa))
    guess = (OMEGA / C) ** 2 * (1 + (GAMMA - 1) * thermal) / (1 - viscous)
    return complex(mp.sqrt(mp.findroot(residual, (guess, guess * 1.001), tol=1e-40, verify=False)))


@pytest.mark.parametrize(
    "kind, layers", [("revolved", 0.1), ("revolved", 3), ("revolved", 1000), ("region", 1.7)]
)
def test_a_plain_duct_carries_kirchhoffs_wave_and_reflects_nothing(rayl, kind, layers):
    tube = kind == "revolved"
    radius = layers * DELTA
    k = kirchhoff(radius, tube)
    length = min(3 * radius, 1 / abs(k))
    done = rayl.run(case(straight(kind, radius * (2 - tube), length)), "--model", "linear")
    s = matrix(done)
    assert of_ports(done, "wavenumber") == pytest.approx([k, k], rel=1e-8)
    assert abs(s - np.exp(1j * k * length) * np.array([[0, 1], [1, 0]])).max() < 1e-7
    assert "port" not in done.stderr


def test_the_effective_wave_approaches_it_at_third_order(rayl):
    errors = []
    for layers in 20, 80:
        done = rayl.run(case(straight("revolved", layers * DELTA, 0.02)), "--tolerance", 1e-8)
        assert abs(matrix(done)[0, 0]) < 1e-8
        errors.append(abs(of_ports(done, "wavenumber")[0] / kirchhoff(layers * DELTA, True) - 1))
    assert 50 < errors[0] / errors[1] < 80


def test_a_ring_between_two_tubes_reflects_nothing(rayl):
    ring = pipe("revolved", [(2e-5, 0), (1e-3, 0), (1e-3, 2e-3, True), (2e-5, 2e-3)])
    assert abs(matrix(rayl.run(case(ring), "--model", "linear"))[0, 0]) < 1e-7


def step(kind, inlet):
    a, b = 1e-3, 2.3e-3
    return pipe(kind, [(0, -inlet), (a, -inlet), (a, 0), (b, 0), (b, 0.012, True), (0, 0.012)])


@pytest.mark.parametrize("kind, model", [("revolved", "linear"), ("region", "pressure")])
def test_a_step_is_reciprocal_and_passive_and_its_port_can_move(rayl, kind, model):
    near, far = (
        rayl.run(case(step(kind, inlet), more="frequency = 200"), "--model", model)
        for inlet in (6e-3, 0.031)
    )
    s, admittance = matrix(near), 1 / of_ports(near, "impedance")
    assert admittance[0] * s[0, 1] == pytest.approx(admittance[1] * s[1, 0], rel=2e-6)
    powers = [near.summary["walls"][name]["power"] for name in ("inlet", "outlet")]
    assert 0.7 * -powers[0] < powers[1] < -powers[0]
    share = admittance.real / admittance[0].real * abs(s[:, 0]) ** 2
    assert near.summary["absorption"] == pytest.approx(1 - share.sum(), abs=1e-5)
    assert near.summary["transmission_loss"] == pytest.approx(-10 * np.log10(share[1]), abs=1e-4)
    delay = np.array([np.exp(1j * of_ports(near, "wavenumber")[0] * 0.025), 1])
    assert abs(matrix(far) - s * np.outer(delay, delay)).max() < 1e-5
    flow = complex(*near.summary["walls"]["inlet"]["flow"])
    assert flow == pytest.approx((s[0, 0] - 1) * admittance[0], rel=1e-5)


@pytest.mark.parametrize("model", ["second-order", "harmonic-balance"])
def test_a_travelling_wave_steepens_as_fubini_says(rayl, model):
    walls = """{ left = { port = 1, incident = 10 }, right = { port = 2 },
                 top = { slip = true }, bottom = { slip = true } }"""
    length = np.pi * C / OMEGA  # over which the wave that goes back cancels
    domain = f"rectangle {{ width = {length}, height = 0.01 }}"
    probes = f"frequency = 1000, probes = {{ {{ {-length / 2}, 0 }}, {{ {length / 2}, 0 }} }}"
    done = rayl.run(case(domain, walls, probes), "--model", model, "--no-thermal").ok()
    start, end = (complex(*probe["harmonics"][2]["p"]) for probe in done.summary["probes"])
    assert end - start == pytest.approx(-1.2j * np.pi * 10**2 / (2 * RHO * C**2), rel=1e-3)
    assert "products beyond that side are left out" in done.stderr


def test_a_port_close_to_a_step_warns(rayl):
    done = rayl.run(case(step("region", 2e-4))).ok()
    assert "the port 'inlet' is near a change of section" in done.stderr


@pytest.mark.parametrize(
    "kind, more, limit",
    [
        ("region", "frequency = 9000", "8575 Hz"),
        ("revolved", "frequency = 11000", "10459 Hz"),
        ("revolved", "frequency = 6000, source = vec(1, 0, 0)", "5025.5 Hz"),
    ],
)
def test_a_duct_with_more_waves_is_refused(rayl, kind, more, limit):
    assert limit in rayl.run(case(straight(kind, 0.02, 0.05), more=more)).expect(2).stderr
