# SPDX-License-Identifier: GPL-3.0-or-later
"""Rayl under the settings, compilers and libraries of other people's machines."""

import os
import resource
import shutil
import subprocess
import time
from pathlib import Path

import pytest

from support import BUILD, CASES, ROOT, Rayl, execute, make
from support.samples import SMALL, pressure

SWEEP = ["sweep", SMALL, "--over", "omega=2:3:700", "--order", 0]


@pytest.mark.parametrize("variable", ["POSIXLY_CORRECT", "POSIX_ME_HARDER"])
def test_options_may_follow_the_case_in_a_strict_environment(rayl, variable):
    assert rayl.run(SMALL, "--order", 1, env={variable: 1}).ok().summary["order"] == 1


def test_more_threads_than_openblas_has_buffers(rayl):
    assert "threads, not 640" in rayl.solve(*SWEEP, "--threads", 640).ok().stderr


def limit_address_space():
    resource.setrlimit(resource.RLIMIT_AS, (250_000 << 10,) * 2)


def test_a_limit_on_memory_never_hangs(rayl):
    options = {"preexec_fn": limit_address_space, "timeout": 60}
    assert (rayl.run(SMALL, "--report", **options).ok().folder / "report.html").exists()
    assert "ulimit -v" in rayl.solve(*SWEEP, "--threads", 2, **options).expect(1).stderr


def cores_of_threads(process):
    return [
        os.sched_getaffinity(int(task.name)) for task in Path(f"/proc/{process}/task").iterdir()
    ]


@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="needs two cores")
@pytest.mark.parametrize("binding", [{"OMP_PROC_BIND": "true"}, {"OMP_PLACES": "threads"}], ids=str)
def test_the_workers_of_a_sweep_are_not_bound_to_one_core(rayl, binding):
    command = [rayl.program, "sweep", CASES / "ring.lua", "--over", "omega=14:16:100000"]
    env = {**os.environ, **binding, "XDG_CACHE_HOME": str(rayl.env["XDG_CACHE_HOME"])}
    env.pop("OMP_NUM_THREADS", None)
    with subprocess.Popen([*command, "--quiet"], cwd=rayl.directory, env=env) as sweep:
        try:
            deadline, free = time.monotonic() + 60, 0
            while free < 2 and sweep.poll() is None and time.monotonic() < deadline:
                time.sleep(0.05)
                free = sum(len(cores) > 1 for cores in cores_of_threads(sweep.pid))
        finally:
            sweep.kill()
    assert free >= 2


@pytest.fixture
def tcc_first(tmp_path):
    """A PATH whose cc is a stand-in for tcc, which compiles nothing."""
    folder = tmp_path / "bin"
    folder.mkdir()
    shutil.copy("/bin/false", folder / "tcc")
    (folder / "cc").symlink_to("tcc")
    return {"PATH": f"{folder}:{os.environ['PATH']}", "CC": None, "MAKEFLAGS": None}


def test_tcc_is_passed_over(rayl, tcc_first):
    rayl.run(SMALL, env=tcc_first).ok()
    commands = execute("make", "-n", "-C", ROOT, f"BUILD={rayl.directory}/b", env=tcc_first).ok()
    assert "\ngcc " in commands.stdout and "\ncc " not in commands.stdout


def test_a_parallel_hdf5_is_passed_over(tmp_path):
    (tmp_path / "hdf5.pc").write_text(
        "Name: HDF5\nDescription: parallel\nVersion: 1.10.8\nLibs: -lhdf5 -lmpi\n"
    )
    env = {"PKG_CONFIG_PATH": tmp_path, "MAKEFLAGS": None, "MPI": None}
    commands = execute("make", "-n", "-C", ROOT, f"BUILD={tmp_path}/b", env=env).ok().stdout
    assert "hdf5/serial" in commands and "-lmpi" not in commands


RELINK = """include mk/runtime.mk
OBJECTS := $(FROM)/src/host/main.o -Wl,--whole-archive $(OUT)/librayl.a -Wl,--no-whole-archive \\
  -Wl,--dynamic-list=src/host/exports.list
$(OUT)/rayl-solver:
\t$(call link_solver,$(CC) $(LDFLAGS) $(OBJECTS))
"""
LINKS = {
    "gold": (["LDFLAGS=-fuse-ld=gold"], "static"),
    "shared": (["STATIC=0"], "shared"),
    "missing archive": (["INDIRECT_LIBS=-lmissing"], "shared, with a note"),
}


@pytest.mark.parametrize("name", LINKS)
def test_other_links_give_the_same_solver(rayl, name):
    """Links the objects of this build once more."""
    switches, kind = LINKS[name]
    if name == "gold" and not shutil.which("ld.gold"):
        pytest.skip("Debian 13 has gold in a package of its own")
    switches = [*switches, f"MPI={int('-DRAYL_MPI' in (BUILD / 'flags').read_text())}"]
    folder = rayl.directory
    (folder / "relink.mk").write_text(RELINK)
    shutil.copy(BUILD / "rayl", folder)
    execute("ar", "d", shutil.copy(BUILD / "librayl.a", folder), "main.o").ok()
    objects = f"FROM={os.path.relpath(BUILD, ROOT)}"
    link = make(ROOT, "-s", "-f", folder / "relink.mk", f"OUT={folder}", objects, *switches).ok()
    needed = execute("readelf", "--dynamic", folder / "rayl-solver").ok().stdout
    assert ("libhdf5" in needed) == (kind != "static")
    assert ("starts more slowly" in link.stderr) == ("note" in kind)
    relinked = Rayl(folder, rayl.env["XDG_CACHE_HOME"], folder / "rayl").run(SMALL).ok().summary
    assert pressure(relinked) == pytest.approx(pressure(rayl.run(SMALL).summary), rel=1e-9, abs=0)
