# SPDX-License-Identifier: GPL-3.0-or-later
"""Frequency sweeps from a rational fit: their rows against single solves, and their resonances."""

import csv
import re
import resource

import numpy as np
import pytest

from support import CASES, exact_modes

RING = """
local drive = exp(x + 0.4 * y) * vec(1, I)
return {
  domain = annulus { inner = 1, outer = 2 },
  fluid = { c = 1, nu = param("nu", 1e-8) },
  omega = 1,
  source = 1e-12 * (%s),
  model = "linear",
  probes = { { 1.5, 0.2 }, { -0.3, 1.1 } },
}"""
PLAIN = RING % "drive"
STEP = """
return {
  domain = region { outer = polygon {
    { 0, 0 }, { 0.09, 0 }, { 0.09, 0.02, "lid" }, { 0.06, 0.02 },
    { 0.06, 0.01 }, { 0, 0.01, "inlet" },
  } },
  fluid = air { celsius = 20 },
  frequency = 1000,
  walls = { inlet = { port = 1, incident = 1 }, lid = { impedance = 4000 + 5e6 * I / omega } },
  tolerance = 1e-4,
  probes = { { 0.07, 0.004 } },
}"""
TUBE = """
return {
  domain = cylinder { radius = 5e-3, length = 0.2 },
  fluid = air { celsius = 20 },
  frequency = 1000,
  walls = { bottom = { velocity = vec(0, 0, 1e-4) }, top = { radiation = "unflanged" } },
  tolerance = 1e-4,
}"""
PORTS = """
return {
  domain = rectangle { width = 0.1, height = 0.01 },
  fluid = air { celsius = 20 },
  frequency = 1000,
  walls = { left = { port = 1, incident = 1 }, right = { port = 2 } },
  tolerance = 1e-4,
}"""
TEXT = "status", "reason", "warnings"


def sweep(rayl, case, over, *options, **keywords):
    return rayl.solve("sweep", case, "--over", over, "--threads", 1, *options, **keywords)


def table(outcome):
    with open(outcome.folder / "sweep.csv", newline="") as file:
        columns = {name: cells for name, *cells in zip(*csv.reader(file))}
    for name in set(columns) - set(TEXT):
        columns[name] = np.array([float(cell or "nan") for cell in columns[name]])
    for name in [name for name in columns if name.endswith("_re")]:
        columns[name[:-3]] = columns.pop(name) + 1j * columns.pop(name[:-2] + "im")
    return columns


def poles(outcome):
    return np.array([complex(*one["omega"]) for one in outcome.summary["resonances"]])


def size_of(columns, name):
    """A component counts against its vector, and a small power against a part of the losses."""
    if name.endswith(("_power", "_input", "_viscous_loss", "_thermal_loss")):
        losses = columns["wall_viscous_loss"] + columns["bulk_viscous_loss"]
        return np.maximum(abs(columns[name]), losses * (0.01 if name.endswith("_loss") else 1))
    parts = {re.sub(r"(?<=_v)[xyz]|(?<=lagrangian_)[xyz]", axis, name) for axis in "xyz"}
    return np.linalg.norm([columns[part] for part in parts & set(columns)], axis=0)


def check_rows(rayl, case, outcome, rows, *options):
    """Each number against a solve of its own. Returns both tables."""
    fitted, name = table(outcome), outcome.summary["over"][0]["name"]
    values = ",".join(str(value) for value in fitted[name][rows])
    solved = table(sweep(rayl, case, f"{name}={values}", "--no-fit", *options).ok())
    tolerance = outcome.summary["tolerance"]
    assert list(fitted) == list(solved) and set(fitted["status"]) == {"ok"}
    assert fitted["estimated_error"].max() <= tolerance
    for column in set(solved) - {*TEXT, "estimated_error"}:
        found, expected = fitted[column][rows], solved[column]
        if column.startswith("model_error"):
            assert not ((found < expected / 2) | (found > 2 * expected)).any(), column
        else:
            assert (np.isnan(found) == np.isnan(expected)).all(), column
            assert not (abs(found - expected) > tolerance * size_of(solved, column)).any(), column
    return fitted, solved


def rows_at(outcome, omegas):
    return [int(abs(table(outcome)["omega"] - omega).argmin()) for omega in np.real(omegas)]


@pytest.fixture(scope="module")
def dense(module_rayl):
    return sweep(module_rayl, PLAIN, "omega=0.5:2.2:2000").ok()


@pytest.fixture(scope="module")
def exact():
    modes = np.unique(np.round(exact_modes.ring(1, 2, 2.2, nu=1e-8, model="linear"), 11))
    return modes[modes.real > 0.5]


def test_rows_agree_with_single_solves_across_sharp_resonances(rayl, dense, exact):
    assert dense.summary["solves"] <= 30 and dense.summary["fitted_points"] >= 1970
    peaks = rows_at(dense, exact)
    rows = [
        *range(7, 2000, 150),
        *(peak + step for peak in peaks for step in (-1, 0, 1)),
    ]
    fitted, solved = check_rows(rayl, PLAIN, dense, rows)
    assert fitted["p1_l2"].max() > 100 * fitted["p1_l2"].min()
    error = abs(fitted["p1_l2"][rows] / solved["p1_l2"] - 1)
    assert (error <= fitted["estimated_error"][rows] + solved["estimated_error"]).all()


@pytest.mark.parametrize("count", [40, 600])
def test_the_model_error_follows_the_resonances_of_harmonic_2(rayl, count):
    """The few rows of a short sweep each get a rough solve at 2 omega, and many get a fit."""
    modes = np.real(exact_modes.ring(1, 2, 3, nu=1e-8, model="linear"))
    first, last = (modes[abs(modes - omega).argmin()] / 2 for omega in (1.34, 2.6))
    step = (last - first) / (count - 11)
    outcome = sweep(rayl, PLAIN, f"omega={first - 5 * step}:{last + 5 * step}:{count}").ok()
    assert outcome.summary["fitted_points"] > count - 20
    peaks = [5, count - 6]
    fitted, _ = check_rows(rayl, PLAIN, outcome, [*peaks, 3, 6, count // 2, count - 7])
    per_energy = fitted["model_error_p1"] / fitted["p1_l2"] ** 2
    assert per_energy[peaks[1]] > 5 * per_energy[count - 2]


def test_only_the_rows_with_a_large_model_error_warn_of_it(rayl):
    outcome = sweep(rayl, PLAIN.replace("1e-12", "1e-6"), "omega=0.6:0.75:300").ok()
    rows = table(outcome)
    large = np.maximum(rows["model_error_p1"], rows["model_error_v1"]) > 0.05
    assert 0 < large.sum() < 150
    assert [text.count("off the full equations") for text in rows["warnings"]] == list(large)


def test_the_resonances_are_the_exact_modes(dense, exact):
    assert dense.summary["resonances_complete"] and len(exact) == 3
    assert poles(dense).real == pytest.approx(exact.real, rel=1e-9)
    qualities = [one["q"] for one in dense.summary["resonances"]]
    assert qualities == pytest.approx(-exact.real / (2 * exact.imag), rel=1e-5)
    assert all(f"{omega:.7g}" in dense.stdout for omega in exact.real)


@pytest.mark.parametrize("model", ["linear", "pressure", "second-order"])
def test_a_coarse_sweep_does_not_step_over_them(rayl, exact, model):
    coarse = sweep(rayl, PLAIN, "omega=0.5:2.2:2", "--model", model).ok()
    assert coarse.summary["fitted_points"] == 0 and coarse.summary["resonances_complete"]
    assert poles(coarse).real == pytest.approx(exact.real, rel=1e-6)
    assert poles(coarse).imag == pytest.approx(exact.imag, rel=2e-3)


def test_resonances_without_losses_have_no_q_and_reach_the_report(rayl):
    options = "--model", "pressure", "--order", 0, "--report"
    outcome = sweep(rayl, PLAIN, "omega=0.5:1:3", *options).ok()
    (resonance,) = outcome.summary["resonances"]
    omega = min(exact_modes.ring(1, 2, 1))
    assert resonance["q"] is None and resonance["omega"] == pytest.approx([omega, 0], rel=1e-7)
    page = (outcome.folder / "report.html").read_text()
    assert f"{omega:.6g}"[:-1] in page and "lossless" in page and "lossless" in outcome.stdout


def test_a_faint_resonance_is_not_missed(rayl, exact):
    case = RING % "grad(r * r) + 1e-7 * drive"
    omega = exact[0].real
    outcome = sweep(rayl, case, f"omega={omega - 0.1}:{omega + 0.3}:401").ok()
    assert outcome.summary["fitted_points"] > 350
    check_rows(rayl, case, outcome, [98, 99, 100, 101, 102])


def test_the_streaming_of_order_1_is_fitted_too(rayl):
    options = (
        "--model",
        "pressure",
        "--order",
        1,
        "--set",
        "nu=1e-5",
        "--tolerance",
        1e-6,
    )
    outcome = sweep(rayl, PLAIN, "omega=0.9:0.5:300", *options).ok()
    assert outcome.summary["solves"] < 40
    check_rows(rayl, PLAIN, outcome, [5, 100, *rows_at(outcome, poles(outcome)), 250], *options)


@pytest.mark.parametrize(
    "case, over",
    [(STEP, "frequency=500:4000:500"), (TUBE, "frequency=200:1500:500:log")],
    ids=["step", "tube"],
)
def test_open_devices_on_a_mesh(rayl, case, over):
    outcome = sweep(rayl, case, over).ok()
    assert outcome.summary["solves"] <= 30
    check_rows(rayl, case, outcome, [3, 260, *rows_at(outcome, poles(outcome)[:1])])
    if case is STEP:
        assert len(np.loadtxt(outcome.folder / "sweep.s1p", comments=["!", "#"])) == 500


def test_a_curved_horn_with_a_spinning_wave(rayl):
    """A sweep keeps its element modes and the feet on the curved wall; the single solves do not."""
    places = np.linspace(0, 0.1, 40)
    rayl.write("".join(f"{z} {0.01 + 2 * z * z}\n" for z in places), "horn.txt")
    case = TUBE.replace("cylinder { radius = 5e-3, length = 0.2 }", 'duct { profile = "horn.txt" }')
    case = case.replace("vec(0, 0, 1e-4)", "vec(0, 0, 1e-4 + 0.01 * x)")
    outcome = sweep(rayl, case, "frequency=900:1300:60").ok()
    assert outcome.summary["solves"] <= 15
    check_rows(rayl, case, outcome, [13, 41])


@pytest.mark.parametrize("loudest", [300, 450])
def test_a_drive_with_an_azimuthal_order_that_the_highest_frequency_lacks(rayl, loudest):
    fading = f"exp(-((omega / (2 * pi) - {loudest}) / 25) ^ 2)"
    case = TUBE.replace("vec(0, 0, 1e-4)", f"vec(0, 0, 1e-4 + 0.02 * y * {fading})")
    case = case.replace("tolerance = 1e-4", "tolerance = 1e-3, probes = { { 0, 4e-3, 1e-3 } }")
    case = case.replace("length = 0.2", "length = 0.02")
    outcome = sweep(rayl, case, "frequency=300:600:25").ok()
    check_rows(rayl, case, outcome, [(loudest - 300) * 24 // 300 + 1])


def test_the_split_of_the_losses_is_fitted_where_the_walls_take_no_heat(rayl):
    case, options = CASES / "gas-disk.lua", ("--model", "linear", "--tolerance", 1e-6)
    outcome = sweep(rayl, case, "frequency=25e3:55e3:600", *options).ok()
    rows = table(outcome)
    assert rows["wall_thermal_loss"].min() == 0 and outcome.summary["solves"] <= 30
    lowest = int(rows["wall_thermal_loss"].argmin())
    run = rayl.run(case, *options, "--set", f"frequency={rows['frequency'][lowest]}").ok()
    for term in "wall_thermal_loss", "bulk_thermal_loss":
        assert rows[term][lowest] == pytest.approx(run.summary["power"][term], rel=1e-5, abs=0)


def test_order_2_is_fitted_where_a_corner_leaves_it_harmonic_1_alone(rayl):
    case = STEP.replace("walls = {", "source = vec(1, 0), -- {")
    outcome = sweep(rayl, case, "frequency=1000:2500:100").ok()
    assert outcome.summary["solves"] <= 20
    check_rows(rayl, case, outcome, [40, *rows_at(outcome, poles(outcome))])


def test_silence_is_fitted(rayl):
    outcome = sweep(rayl, RING % 'param("loudness", 0) * drive', "omega=1:2:100").ok()
    assert not table(outcome)["p1_l2"].any() and outcome.summary["resonances"] == []


def test_a_notch_in_the_drive_between_the_solves_is_solved(rayl):
    case = RING % "(1 - 0.5 * exp(-((omega - 0.9137) / 0.001) ^ 2)) * drive"
    outcome = sweep(rayl, case, "omega=0.8:1.2:401").ok()
    assert outcome.summary["fitted_points"] > 300
    check_rows(rayl, case, outcome, list(range(108, 120)))


def test_a_shape_that_follows_the_frequency_is_solved_row_by_row(rayl):
    case = PLAIN.replace("outer = 2", "outer = 2 + f").replace("omega = 1", "frequency = f")
    case = 'local f = param("frequency", 1)' + case
    outcome = sweep(rayl, case, "frequency=0.12:0.13:24", "--tolerance", 1e-4).ok()
    assert outcome.summary["solves"] == 24 and not outcome.summary["resonances_complete"]


def test_rows_fail_above_a_cut_off_and_are_fitted_below_it(rayl):
    outcome = sweep(rayl, PORTS, "frequency=2000:20000:200").expect(3)
    rows = table(outcome)
    failed = np.array(rows["status"]) != "ok"
    assert failed[-1] and rows["frequency"][failed].min() == pytest.approx(17160, abs=200)
    assert outcome.summary["fitted_points"] > 100 and not outcome.summary["resonances_complete"]


def test_each_line_of_a_grid_has_its_own_fit(rayl):
    options = "--over", "nu=1e-6,1e-4", "--threads", 2
    grid = sweep(rayl, PLAIN, "omega=0.6:0.8:50", *options).ok()
    for line, (nu, resonance) in enumerate(zip([1e-6, 1e-4], grid.summary["resonances"])):
        alone = sweep(rayl, PLAIN, "omega=0.6:0.8:50", "--set", f"nu={nu}").ok()
        assert resonance == {**alone.summary["resonances"][0], "parameters": {"nu": nu}}
        assert (table(grid)["p1_l2"][line::2] == table(alone)["p1_l2"]).all()


def test_a_fit_resumes_on_two_threads_with_the_same_table(rayl, dense):
    whole = (dense.folder / "sweep.csv").read_bytes()

    def fill():
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(whole) // 2,) * 2)

    over = "omega=0.5:2.2:2000"
    assert "--resume" in sweep(rayl, PLAIN, over, output="out", preexec_fn=fill).expect(1).stderr
    resumed = sweep(rayl, PLAIN, over, "--resume", "--threads", 2, output="out").ok()
    assert " 0 of 2000" not in resumed.stderr
    assert (resumed.folder / "sweep.csv").read_bytes() == whole
    assert resumed.summary["resonances"] == dense.summary["resonances"]
