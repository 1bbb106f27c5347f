# SPDX-License-Identifier: GPL-3.0-or-later
"""The Python package gives the command's numbers, and Python's kinds of failure."""

import copy
import pickle
import re
import sys
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import numpy as np
import pytest
from scipy.special import j1, jnp_zeros

import rayl as package
from rayl import Case, CaseError, RaylWarning, Unresolved
from support import CASES, ROOT, execute
from support.samples import SMALL, pressure

matplotlib.use("agg")
DISK = """return {
  domain = disk { radius = param("radius", 0.01) }, fluid = water { celsius = 20 },
  frequency = 4e4, walls = { outer = { velocity = vec(1e-5, 0) } }, probes = { { 0.005, 0.002 } },
}"""


@pytest.fixture(scope="module")
def small():
    return Case(text=SMALL)


@pytest.fixture(scope="module")
def disk():
    return Case(text=DISK)


def same(found, expected):
    """Equal but for rounding, since the library's BLAS is another copy."""
    if isinstance(expected, dict):
        unsteady = {"solve_seconds", "estimated_error"}
        keys = expected.keys() - unsteady
        return found.keys() == expected.keys() and all(same(found[k], expected[k]) for k in keys)
    if isinstance(expected, list) and expected and not isinstance(expected[0], float):
        return len(found) == len(expected) and all(map(same, found, expected))
    if isinstance(expected, (float, list)):
        return np.linalg.norm(np.subtract(found, expected)) <= 1e-9 * np.linalg.norm(expected)
    return found == expected


@pytest.mark.parametrize("model", ["pressure", "linear"])
def test_a_run_has_the_commands_summary(rayl, model):
    options = "--model", model, "--tolerance", 1e-6, "--set", "omega=15.2"
    expected = rayl.run(CASES / "ring.lua", *options).ok().summary
    found = Case(CASES / "ring.lua").run(model=model, tolerance=1e-6, set={"omega": 15.2})
    assert same(found.summary, expected)


def test_fields_at_a_probe_are_the_probes(small):
    result = small.run()
    probe = result.summary["probes"][0]
    assert result.at("p1", [[1.5, 0.25]]).tolist() == [pressure(result.summary)]
    assert result.at("lagrangian", (1.5, 0.25)).tolist() == probe["lagrangian"]
    second = probe["harmonics"][2]
    assert result.at("v2", [1.5, 0.25]).tolist() == [complex(*second[v]) for v in ("vx", "vy")]
    assert result.at("v1", np.full((4, 3, 2), 1.1)[::2]).shape == (2, 3, 2)
    assert result.at("p1", np.empty((0, 2))).shape == (0,)


def test_many_points_are_evaluated_in_parts(small, monkeypatch):
    result, points = small.run(order=0), np.dstack(np.meshgrid([1.2, 1.4, 1.5], [0, 0.1, 0.2]))
    whole = result.at("v1", points)
    monkeypatch.setattr("rayl._sources.POINTS_A_CALL", 4)
    assert np.array_equal(result.at("v1", points), whole) and whole.shape == (3, 3, 2)


def test_the_grid_integrates_the_norm(small):
    result = small.run()
    norm = np.sqrt((result.field("weight") * abs(result.field("p1")) ** 2).sum())
    assert norm == pytest.approx(result.summary["harmonics"][1]["pressure_l2"], rel=1e-12)
    points = np.stack([result.field("x"), result.field("y")], axis=-1)[::7, ::5]
    error = result.at("v1", points) - result.field("v1")[::7, ::5]
    assert abs(error).max() < 1e-10 * abs(result.field("v1")).max()


def test_modes_are_bessel_functions(disk):
    modes, root = disk.modes(count=2, order=0), jnp_zeros(1, 1)[0]
    assert len(modes) == 2 and np.isinf(modes.q).all()
    radii = np.array([0.002, 0.006, 0.01])
    shape = modes.at("p1", np.outer(radii, [0.6, 0.8]))
    assert shape / shape[-1] == pytest.approx(j1(root * radii / 0.01) / j1(root), rel=1e-8)
    assert disk.modes(count=1, order=0, set={"radius": 0.02}, near_hz=2e4).omega == pytest.approx(
        modes.omega[:1] / 2, rel=1e-10
    )


def test_a_sweep_has_an_axis_for_each_name(small):
    sweep = small.sweep(over={"strength": np.array([0.5, 1]), "omega": "2.5:2.7:3"}, order=1)
    assert sweep["omega"].tolist() == [[2.5, 2.6, 2.7]] * 2 and sweep.summary["points"] == 6
    single = small.run(order=1, set={"strength": 1, "omega": 2.7})
    assert sweep["probe1_p1"][1, 2] == pytest.approx(pressure(single.summary), rel=1e-9)


def test_a_sweep_names_the_models_that_auto_chose(disk):
    sweep = disk.sweep({"radius": [0.01, 0.011]}, model="auto", fields=["p1"])
    assert sweep["model"].tolist() == ["pressure"] * 2


def test_a_sweep_with_a_failed_point_raises_and_keeps_the_others(disk):
    with pytest.raises(Unresolved, match="1 of 2 points failed") as raised:
        disk.sweep({"radius": [0.01, -1]})
    assert raised.value.result["status"].tolist() == ["ok", "invalid"]


def test_what_the_command_stored_is_loaded(rayl, small, tmp_path):
    run = package.load(rayl.run(SMALL, "--order", 1, "--set", "strength=2").ok().folder)
    assert run.at("p1", [1.5, 0.25]) == pytest.approx(pressure(run.summary), rel=1e-9)
    small.run(order=1, set={"strength": 2}).save(tmp_path / "saved")
    assert package.load(tmp_path / "saved").field("p1") == pytest.approx(run.field("p1"), rel=1e-7)
    rayl("report", "saved").ok()
    modes = package.load(rayl.solve("modes", SMALL, "--count", 2).ok().folder)
    assert modes.at("p2", [1.5, 0.25]) == pytest.approx(
        complex(*modes.summary["modes"][1]["probes"][0]["p"]), rel=1e-7
    )
    sweep = package.load(rayl.solve("sweep", SMALL, "--over", "omega=2,3").ok().folder)
    assert sweep["omega"].tolist() == [2, 3]
    with pytest.raises(CaseError, match="no whole result"):
        package.load(tmp_path)


def test_a_result_without_fields_has_its_summary(rayl):
    done = rayl.run(SMALL, "--no-fields").ok()
    stored = package.load(done.folder)
    assert stored.summary == done.summary
    with pytest.raises(CaseError, match="--no-fields"):
        stored.field("p1")


def test_an_outline_may_be_an_array():
    text = DISK.replace('disk { radius = param("radius", 0.01) }', 'region { outer = outline "a" }')
    angles = np.linspace(0, 2 * np.pi, 40, endpoint=False)
    points = 0.01 * np.column_stack([np.cos(angles), np.sin(angles)])
    with pytest.warns(RaylWarning, match="a: the wall is a smooth fit"):
        found = Case(text=text, outlines={"a": points}).run(order=1)
    expected = Case(text=DISK).run(order=1)
    assert pressure(found.summary) == pytest.approx(pressure(expected.summary), rel=1e-7)


@pytest.mark.parametrize(
    "attempt, message",
    [
        (lambda _: Case("missing.lua"), "^cannot read missing.lua"),
        (lambda _: Case(text="\nreturn { domian = 1 }"), "case.lua:2: .*did you mean 'domain'"),
        (lambda _: Case(text="while true do end", max_case_seconds=0.1), "more than 0.1 s"),
        (lambda _: Case(text="return {}\0"), "zero byte"),
        (lambda _: Case(text=SMALL, outlines={"a": [1, 2, 3]}), "shape"),
        (lambda case: case.run(modle="linear"), "Did you mean '--model'"),
        (lambda case: case.run(count=2), "See 'rayl run --help'"),
        (lambda case: case.run(strength=1), "Write set={'strength': ...}"),
        (lambda case: case.sweep({"omega": np.ones((2, 2))}), "flat list"),
        (lambda case: case.run(tolerance=2), "not below 1"),
        (lambda case: case.run(set={"strenght": 1}), "did you mean 'strength'"),
        (lambda case: case.run(set={"strength": 1j}), "real numbers"),
        (lambda case: case.run(set={"strength": np.nan}), "nan"),
        (lambda case: case.run(report=True), "belong to the command"),
        (lambda case: case.run().at("p1", [0, 0]), "outside the domain"),
        (lambda case: case.run().at("p1", [np.nan, 0]), "outside the domain"),
        (lambda case: case.run().at("p1", [1.5, 0, 0]), "2 coordinates"),
        (lambda case: case.run(order=0).at("p2", [1.5, 0]), "no field 'p2'.* p1, vx1"),
        (lambda case: case.modes(count=1).at("p2", [1.5, 0]), "no field 'p2'"),
    ],
)
def test_a_mistake_is_a_case_error_and_prints_nothing(small, capfd, attempt, message):
    with pytest.raises(CaseError, match=message):
        attempt(small)
    assert capfd.readouterr() == ("", "")


def test_an_unresolved_run_raises_and_keeps_what_exists(small):
    with pytest.raises(Unresolved, match="degree is too low") as raised:
        small.run(degree=4)
    assert raised.value.result.summary["resolved"] is False
    assert np.isfinite(raised.value.result.at("p1", [1.5, 0])) and small.run().summary["resolved"]


def test_a_warning_points_at_the_caller(small, capfd):
    with pytest.warns(RaylWarning, match="no effect") as caught:
        small.run(steps=10)
    with pytest.warns(RaylWarning, match="no effect"):
        small.sweep({"omega": [2.5]}, steps=10)
    assert caught[0].filename == __file__ and capfd.readouterr() == ("", "")


def test_a_result_outlives_its_case():
    case = Case(text=SMALL)
    assert case.parameters == {"strength": 0.5}
    result = case.run()
    del case
    other = Case(text=DISK)
    assert result.at("p1", [1.5, 0.25]) == pressure(result.summary) and other.run()


@pytest.mark.parametrize("duplicate", [copy.copy, lambda case: pickle.loads(pickle.dumps(case))])
def test_a_copy_outlives_its_case_and_its_folder(small, duplicate, tmp_path, monkeypatch):
    (tmp_path / "small.lua").write_text(SMALL)
    monkeypatch.chdir(tmp_path)
    case = Case("small.lua")
    monkeypatch.chdir("/")
    twin = duplicate(case)
    del case
    assert pressure(twin.run().summary) == pressure(small.run().summary)


def test_a_failure_passes_to_another_process_without_its_result(small):
    with pytest.raises(Unresolved) as raised:
        small.run(degree=4)
    arrived = pickle.loads(pickle.dumps(raised.value))
    assert (type(arrived), str(arrived), arrived.result) == (Unresolved, str(raised.value), None)
    with pytest.raises(TypeError, match="Take its arrays"):
        pickle.dumps(raised.value.result)


def test_a_folder_in_the_way_stays_as_it_was_and_the_result_is_kept(small, tmp_path):
    (tmp_path / "summary.json").write_text("mine")
    with pytest.raises(CaseError, match="in the way") as raised:
        small.run(output=tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    assert raised.value.result.summary["resolved"]


def test_arguments_may_be_any_collection_or_one_number(small):
    for fields in {"p1"}, np.array(["p1", "v1"]):
        assert small.run(model="auto", fields=fields).summary["resolved"]
    assert small.sweep({"omega": 2.5}, order=0)["omega"].tolist() == [2.5]


def test_threads_solve_side_by_side(small, disk):
    def solve(index):
        case, omega = (small, 2.5) if index % 2 else (disk, 2.5e5)
        return pressure(case.run(set={"omega": omega * (1 + index / 100)}).summary)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solve, range(24))) == list(map(solve, range(24)))


def test_a_plot_has_prefixed_units(disk):
    axes = disk.run().plot("v1")
    assert axes.get_xlabel() == "x [mm]" and axes.figure.axes[1].get_ylabel() == "|v1| [µm/s]"
    picture = disk.modes(count=2).plot("p2", part="real").collections[0]
    assert picture.norm.vmin == -picture.norm.vmax < -1


@pytest.mark.filterwarnings("ignore::rayl.RaylWarning")
def test_the_manuals_first_example(tmp_path, monkeypatch, capsys):
    (tmp_path / "cases").symlink_to(CASES)
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)[1], {})
    assert capsys.readouterr().out.endswith("4020.0\n") and (tmp_path / "p1.png").exists()


def example(name):
    environment = {"PYTHONPATH": ROOT / "python", "PYTHONWARNINGS": "error::UserWarning"}
    return execute(sys.executable, ROOT / "examples" / name, env=environment).ok().stdout.split()


def test_the_example_recovers_a_viscosity():
    words = example("viscosity.py")
    assert float(words[words.index("viscosity:") + 1]) == pytest.approx(4, rel=0.03)
    assert float(words[words.index("sound:") + 1]) == pytest.approx(1680, abs=0.1)


def test_the_example_tunes_a_resonator():
    """The textbook's estimate, with end corrections of 5.75 mm, is 3 % high in frequency."""
    length = 1e-3 * float(example("helmholtz.py")[1])
    estimate = 343.2 / (2 * np.pi) * np.sqrt(4e-3**2 / (20e-3**2 * 40e-3 * (length + 5.75e-3)))
    assert estimate / 440 == pytest.approx(1.03, abs=0.01)


def test_a_body_of_revolution_is_evaluated_and_cut_through_its_axis():
    text = """return {
      domain = cylinder { radius = 0.01, length = 0.02 }, fluid = water { celsius = 20 },
      frequency = 2e4, source = vec(1, 0, 2), probes = { { 0.002, 0.003, 0.004 } }, order = 0,
    }"""
    result = Case(text=text).run(fields="p1")
    probe = result.summary["probes"][0]["harmonics"][0]
    velocity = [complex(*probe[name]) for name in ("vx", "vy", "vz")]
    assert result.at("v1", [0.002, 0.003, 0.004]).tolist() == velocity
    axes = result.plot("p1")
    assert axes.get_ylabel() == "z [mm]" and axes.dataLim.extents == pytest.approx([-10, 0, 10, 20])


def test_the_cut_of_a_body_holds_its_field():
    text = """return {
      domain = cylinder { radius = 0.01, length = 0.02 }, fluid = water { celsius = 20 },
      frequency = 2e4, source = vec(0, 1, 0), order = 0,
    }"""
    result = Case(text=text).run(fields="p1")
    for degrees, label, turn in (None, "y [mm]", 90), (20, "r at 20° [mm]", 20):
        axes = result.plot("p1", degrees=degrees)
        rim = 0.01 * np.array([np.cos(np.radians(turn)), np.sin(np.radians(turn)), 1])
        peak = axes.collections[0].get_array().max()
        assert axes.get_xlabel() == label
        assert peak == pytest.approx(abs(result.at("p1", rim)), rel=1e-4)


def test_the_sound_beyond_an_open_side_is_that_of_a_pulsating_sphere():
    a, k = 5e-3, 2 * np.pi * 2e4 / 340
    text = """return {
      domain = revolved { outer = polygon {
        { 0, -5e-3, "ball", through = { 5e-3, 0 } }, { 0, 5e-3 },
        { 0, 8e-3, "far", through = { 8e-3, 0 } }, { 0, -8e-3 },
      } },
      fluid = { c = 340, density = 1.2, viscosity = 1e-9, bulk_viscosity = 0, nonlinearity = 0.4 },
      frequency = 2e4, walls = { ball = { velocity = -1e-3 * normal }, far = { open = true } },
    }"""
    result = Case(text=text).run()
    r = np.array([6e-3, 0.1, 2.0])
    at_wall = 1.2 * 340 * 1e-3 * 1j * k * a / (1j * k * a - 1)
    exact = at_wall * a / r * np.exp(1j * k * (r - a))
    assert result.at("p1", np.outer(r, [0.48, 0.6, 0.64])) == pytest.approx(exact, rel=1e-4)
    assert result.walls["ball"]["pressure"] == pytest.approx(at_wall, rel=1e-4)
    with pytest.raises(CaseError, match="outside the domain"):
        result.at("p1", [0, 0, 1e-3])


def test_a_ducts_profile_may_be_an_array_and_its_scattering_is_a_matrix():
    text = """return {
      domain = duct { profile = outline("bore", { smooth = false }) }, frequency = 800, order = 0,
      fluid = air { celsius = 20 }, walls = { bottom = { port = 1 }, top = { port = 2 } },
    }"""
    result = Case(text=text, outlines={"bore": [[0, 0.01], [0.05, 0.01], [0.1, 0.01]]}).run()
    delay = np.exp(0.1j * complex(*result.summary["ports"][0]["wavenumber"]))
    assert np.angle(delay) == pytest.approx(0.1 * 2 * np.pi * 800 / 343.2, rel=1e-3)
    assert result.scattering == pytest.approx(np.array([[0, delay], [delay, 0]]), abs=1e-5)
