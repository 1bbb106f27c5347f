# SPDX-License-Identifier: GPL-3.0-or-later
"""A model's own error: where it shows, --verify, and the model `auto`."""

import csv

import pytest

STRETCHED = """
return {
  domain = annulus { inner = 0.265, outer = 1 },
  fluid = { c = 1, nu = 8.48e-05 },
  omega = 3.673280947,
  walls = { inner = { velocity = 0.000749 * vec(x, -0.99 * y) } },
  tolerance = 1e-5, %s
}
"""
DUCT = """
return {
  domain = channel { length = 2 * pi, height = 1 },
  fluid = { c = 1, nu = param("nu", 1e-6) },
  omega = param("omega", 0.7),
  source = vec(param("force", 1e-8) * sin(x), 0),
  model = "auto", tolerance = 1e-5,
}
"""
FIELDS = ["p1", "v1", "p0", "v0", "p2", "v2", "lagrangian"]


def test_a_lagrangian_mean_that_is_far_off_is_announced(rayl):
    done = rayl.run(STRETCHED % "").ok()
    assert list(done.summary["model_error"]) == FIELDS and not done.summary["model_error_measured"]
    assert done.summary["model_error"]["lagrangian"] > 0.28 / 3
    assert "in lagrangian" in done.stderr and "in p1" not in done.stderr
    assert "Model error, estimated: p1" in done.stdout

    verified = rayl.run(STRETCHED % "", "--verify").ok().summary
    assert verified["model_error_measured"]
    assert verified["model_error"]["lagrangian"] == pytest.approx(0.28, abs=0.005)
    assert rayl.run(STRETCHED % 'fields = { "p1", "v1" },').ok().stderr == ""


@pytest.mark.parametrize(
    "options, model",
    [
        ("", "pressure"),
        ("--set nu=1e-3 --fields p1", "pressure"),
        ("--set nu=1e-3", "second-order"),
        ("--set nu=0.05 --fields p1,v1", "linear"),
        ("--fields v0 --accuracy 1e-5", "second-order"),
        ("--order 0 --fields v0", "second-order"),
        ("--set nu=1e-3 --set omega=0.978 --set force=5e-4 --fields p1", "harmonic-balance"),
    ],
)
def test_auto_takes_the_cheapest_model_that_is_good_enough(rayl, options, model):
    summary = rayl.run(DUCT, *options.split(), "--verify").ok().summary
    assert summary["model"] == model and ("model_error" in summary) == (model != "harmonic-balance")
    assert rayl.run(DUCT, *options.split()).ok().summary["model"] == model


def test_auto_keeps_the_best_result_where_the_full_equations_fail(rayl):
    shock = "--set nu=1e-3 --set omega=0.978 --set force=5e-4 --max-harmonics 3".split()
    done = rayl.run(DUCT, *shock).expect(3)
    assert "no model reaches the accuracy of 0.01" in done.stderr
    assert done.summary["model_error"]["p1"] > 0 and not done.summary["resolved"]


def test_a_sweep_chooses_at_each_point(rayl):
    done = rayl.solve("sweep", DUCT, "--over", "nu=1e-6,1e-3").ok()
    with open(done.folder / "sweep.csv") as table:
        rows = list(csv.DictReader(table))
    assert [row["model"] for row in rows] == ["pressure", "second-order"]
    assert done.summary["model"] == "auto"
    largest = max(float(row["model_error_v0"]) for row in rows)
    assert done.summary["model_error"]["v0"] == largest < 0.01


@pytest.mark.parametrize(
    "keys, options, words",
    [
        ("", ["--fields", "p1,v3"], "unknown name 'v3'"),
        ("", ["--fields", "p1,"], "unknown name ''"),
        ("", ["--accuracy", 2], "not below 1"),
        ('fields = "p1",', [], "must be a list of names"),
        ("fields = {},", [], "must be a list of names"),
        ('fields = { "lagrange" },', [], "unknown field 'lagrange'"),
        ("accuracy = 0,", [], "between 0 and 1"),
    ],
)
def test_mistakes(rayl, keys, options, words):
    assert words in rayl.run(STRETCHED % keys, *options).expect(2).stderr


def test_the_report_opens_with_the_model_error(rayl):
    folder = rayl.solve("sweep", DUCT, "--over", "nu=1e-6,2e-6", "--report").ok().folder
    assert "differs from the full equations" in (folder / "report.html").read_text()
