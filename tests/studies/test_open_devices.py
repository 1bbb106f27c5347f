# SPDX-License-Identifier: GPL-3.0-or-later
"""Modes, the power budget and sweeps of devices that are not sealed."""

import csv
import importlib

import numpy as np
import pytest
from scipy import special

LOSSES = ["wall_viscous_loss", "wall_thermal_loss", "bulk_viscous_loss", "bulk_thermal_loss"]

# Between planes of symmetry the wave is plane, and only the bulk damps it.
PIPE = """
local nu = 1e-4
return {
  domain = rectangle { width = 1, height = 0.2 },
  fluid = { c = 1, nu = nu },
  walls = { top = { slip = true }, bottom = { slip = true }, right = %s },
}
"""
STEP = """
return {
  domain = duct { profile = { { 0, 2e-3 }, { 0.012, 2e-3 }, { 0.012, 1e-3 }, { 0.02, 1e-3 } } },
  fluid = air { celsius = 20 },
  frequency = 3000,
  walls = { bottom = { port = 1, incident = 1 }, top = %s },
  tolerance = 1e-3,
}
"""


def modes_of(rayl, case, *options):
    modes = rayl.solve("modes", case, *options).ok().summary["modes"]
    return np.sort_complex([complex(*mode["omega"]) for mode in modes])


@pytest.mark.parametrize("model", ["pressure", "linear"])
@pytest.mark.parametrize("impedance", [0, 0.2])
def test_the_modes_of_a_pipe_with_a_loaded_end(rayl, model, impedance):
    """With the modulus a = 1 - i omega nu, cot(omega / sqrt a) = i Z / sqrt a."""
    found = modes_of(
        rayl,
        PIPE % f"{{ impedance = {impedance}, pressure = 0 }}",
        "--model",
        model,
        "--near",
        5,
        "--count",
        2,
    )
    omegas = np.pi * np.array([1.5, 2.5]) + 0j
    for _ in range(10):
        root = np.sqrt(1 - 1e-4j * omegas)
        omegas = root * (np.pi * np.array([1.5, 2.5]) - 1j * np.arctanh(impedance / root))
    np.testing.assert_allclose(found, omegas, rtol=1e-5)


def test_the_search_goes_on_from_the_lowest_mode_to_as_many_as_were_asked_for(rayl):
    found = modes_of(rayl, PIPE % "{ pressure = 0 }", "--near", 1.5, "--count", 4, "--order", 0)
    np.testing.assert_allclose(found, np.pi * np.array([0.5, 1.5, 2.5, 3.5]), rtol=1e-5)


def test_the_mode_of_a_membrane_over_a_thin_fluid(rayl):
    drum = """return {
      domain = cylinder { radius = 1, length = 0.5 },
      fluid = { c = 100, density = 1e-12, viscosity = 1e-15, bulk_viscosity = 0, nonlinearity = 1 },
      walls = { top = { membrane = { tension = 1, surface_density = 1 } } },
    }"""
    modes = rayl.solve("modes", drum, "--near", 2.5, "--count", 1).ok().summary["modes"]
    assert modes[0]["omega"][0] == pytest.approx(special.jn_zeros(0, 1)[0], rel=1e-5)


@pytest.mark.parametrize(
    "model, tolerance, end",
    [
        ("linear", 1e-3, "{ impedance = 100 - 300 * I }"),
        ("pressure", 2e-2, "{ impedance = 100 - 300 * I }"),
        ("pressure", 2e-2, "{ port = 2 }"),
    ],
)
def test_the_budget_closes_with_openings(rayl, model, tolerance, end):
    summary = rayl.run(STEP % end, "--model", model).ok().summary
    power, walls = summary["power"], summary["walls"]
    lost = sum(power[name] for name in LOSSES)
    assert power["wall_input"] / lost == pytest.approx(1, rel=tolerance)
    assert -(walls["bottom"]["power"] + walls["top"]["power"]) / lost == pytest.approx(
        1, rel=tolerance
    )


def test_a_sweep_has_the_ports_and_writes_touchstone(rayl, monkeypatch):
    monkeypatch.setitem(vars(np), "complex", complex)  # which Debian 12's scikit-rf still uses
    skrf = importlib.import_module("skrf")
    case = STEP % "{ port = 2 }"
    folder = rayl.solve("sweep", case, "--over", "frequency=4000,3000", "--threads", 1).ok().folder
    with open(folder / "sweep.csv") as table:
        _, row = csv.DictReader(table)

    def cell(name):
        return complex(float(row[name + "_re"]), float(row[name + "_im"]))

    single = rayl.run(case).ok().summary
    matrix = np.array([[cell(f"s{i}{j}") for j in "12"] for i in "12"])
    np.testing.assert_allclose(matrix, np.array(single["scattering"]) @ [1, 1j], atol=1e-8)
    assert cell("bottom_impedance") == pytest.approx(
        complex(*single["walls"]["bottom"]["impedance"])
    )
    assert float(row["transmission_loss"]) == pytest.approx(single["transmission_loss"])

    network = skrf.Network(str(folder / "sweep.s2p"))
    assert list(network.f) == pytest.approx([3000, 4000])
    impedances = np.diag([cell("zc1"), cell("zc2")])
    expected = (np.eye(2) + matrix) @ np.linalg.inv(np.eye(2) - matrix) @ impedances
    np.testing.assert_allclose(network.z[0], expected.conj(), rtol=1e-8)
    assert network.s[0, 0, 1] == pytest.approx(network.s[0, 1, 0], rel=1e-4)
