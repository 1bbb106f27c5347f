# SPDX-License-Identifier: GPL-3.0-or-later
"""What `run` and `check` print, write and exit with."""

import os
import resource
import subprocess

import pytest

from support.samples import AWKWARD_NAME, SMALL, pressure
from support.stored import contents


def test_the_table_goes_to_standard_output(rayl):
    done = rayl("run", rayl.write(SMALL, "my.flute.lua"), "--set", "strength=2").ok()
    done.folder = rayl.directory / "my.flute.out"
    assert done.stdout.startswith(
        "my.flute.lua: pressure model, order 2; omega = 2.5, strength = 2\n"
    )
    assert f"{done.summary['harmonics'][1]['pressure_l2']:.8e}" in done.stdout
    assert f"{abs(pressure(done.summary)):.4e}" in done.stdout
    assert max(map(len, done.stdout.splitlines())) <= 100 and not done.stderr


def test_quiet_keeps_only_warnings(rayl):
    done = rayl.run(SMALL, "--quiet", "--steps", 10).ok()
    assert done.summary["warnings"] == ["--steps has no effect on the pressure model."]
    assert (done.stdout, done.stderr) == ("", f"rayl: warning: {done.summary['warnings'][0]}\n")
    assert rayl.check(SMALL).ok().stdout and not rayl.check(SMALL, "-q").ok().stdout


@pytest.mark.parametrize("command", ["run", "modes"])
def test_without_fields_only_the_same_summary_stays(rayl, command):
    whole = rayl.solve(command, SMALL, output="a.out").ok().summary
    done = rayl.solve(command, SMALL, "--no-fields", output="a.out").ok()
    assert {**done.summary, "solve_seconds": 0} == {**whole, "solve_seconds": 0}
    assert [path.name for path in done.folder.glob("[!.]*")] == ["summary.json"]
    assert "--no-fields" in rayl("report", done.folder).expect(2).stderr
    assert "--report" in rayl.solve(command, SMALL, "--no-fields", "--report").expect(2).stderr


def test_threads_do_not_change_the_answer(rayl):
    one, two = (pressure(rayl.run(SMALL, "--threads", n).ok().summary) for n in (1, 2))
    assert two == pytest.approx(one, rel=1e-10)


def test_an_unresolved_result_is_written_with_its_reason(rayl):
    done = rayl.run(SMALL, "--degree", 4, "--tolerance", 1e-12).expect(3)
    assert done.summary["resolved"] is False and done.summary["harmonics"]
    assert done.summary["failure"] in done.stderr and "NOT RESOLVED" in done.stdout


def test_a_wrong_name_writes_nothing(rayl):
    done = rayl.run(SMALL, "--set", "strenght=1").expect(2)
    assert "'strength'" in done.stderr and not done.folder.exists()


def test_any_folder_name_will_do(rayl):
    assert rayl.run(SMALL, output=f"new/{AWKWARD_NAME}/").ok().summary["resolved"]
    assert sorted(path.name for path in rayl.directory.iterdir()) == ["case.lua", "new"]


@pytest.mark.parametrize("name", ["summary.json", "result.h5"])
def test_a_file_in_the_way_is_refused_before_solving(rayl, name):
    (rayl.directory / "out").mkdir()
    (rayl.directory / "out" / name).write_text("{}")
    done = rayl.run(SMALL, output="out").expect(2)
    assert f"{name}' is in the way" in done.stderr and not done.stdout
    assert [(path.name, path.read_text()) for path in done.folder.iterdir()] == [(name, "{}")]


def test_a_file_is_no_folder(rayl):
    for output in "case.lua", "case.lua/below":
        assert "Not a directory" in rayl.run(SMALL, output=output).expect(2).stderr
    assert (rayl.directory / "case.lua").read_text() == SMALL


def test_an_unwritable_folder_is_found_before_solving(rayl):
    folder = rayl.run(SMALL, output="out").ok().folder
    before = contents(folder)
    folder.chmod(0o555)
    # Root writes anywhere, unless it gives up that privilege.
    prefix = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    done = subprocess.run(
        [*prefix, rayl.program, "run", rayl.directory / "case.lua", "-o", folder],
        env={**os.environ, **rayl.env},
        capture_output=True,
        text=True,
    )
    folder.chmod(0o755)
    assert done.returncode == 1 and "Permission denied" in done.stderr and not done.stdout
    assert contents(folder) == before


def test_a_full_disk_leaves_the_earlier_result(rayl):
    folder = rayl.run(SMALL, output="out").ok().folder
    before = contents(folder)
    for limit in 0, 1000, (folder / "result.h5").stat().st_size - 1:
        done = rayl.run(
            SMALL,
            "--set",
            "strength=0.6",
            output="out",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
        )
        assert "Make room" in done.expect(1).stderr and "Wrote" not in done.stdout
        assert contents(folder) == before


def test_a_failed_standard_output_is_exit_1_with_the_files_written(rayl):
    done = rayl.run(SMALL, preexec_fn=lambda: os.dup2(os.open("/dev/full", os.O_WRONLY), 1))
    assert "standard output" in done.expect(1).stderr and done.summary["resolved"]


def test_a_closed_standard_output_does_not_damage_the_result(rayl):
    assert rayl.run(SMALL, preexec_fn=lambda: os.close(1)).expect(1).summary["resolved"]
