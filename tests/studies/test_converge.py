# SPDX-License-Identifier: GPL-3.0-or-later
"""rayl converge, against errors that an independent solver found for the paper's ring."""

import csv
import math

import h5py
import numpy as np
import pytest

from support import CASES

RING = CASES / "ring.lua"
EPS = "eps=0.08,0.04,0.02,0.01"
# Orders 0, 1 and 2, then order 2 as published.
TABLE = [
    [4.11e-1, 1.06e-1, 1.13e-3, 2.70e-2],
    [2.25e-1, 1.54e-2, 1.79e-4, 7.09e-3],
    [1.14e-1, 2.27e-3, 2.35e-5, 1.79e-3],
    [5.71e-2, 4.01e-4, 3.00e-6, 4.46e-4],
]


def converge(rayl, *arguments, case=RING):
    return rayl.solve("converge", case, *arguments)


def rows_of(outcome):
    with open(outcome.folder / "converge.csv", newline="") as file:
        return list(csv.DictReader(file))


def three_digits(values):
    return [float(f"{value:.2e}") for value in values]


@pytest.fixture(scope="module")
def corrected(module_rayl):
    return converge(module_rayl, "--over", EPS).ok()


def test_the_errors_of_the_corrected_models(corrected):
    points = corrected.summary["convergence"]
    assert [point["value"] for point in points] == [0.08, 0.04, 0.02, 0.01]
    assert [three_digits(point["errors"]) for point in points] == [row[:3] for row in TABLE]
    assert points[1]["errors"][:2] == pytest.approx([0.225099440, 0.0153572444], 1e-5)
    assert points[2]["errors"][:2] == pytest.approx([0.114169194, 0.00226601755], 1e-4)


def test_the_published_order_2_has_slope_2(rayl):
    points = converge(rayl, "--over", EPS, "--published").ok().summary["convergence"]
    assert three_digits(point["errors"][2] for point in points) == [row[3] for row in TABLE]
    assert points[-1]["slopes"][2] == pytest.approx(2, abs=0.02)


def test_slopes_and_fields(corrected):
    first, *_, before, last = corrected.summary["convergence"]
    assert first["slopes"] == [None] * 3
    expected = [math.log2(a / b) for a, b in zip(before["errors"], last["errors"])]
    assert last["slopes"] == pytest.approx(expected)
    assert last["slopes"][2] == pytest.approx(3, abs=0.03)
    assert last["fields"]["p2"][:2] == [None, None]
    for name, errors in last["fields"].items():
        assert errors[2] < 0.6 * before["fields"][name][2], name


def test_the_files_and_the_screen_agree(corrected):
    summary = corrected.summary
    assert summary["parameters"] == {"amplitude": 45, "swirl": 1, "omega": 15}
    for row, point in zip(rows_of(corrected), summary["convergence"], strict=True):
        assert (float(row["eps"]), row["status"]) == (point["value"], "ok")
        assert [float(row[f"error{n}"]) for n in range(3)] == point["errors"]
        assert float(row["error1_v0"]) == point["fields"]["v0"][1]
        assert f"{point['errors'][2]:.3e}" in corrected.stdout


def test_a_field_error_is_that_of_two_runs(rayl):
    """With one fixed grid for all models, the difference can be integrated from their files."""
    options = "--degree", 48, "--modes", 32, "--set", "amplitude=5", "--tolerance", 1e-5
    point = converge(rayl, "--over", "eps=0.2", "--model", "velocity", *options).ok()
    fields = []
    for model in "velocity", "harmonic-balance":
        run = rayl.run(RING, "--set", "eps=0.2", "--model", model, *options).ok()
        with h5py.File(run.folder / "result.h5") as file:
            grid = file["grid"]
            radii = np.hypot(grid["x"][1:-1, 0], grid["y"][1:-1, 0])
            series = np.polynomial.chebyshev.chebfit(4 * radii - 7, grid["p1"][1:-1, :-1], 30)
        nodes, weights = np.polynomial.legendre.leggauss(40)
        fields.append(
            np.polynomial.chebyshev.chebval(nodes, series) * (weights * (nodes + 7)) ** 0.5
        )
    expected = np.linalg.norm(fields[0] - fields[1]) / np.linalg.norm(fields[1])
    assert point.summary["convergence"][0]["fields"]["p1"][2] == pytest.approx(expected, 1e-4)


def test_a_failed_point_says_so_and_the_rest_go_on(rayl):
    outcome = converge(rayl, "--over", "eps=0,0.04").expect(3)
    failed, good = outcome.summary["convergence"]
    assert not outcome.summary["resolved"] and "1 of 2 points failed, at eps = 0" in outcome.stderr
    assert failed["errors"] == [None] * 3 and "nu" in failed["failure"]
    assert three_digits(good["errors"]) == TABLE[1][:3]
    assert [row["status"] for row in rows_of(outcome)] == ["invalid", "ok"]


def test_an_unresolved_reference_gives_no_errors(rayl):
    outcome = converge(rayl, "--over", "eps=0.08", "--harmonics", 2).expect(3)
    assert outcome.summary["convergence"][0]["errors"] == [None] * 3
    assert "the full equations" in rows_of(outcome)[0]["reason"]


def test_thermal_losses_are_left_out_where_the_fluid_lacks_its_second_order(rayl):
    case = """return {
      domain = disk { radius = 0.01 }, frequency = 3000,
      fluid = { c = 343, density = 1.2, viscosity = 1.8e-5, bulk_viscosity = 0, nonlinearity = 0.4,
                gamma = 1.4, prandtl = 0.7 },
      source = param("force", 1) * vec(1, 0), tolerance = 1e-6 }"""
    told = converge(rayl, "--over", "force=100", "--no-thermal", case=case).ok().summary
    untold = converge(rayl, "--over", "force=100", case=case).ok().summary
    assert untold["no_thermal"] and "thermal losses" in untold["warnings"][0]
    assert untold["convergence"] == told["convergence"]


def test_a_zero_source_has_no_error(rayl):
    summary = converge(rayl, "--over", "amplitude=0").ok().summary
    assert summary["convergence"][0]["errors"] == [0, 0, 0]


@pytest.mark.parametrize(
    "arguments, words",
    [
        ([], "--over is missing"),
        (["--over", "esp=0.1"], "did you mean 'eps'"),
        (["--over", "eps=0.1", "--over", "swirl=1"], "one --over"),
        (["--over", "eps=0.1", "--model", "linear"], "--model pressure"),
        (["--over", "eps=0.1", "--order", 1], "not an option of 'converge'"),
    ],
)
def test_mistakes(rayl, arguments, words):
    outcome = converge(rayl, *arguments).expect(2)
    assert words in outcome.stderr and not outcome.folder.exists()
