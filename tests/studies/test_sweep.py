# SPDX-License-Identifier: GPL-3.0-or-later
"""rayl sweep: its rows against single runs, and one table however the work is shared or cut."""

import csv
import json
import os
import pty
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest

from support import CASES, ROOT, execute, make

RING = CASES / "ring.lua"
DISK = """
local radius = param("radius", 1)
return {
  domain = disk { radius = radius },
  fluid = { c = 1, nu = param("nu", 1e-6) },
  omega = 2,
  source = param("force", 1e-3) * vec(1, 0),
  order = 1,
  probes = { { 0.5, 0.1 } },
}"""
NONLINEAR = (
    *("--model", "harmonic-balance", "--set", "nu=0.02", "--tolerance", 1e-5),
    *("--over", "force=0.002,0.004", "--over", "omega=1.5:1.7:3"),
)
LONG = "--over", "omega=1:3:300", "--order", 0
LEDGER = "sweep.partial.csv"


def sweep(rayl, *arguments, case=DISK, **options):
    return rayl.solve("sweep", case, *arguments, **options)


def rows_of(folder):
    with open(folder / "sweep.csv", newline="") as file:
        return list(csv.DictReader(file))


def column(rows, name):
    return np.array([float(row[name]) for row in rows])


def assert_same_table(rows, expected, tolerance):
    """A probe's value is as accurate as its field, which may be larger elsewhere."""
    assert [list(row) for row in rows] == [list(row) for row in expected]
    assert {row["status"] for row in rows} == {"ok"}
    for name in set(rows[0]) - {"status", "estimated_error", "reason", "warnings"}:
        values = column(expected, name)
        assert column(rows, name) == pytest.approx(values, abs=tolerance * max(abs(values))), name


def test_a_row_holds_what_a_run_gives(rayl):
    rows = rows_of(sweep(rayl, "--over", "omega=14:16:3", case=RING).ok().folder)
    row, run = rows[1], rayl.run(RING).ok().summary
    assert float(row["estimated_error"]) == run["estimated_error"]
    for harmonic in run["harmonics"]:
        assert float(row[f"p{harmonic['k']}_l2"]) == harmonic["pressure_l2"]
        assert float(row[f"v{harmonic['k']}_l2"]) == harmonic["velocity_l2"]
    for n, probe in enumerate(run["probes"], 1):
        assert [float(row[f"probe{n}_lagrangian_{axis}"]) for axis in "xy"] == probe["lagrangian"]
        for field in "p", "vx", "vy":
            mean, *waves = (harmonic[field] for harmonic in probe["harmonics"])
            assert float(row[f"probe{n}_{field}0"]) == mean[0]
            for k, value in enumerate(waves, 1):
                assert [float(row[f"probe{n}_{field}{k}_{part}"]) for part in ("re", "im")] == value


@pytest.mark.parametrize("model", ["pressure", "velocity", "linear"])
@pytest.mark.parametrize("order", [0, 1, 2])
def test_the_columns_are_the_fields_of_the_model(rayl, model, order):
    options = "--model", model, "--order", order, "--set", "nu=1e-3"
    (row,) = rows_of(sweep(rayl, "--over", "omega=2", *options).ok().folder)
    harmonics = rayl.run(DISK, *options).ok().summary["harmonics"]
    norms = {f"{key[0]}{h['k']}_l2" for h in harmonics for key in h if key != "k"}
    assert {name for name in row if name.endswith("_l2")} == norms
    assert {name for name, cell in row.items() if not cell} <= {"reason", "warnings"}


def test_a_grid_runs_through_its_last_span_first(rayl):
    over = "nu=1e-6:1e-4:3:log", "force=-0.3:0.1:5", "frequency=0.2,0.1"
    outcome = sweep(rayl, "--order", 0, *(f"--over={span}" for span in over)).ok()
    rows = rows_of(outcome.folder)
    assert [(row["nu"], row["force"], row["frequency"]) for row in rows] == [
        (nu, force, frequency)
        for nu in ("1e-06", "1e-05", "0.0001")
        for force in ("-0.3", "-0.2", "-0.1", "0", "0.1")
        for frequency in ("0.2", "0.1")
    ]
    assert column(rows, "omega") == pytest.approx(2 * np.pi * column(rows, "frequency"))
    norms = column(rows, "p1_l2").reshape(3, 5, 2)
    assert norms == pytest.approx(norms[:, 4:] * np.array([3, 2, 1, 0, 1])[:, None])
    assert outcome.summary["parameters"] == {"radius": 1} and outcome.summary["points"] == 30


def test_the_half_power_width_is_that_of_the_mode(rayl):
    (mode,) = rayl.solve("modes", DISK, "--near", 1.84, "--count", 1).ok().summary["modes"]
    centre, width = mode["omega"][0], mode["omega"][0] / mode["q"]
    span = f"omega={centre - width}:{centre + width}:61"
    rows = rows_of(sweep(rayl, "--over", span, "--set", "force=1e-9").ok().folder)
    omega, power = column(rows, "omega"), column(rows, "p1_l2") ** 2
    top, half = power.argmax(), power.max() / 2
    low = np.interp(half, power[:top], omega[:top])
    high = np.interp(half, power[:top:-1], omega[:top:-1])
    assert (high - low) / omega[top] == pytest.approx(1 / mode["q"], rel=0.01)


def test_failed_points_are_rows(rayl):
    resonance = 1.8411837813406593  # the first zero of the derivative of J1
    over = "--over", "radius=-1,0.2,1", "--over", f"omega={resonance},1"
    outcome = sweep(rayl, *over, "--order", 0, "--tolerance", 1e-12).expect(3)
    rows = rows_of(outcome.folder)
    assert [row["status"] for row in rows] == ["invalid"] * 4 + ["unresolved", "ok"]
    for row, words in zip(rows[::2], ["must be positive", "outside the domain", "singular"]):
        assert words in row["reason"]
    assert rows[0]["p1_l2"] == rows[5]["reason"] == ""
    assert "5 of 6 points failed" in outcome.stderr
    assert not outcome.summary["resolved"] and outcome.summary["failed_points"] == 5


@pytest.mark.parametrize("name", ['=1+2,"x"\n.lua', "@a;=b.lua", " -c.lua"])
def test_text_stays_text(rayl, name):
    case = rayl.directory / rayl.write(DISK, name)
    rows = rows_of(sweep(rayl, "--over", "radius=-1,1", case=case).expect(3).folder)
    assert [row["status"] for row in rows] == ["invalid", "ok"]
    reason = rows[0]["reason"]
    assert reason.replace("'", "").startswith(name.replace("\n", " "))
    assert all(part.strip()[0] not in "=+-@" for part in reason.split(";"))


@pytest.mark.parametrize(
    "arguments, words",
    [
        (["--over", "omega"], "needs a list"),
        (["--over", "omega=1:2"], "FROM:TO:COUNT"),
        (["--over", "omega=1,5:2,5:3"], "FROM:TO:COUNT"),
        (["--over", "omega=1:2:0.1"], "number of points"),
        (["--over", "omega=1,,2"], "not a number"),
        (["--over", "force=0:1:3:log"], "must be positive"),
        (["--over", "omega=1,2", "--over", "frequency=1"], "the same quantity"),
        (["--over", "nu=1,2", "--set", "nu=1"], "the same quantity"),
        (["--over", "radios=1,2"], "did you mean 'radius'"),
        (
            ["--over", "omega=1:2:2000000000", "--over", "nu=1:2:2000000000"],
            "--max-points",
        ),
        (
            ["--over", "omega=1:2:11", "--max-points", 10],
            "11 points are above the limit of 10",
        ),
        (["--over", "radius=0.1,0.2"], "outside the domain"),
    ],
)
def test_a_mistake_leaves_the_earlier_result(rayl, arguments, words):
    earlier = sweep(rayl, "--over", "omega=1", "--order", 0, output="out").ok().folder
    before = {path.name: path.read_bytes() for path in earlier.glob("[a-z]*")}
    assert words in sweep(rayl, *arguments, output="out").expect(2).stderr
    assert {path.name: path.read_bytes() for path in earlier.glob("[a-z]*")} == before


@pytest.fixture(scope="module")
def nonlinear(module_rayl):
    return rows_of(sweep(module_rayl, *NONLINEAR, "--threads", 1).ok().folder)


def test_a_start_from_a_neighbour_ends_where_a_cold_one_does(rayl, nonlinear):
    row = nonlinear[3]
    point = "--set", f"force={row['force']}", "--set", f"omega={row['omega']}"
    cold = rayl.run(DISK, *NONLINEAR[:6], *point).ok().summary["harmonics"][:3]
    warm = [float(row[f"v{k}_l2"]) for k in range(3)]
    assert warm == pytest.approx([harmonic["velocity_l2"] for harmonic in cold], rel=1e-5)
    assert warm != [harmonic["velocity_l2"] for harmonic in cold]


def test_two_threads_write_the_same_table(rayl, nonlinear):
    assert_same_table(rows_of(sweep(rayl, *NONLINEAR, "--threads", 2).ok().folder), nonlinear, 1e-5)


def make_with_mpi(project):
    """The plain build lends the objects of all sources that know nothing of MPI."""
    make(project, "--silent", "MPI=1", "objects/case.o").ok()
    for source in project.glob("src/**/*.c"):
        name = source.relative_to(project).with_suffix(".o")
        if (ROOT / "build" / name).exists() and "RAYL_MPI" not in source.read_text():
            (project / "objects" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / "build" / name, project / "objects" / name)
    make(project, "--silent", "MPI=1").ok()


def test_two_ranks_write_the_same_table(rayl, nonlinear):
    rayl("gen", rayl.write(DISK), "-o", "project").ok()
    make_with_mpi(rayl.directory / "project")
    on_this_machine = {
        "OMPI_MCA_pml": "ob1",
        "OMPI_MCA_btl": "self,vader",
        "OMPI_MCA_plm": "isolated",
        "OMPI_MCA_oob_tcp_if_include": "lo",
        "OMPI_ALLOW_RUN_AS_ROOT": 1,
        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": 1,
    }

    def mpirun(*arguments, wrapper=()):
        launcher = "mpirun", "--oversubscribe", "--bind-to", "none", "-n", 2
        command = (
            *launcher,
            *wrapper,
            "project/solver",
            "sweep",
            "-o",
            "out",
            *arguments,
        )
        return execute(*command, env=on_this_machine, cwd=rayl.directory)

    assert mpirun(*NONLINEAR).ok().stdout.count("Wrote out") == 1
    assert_same_table(rows_of(rayl.directory / "out"), nonlinear, 1e-5)
    for order in 1, 2:  # fitted, and scanned for resonances
        grid = (
            "--over",
            "nu=1e-6,1e-5,1e-4",
            "--over",
            "omega=1.7:2:24",
            "--order",
            order,
        )
        options = "--set", "force=1e-9", "--tolerance", 1e-5
        alone = sweep(rayl, *grid, *options).ok()
        mpirun(*grid, *options).ok()
        assert_same_table(rows_of(rayl.directory / "out"), rows_of(alone.folder), 1e-5)
        found = json.loads((rayl.directory / "out/summary.json").read_text())["resonances"]
        expected = [one["q"] for one in alone.summary["resonances"]]
        assert len(found) == 3 and [one["q"] for one in found] == pytest.approx(expected)
    failed = mpirun("--over", "radius=1,-1,1,1", "--threads", 2).expect(3)
    assert failed.stderr.count("points failed") == 1
    assert mpirun("--over", "radios=1").expect(2).stderr.count("rayl:") == 1
    by_rank = "sh", "-c", 'exec "$0" "$@" --over "omega=1,2$OMPI_COMM_WORLD_RANK"'
    assert "the ranks differ" in mpirun(wrapper=by_rank).expect(2).stderr


def test_ranks_without_mpi_are_refused(rayl):
    if b"MPI_Init" in (rayl.program.parent / "rayl-solver").read_bytes():
        pytest.skip("this build has MPI")
    outcome = sweep(rayl, *LONG, env={"OMPI_COMM_WORLD_SIZE": 2}).expect(2)
    assert "make MPI=1" in outcome.stderr


@pytest.fixture(scope="module")
def uninterrupted(module_rayl):
    return (sweep(module_rayl, *LONG).ok().folder / "sweep.csv").read_bytes()


def start(rayl, rows, **streams):
    """A long sweep into "out" that has saved so many rows, and stands still."""
    command = (
        rayl.program,
        "sweep",
        rayl.write(DISK),
        "-o",
        "out",
        "--threads",
        1,
        *LONG,
    )
    environment = {**os.environ, **rayl.env, "TERM": "xterm"}
    process = subprocess.Popen(map(str, command), cwd=rayl.directory, env=environment, **streams)
    ledger = rayl.directory / "out" / LEDGER
    while not (ledger.exists() and ledger.read_bytes().count(b"\n") >= rows + 2):
        assert process.poll() is None
        time.sleep(0.001)
    process.send_signal(signal.SIGSTOP)
    return process, ledger


def test_a_killed_sweep_resumes(rayl, uninterrupted):
    earlier = sweep(rayl, "--over", "omega=1", output="out").ok().folder / "sweep.csv"
    before = earlier.read_bytes()
    process, ledger = start(rayl, 5)
    meanwhile = sweep(rayl, *LONG, "--resume", output="out")
    process.kill()
    process.wait()
    assert "another process" in meanwhile.expect(2).stderr
    assert earlier.read_bytes() == before

    lines = ledger.read_bytes().splitlines(keepends=True)[:7]
    lines[3] = lines[3].replace(b"ok", b"OK")
    ledger.write_bytes(saved := b"".join(lines)[:-9])
    for case, change in [
        (DISK + " ", []),
        (DISK, ["--set", "nu=2e-6"]),
        (DISK, ["--tolerance", 1e-6]),
        (DISK, ["--over", "force=1"]),
    ]:
        refused = sweep(rayl, *LONG, *change, "--resume", case=case, output="out").expect(2)
        assert "another case or other options" in refused.stderr
        assert ledger.read_bytes() == saved

    resumed = sweep(rayl, *LONG, "--resume", "--threads", 2, output="out").ok()
    assert resumed.stderr.startswith("rayl: resuming with 3 of 300 points done\n")
    assert earlier.read_bytes() == uninterrupted and not ledger.exists()


def test_a_full_disk_keeps_the_rows(rayl, uninterrupted):
    def fill():
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(uninterrupted) // 2,) * 2)

    assert "--resume" in sweep(rayl, *LONG, output="out", preexec_fn=fill).expect(1).stderr
    resumed = sweep(rayl, *LONG, "--resume", output="out").ok()
    assert " 0 of 300" not in resumed.stderr
    assert (resumed.folder / "sweep.csv").read_bytes() == uninterrupted


def test_a_terminal_shows_progress(rayl):
    screen, terminal = pty.openpty()
    process, _ = start(rayl, 1, stderr=terminal, stdout=subprocess.DEVNULL)
    os.close(terminal)
    time.sleep(1.1)
    process.send_signal(signal.SIGCONT)
    shown = os.read(screen, 1000)
    process.kill()
    process.wait()
    os.close(screen)
    assert b"sweep [" in shown and b"of 300 points" in shown


@pytest.mark.parametrize(
    "model, options",
    [("pressure", []), ("harmonic-balance", ["--no-thermal", "--tolerance", 1e-5])],
)
def test_a_sweep_of_the_first_release_resumes_with_its_columns(rayl, model, options):
    stored = Path(__file__).parent / "sweep-1"
    shutil.copytree(stored / model, rayl.directory / "out")
    _, heading, first, *_ = (stored / model / LEDGER).read_text().splitlines()
    points = "--over", "frequency=5000:5500:6", "--model", model, *options, "--resume"
    done = sweep(rayl, *points, case=stored / "case.lua", output="out").ok()
    lines = (done.folder / "sweep.csv").read_text().splitlines()
    assert lines[:2] == [line.split(",", 2)[2] for line in (heading, first)]
    assert [row["status"] for row in rows_of(done.folder)] == 6 * ["ok"]
