# SPDX-License-Identifier: GPL-3.0-or-later
"""The area, pressure, flow, power and force of each named wall."""

import numpy as np
import pytest


def totals(outcome, key):
    walls = outcome.ok().summary["walls"]
    return {name: np.array(wall[key]) @ [1, 1j] for name, wall in walls.items()}


@pytest.mark.parametrize("model", ["linear", "pressure", "harmonic-balance"])
def test_a_sliding_wall_feels_stokes_layer(rayl, model):
    case = """return { domain = channel { length = 3e-3, height = 1e-3 }, omega = 5e3,
      fluid = { c = 1500, density = 800, viscosity = 2e-3, bulk_viscosity = 0, nonlinearity = 5 },
      walls = { bottom = { velocity = vec(1e-6 * I, 0) } } }"""
    done = rayl.run(case, "--model", model)
    force = -2e-3 * 1e-6j * np.sqrt(-5e3j * 800 / 2e-3) * 3e-3
    assert totals(done, "force")["bottom"] == pytest.approx([force, 0], abs=1e-7 * abs(force))
    wall = done.summary["walls"]["bottom"]
    assert wall["area"] == pytest.approx(3e-3, rel=1e-12) and wall["impedance"] is None
    assert wall["power"] == pytest.approx((force * -1e-6j).real / 2, rel=1e-7)


def test_a_turning_rod_feels_the_whole_stress(rayl):
    """Its shear has 2 mu V / r beside the vorticity, and in Couette's flow that is most of it."""
    case = """return { domain = annulus { inner = 1, outer = 2 }, fluid = { c = 1, nu = 1 },
      omega = 1e-6, walls = { inner = { velocity = 1e-12 * vec(-y, x) } } }"""
    power = rayl.run(case, "--model", "linear").ok().summary["walls"]["inner"]["power"]
    assert power == pytest.approx(-2 * np.pi * 1e-24 * 4 / 3, rel=1e-6)


ELL = """
return { fluid = { c = 1, nu = 0.02 }, omega = 0.9, source = vec(1e-6, 3e-7 * I),
  domain = region { outer = polygon { { -1, -1, "floor" }, { 1, -1, "end" }, { 1, 0, "shelf" },
                                      { 0, 0, "riser" }, { 0, 1, "top" }, { -1, 1, "back" } } } }"""


def test_the_force_meets_the_tolerance_at_a_re_entrant_corner(rayl):
    coarse, fine = (
        totals(rayl.run(ELL, "--model", "linear", "--tolerance", tolerance), "force")
        for tolerance in (1e-3, 1e-5)
    )
    for name in "shelf", "riser":
        assert abs(coarse[name] - fine[name]).max() < 1e-3 * abs(fine[name]).max()


def test_the_forces_on_a_small_cavity_add_up_to_the_source(rayl):
    done = rayl.run(ELL.replace("c = 1,", "c = 1e4,"), "--model", "linear", "--tolerance", 1e-4)
    assert sum(totals(done, "force").values()) == pytest.approx([3e-6, 9e-7j], rel=1e-6)


def test_a_piston_has_its_own_flow_and_the_impedance_of_a_closed_tube(rayl):
    case = """return { domain = cylinder { radius = 0.2, length = 1 }, fluid = { c = 1, nu = 1e-9 },
      omega = 2, walls = { bottom = { velocity = vec(0, 0, 1e-9) } } }"""
    done, area = rayl.run(case, "--order", 0), np.pi * 0.04
    assert totals(done, "flow")["bottom"] == pytest.approx(-1e-9 * area, rel=1e-10)
    impedance = complex(*done.summary["walls"]["bottom"]["impedance"])
    assert impedance == pytest.approx(1j / np.tan(2) / area, rel=1e-5)
    force = totals(done, "force")["top"]
    assert force == pytest.approx([0, 0, 1e-9j * area / np.sin(2)], abs=1e-15)


@pytest.mark.parametrize("rim", ["", "{ 0.4, 0 },"], ids=["in a corner", "in a flat wall"])
def test_a_piston_beside_a_wall_at_rest_converges(rayl, rim):
    """The walls at rest stay so up to the piston, whose own flow is kept."""
    case = f"""return {{
      domain = polygon {{ {{ 0, 0, "piston" }}, {rim} {{ 1, 0 }}, {{ 1, 0.7 }}, {{ 0, 0.7 }} }},
      fluid = {{ c = 1, nu = 0.004 }}, omega = 1,
      walls = {{ piston = {{ velocity = vec(0, 1e-6) }} }},
      probes = {{ {{ 0, 1e-4 }}, {{ 0.4001, 0 }} }},
    }}"""
    limits = "--tolerance", 1e-5, "--max-unknowns", 40000
    summary = rayl.run(case, "--model", "linear", *limits).ok().summary
    assert summary["walls"]["piston"]["flow"][0] == pytest.approx(-4e-7 if rim else -1e-6, rel=1e-8)
    at_rest = summary["probes"][1 if rim else 0]["harmonics"][0]
    assert abs(complex(*at_rest["vy"])) < 1e-12
