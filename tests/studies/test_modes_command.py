# SPDX-License-Identifier: GPL-3.0-or-later
"""What `rayl modes` prints, stores, draws and refuses."""

import json
import re

import h5py
import numpy as np
import pytest
from scipy import special

from support import ROOT
from support.browser import load_offline

DISK = """return {
  domain = disk { radius = 1 },
  fluid = { c = 1, nu = param("nu", 1e-4) },
  omega = 2, source = vec(1e-8, 0), probes = { { 0.5, 0.2 } },
}"""
ROOTS = {1: 1.8411837813406593, 2: 3.0542369282271404, 0: 3.8317059702075125}


def shapes(folder):
    with h5py.File(folder / "result.h5") as file:
        grids = [file[f"modes/{j + 1}/grid"] for j in range(len(file["omega"]))]
        z, weight = grids[0]["x"][()] + 1j * grids[0]["y"][()], grids[0]["weight"][()]
        return z, weight / weight.sum(), np.array([grid["p1"][()] for grid in grids])


def bessel_shape(m, wave, z):
    k = ROOTS[m]
    square = (1 - (m / k) ** 2) * special.jv(m, k) ** 2 / (2 if m else 1)
    return special.jv(m, k * abs(z)) * wave(m * np.angle(z)) / np.sqrt(square)


def test_lossless_shapes_are_real_cosines_and_sines(rayl):
    done = rayl.solve("modes", DISK, "--order", 0, "--count", 5).ok()
    z, _, p = shapes(done.folder)
    waves = [(1, np.cos), (1, np.sin), (2, np.cos), (2, np.sin), (0, np.cos)]
    for shape, mode, (m, wave) in zip(p, done.summary["modes"], waves, strict=True):
        assert abs(shape - bessel_shape(m, wave, z)).max() < 1e-8
        at_probe = complex(*mode["probes"][0]["p"])
        assert at_probe == pytest.approx(bessel_shape(m, wave, 0.5 + 0.2j), abs=1e-8)
        assert mode["q"] is None and mode["omega"][1] == 0
    assert done.stdout.count(" lossless\n") == 5


@pytest.mark.sanitized
@pytest.mark.parametrize("model", ["pressure", "linear"])
def test_a_damped_double_mode_is_an_orthonormal_pair(rayl, model):
    done = rayl.solve("modes", DISK, "--model", model, "--count", 2, "--set", "nu=0.01").ok()
    z, weight, p = shapes(done.folder)
    assert abs(np.einsum("iab,jab,ab->ij", p.conj(), p, weight) - np.eye(2)).max() < 1e-8
    assert abs(p[0] * z.imag - p[1] * z.real).max() < 1e-8
    mode = done.summary["modes"][0]
    re, im = mode["omega"]
    assert im < 0 and (mode["q"], mode["frequency"]) == (-re / (2 * im), re / (2 * np.pi))


def test_the_defaults_are_six_modes_about_the_cases_omega(rayl):
    summary = rayl.solve("modes", DISK, "--set", "omega=5").ok().summary
    assert summary["near"] == 5 and len(summary["modes"]) == 6 and not summary["warnings"]
    assert summary["modes"][0]["omega"][0] == pytest.approx(5.3, abs=0.01)


def test_a_mode_that_the_walls_do_not_rub_has_no_q_at_order_1(rayl):
    summary = rayl.solve("modes", DISK, "--order", 1, "--near", 3.8, "--count", 1).ok().summary
    assert summary["modes"][0]["q"] is None


def test_the_layer_is_judged_at_the_modes_frequency(rayl):
    def warnings(near, omega):
        options = "--near", near, "--count", 1, "--set", f"omega={omega}", "--set", "nu=0.012"
        return " ".join(rayl.solve("modes", DISK, *options).ok().summary["warnings"])

    assert "not small beside the radius" in warnings(1.8, 50)
    assert not warnings(3.8, 0.1)


@pytest.mark.parametrize("model", ["harmonic-balance", "time-domain"])
def test_a_nonlinear_model_gets_the_linear_modes_and_a_note(rayl, model):
    summary = rayl.solve("modes", DISK, "--model", model, "--count", 1).ok().summary
    assert summary["model"] == "linear" and model in summary["warnings"][0]
    assert summary["modes"][0]["omega"] == pytest.approx([1.8371688488, -0.00422954770272], 1e-9)


def test_overdamped_modes_are_left_out_with_a_warning(rayl):
    """In so narrow a slit, Poiseuille's friction 12 nu / h^2 = 12 stops all k < 6."""
    slit = """return { domain = channel { length = 2, height = 0.01 },
      fluid = { c = 1, nu = 1e-4 }, omega = 2, source = vec(1, 0) }"""
    summary = rayl.solve("modes", slit, "--model", "linear", "--count", 1).ok().summary
    assert summary["warnings"][0].startswith("2 modes are damped too strongly")
    assert abs(complex(*summary["modes"][0]["omega"])) == pytest.approx(
        2 * np.pi / 1.2**0.5, 0.02
    )


@pytest.mark.parametrize(
    "options, reason",
    [
        ("--near 1e6", "--max-unknowns"),
        ("--near 1e30", "--max-unknowns"),
        ("--degree 6", "degree is too low"),
        ("--modes 2", "modes are too few"),
        ("--set nu=1 --model linear", "damping"),
        ("--set nu=1e3", "damping"),
        ("--set nu=1e3 --order 1", "damping"),
    ],
)
def test_what_cannot_be_trusted_is_exit_3_with_the_reason(rayl, options, reason):
    done = rayl.solve("modes", DISK, *options.split()).expect(3)
    assert reason in done.stderr and reason in done.summary["failure"]
    assert done.summary["resolved"] is False
    json.loads((done.folder / "summary.json").read_text(), parse_constant=pytest.fail)


@pytest.mark.parametrize(
    "option", ["--count=0", "--count=201", "--near=0", "--near=-2", "--near=nan"]
)
def test_a_wrong_option_is_named(rayl, option):
    done = rayl.solve("modes", DISK, option).expect(2)
    assert option.split("=")[0] in done.stderr and not done.folder.exists()


def test_chromium_shows_each_mode_offline(rayl, tmp_path):
    done = rayl.solve("modes", DISK, "--count", 3, "--report").ok()
    dom = load_offline(done.folder / "report.html", tmp_path)
    assert dom.count("<img") == 4 and "217.143" in dom
    assert (done.folder / "figures/mode-3.pdf").is_file()
    assert b'Name="p3_re"' in (done.folder / "result.vtu").read_bytes()


def test_a_report_without_modes_says_so(rayl):
    done = rayl.solve("modes", DISK, "--near", 1e6, "--report").expect(3)
    assert "before there was any mode" in (done.folder / "report.html").read_text()


def test_the_manuals_lines_read_a_mode(rayl, monkeypatch):
    rayl.solve("modes", DISK, output="disk.out").ok()
    monkeypatch.chdir(rayl.directory)
    names = {}
    exec(re.search("```python\n(.*?)```", (ROOT / "docs/modes.md").read_text(), re.S)[1], names)
    assert names["p"].shape == names["x"].shape and names["omega"].imag < 0


QUIET_CAN = "return { domain = disk { radius = 0.05 }, fluid = air { celsius = 20 }%s }"


@pytest.mark.parametrize("key, options", [(", frequency = 2000", []), ("", ["--near-hz", 2000])])
def test_modes_need_no_drive(rayl, key, options):
    (mode,) = rayl.solve("modes", QUIET_CAN % key, "--count", 1, *options).ok().summary["modes"]
    assert mode["frequency"] == pytest.approx(2010.507, abs=1e-3)


def test_everything_else_needs_a_drive_and_modes_a_place_to_look(rayl):
    for refused in rayl.run(QUIET_CAN % ""), rayl.check(QUIET_CAN % ", frequency = 2000"):
        assert ":1: nothing drives the fluid" in refused.expect(2).stderr
    assert "--near-hz" in rayl.solve("modes", QUIET_CAN % "").expect(2).stderr
    both = rayl.solve("modes", QUIET_CAN % "", "--near", 1, "--near-hz", 1)
    assert "not both" in both.expect(2).stderr
