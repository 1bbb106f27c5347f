# SPDX-License-Identifier: GPL-3.0-or-later
"""From a clone to an installed Rayl and a package, which work when the clone is gone."""

import json
import re
import shutil
import sys
import tarfile
from types import SimpleNamespace

import ezdxf
import pytest

from support import ROOT, UNOPTIMISED, Rayl, execute, make
from support.samples import SMALL, pressure

PREFIX = "opt/l'été 2"
PIP, OFFLINE = [sys.executable, "-m", "pip"], ["--no-index", "--no-deps", "--no-cache-dir"]


def publish(origin):
    """A repository of the working tree, so that uncommitted work is tested too."""
    ignored = shutil.ignore_patterns(".git", "build", "*.out", "__pycache__", ".pytest_cache")
    shutil.copytree(ROOT, origin, ignore=ignored)
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for command in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "All"]):
        execute("git", *command, cwd=origin).ok()
    return origin.as_uri()


def files_under(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    base = tmp_path_factory.mktemp("install")
    clone = base / "a clone"
    execute("git", "clone", publish(base / "origin"), clone).ok()
    demo = execute(clone / "scripts/demo", cwd=base, env={**UNOPTIMISED, "XDG_CACHE_HOME": base})
    demo.folder = base / "ring.out"
    demo.ok()
    compiled = (clone / "build/librayl.a").stat().st_mtime_ns

    make(clone, "install", f"PREFIX=/{PREFIX}", f"DESTDIR={base}/staged", umask=0o077).ok()
    (base / "removed/lib/rayl").mkdir(parents=True)
    (base / "removed/lib/rayl/mine").touch()
    make(clone, "install", f"PREFIX={base}/removed").ok()
    make(clone, "uninstall", f"PREFIX={base}/removed").ok()
    make(clone, "dist", "deb").ok()
    execute(*PIP, "wheel", *OFFLINE, "--wheel-dir", base, clone, env=UNOPTIMISED).ok()
    result = SimpleNamespace(
        base=base,
        demo=demo,
        rebuilt=(clone / "build/librayl.a").stat().st_mtime_ns != compiled,
        prefix=base / "staged" / PREFIX,
        status=execute("git", "status", "--porcelain", cwd=clone).ok().stdout,
        tracked=execute("git", "ls-files", cwd=clone).ok().stdout.splitlines(),
        archive=shutil.move(*clone.glob("build/rayl-*.tar.gz"), base),
        package=shutil.move(*clone.glob("build/rayl_*.deb"), base),
    )
    shutil.rmtree(clone)
    shutil.rmtree(base / "origin")
    return result


def installed(prefix, folder):
    return Rayl(folder, folder / "cache", prefix / "bin/rayl")


def test_the_demo_builds_and_solves_the_ring(made):
    assert made.demo.summary["resolved"]
    assert made.status == ""


def test_installing_and_packing_compile_nothing_again(made):
    assert not made.rebuilt


def test_the_installed_command_solves(made, rayl):
    summary = installed(made.prefix, rayl.directory).run(SMALL).ok().summary
    assert pressure(summary) == pytest.approx(pressure(rayl.run(SMALL).summary), rel=1e-9)


def test_the_c_example_builds_with_pkg_config_alone(made, tmp_path):
    (tmp_path / "prefix").symlink_to(made.prefix)  # a shell would split the prefix at its blank
    env = {"PKG_CONFIG_PATH": tmp_path / "prefix/lib/pkgconfig", "XDG_CACHE_HOME": tmp_path}
    build = "cc prefix/share/doc/rayl/examples/resonance.c $(pkg-config --cflags --libs rayl)"
    execute("sh", "-c", build, cwd=tmp_path, env=env).ok()
    printed = execute(tmp_path / "a.out", env=env).ok()
    assert printed.stdout.startswith("2010.507 Hz, Q = 933.4\nx = 0.01") and printed.stderr == ""


def python_pressure(packages, folder):
    script = f"import rayl; print(rayl.Case(text={SMALL!r}).run().at('p1', [1.5, 0.25]))"
    env = {"PYTHONPATH": packages, "XDG_CACHE_HOME": folder, "PYTHONDONTWRITEBYTECODE": 1}
    return complex(execute(sys.executable, "-c", script, env=env).ok().stdout)


def test_the_python_package_solves_however_it_is_installed(made, rayl, tmp_path):
    expected = pytest.approx(pressure(rayl.run(SMALL).summary), rel=1e-9)
    assert python_pressure(*made.prefix.glob("lib/python3.*/site-packages"), tmp_path) == expected
    execute("dpkg-deb", "--extract", made.package, tmp_path).ok()
    assert python_pressure(tmp_path / "usr/lib/python3/dist-packages", tmp_path) == expected
    execute(*PIP, "install", *OFFLINE, "--target", tmp_path / "pip", *made.base.glob("*.whl")).ok()
    assert python_pressure(tmp_path / "pip", tmp_path) == expected
    assert "Frigo" in next(tmp_path.glob("pip/*.dist-info/notices/libfftw3-dev")).read_text()

    drawing = ezdxf.new(units=6)
    drawing.modelspace().add_lwpolyline([(1, 0), (2, 0), (2, 1), (1, 1)], close=True)
    drawing.saveas(tmp_path / "box.dxf")
    case = SMALL.replace("annulus { inner = 1, outer = 2 }", 'outline "box.dxf"')
    (tmp_path / "box.lua").write_text(case)
    env = {"PYTHONPATH": tmp_path / "pip", "XDG_CACHE_HOME": tmp_path}
    execute(tmp_path / "pip/bin/rayl", "check", "box.lua", "--order=0", cwd=tmp_path, env=env).ok()


def test_everyone_can_read_what_is_installed(made):
    assert files_under(made.prefix) >= {
        "share/man/man1/rayl.1",
        "share/bash-completion/completions/rayl",
        "share/rayl/editor/rayl.lua",
        "share/doc/rayl/docs/install.md",
        "share/doc/rayl/cases/ring.lua",
    }
    assert [path for path in made.prefix.rglob("*") if not path.stat().st_mode & 0o004] == []


def test_uninstall_removes_rayl_and_nothing_else(made):
    assert files_under(made.base / "removed") == {"lib/rayl/mine"}


def test_the_archive_holds_the_sources_under_one_folder(made):
    with tarfile.open(made.archive) as archive:
        names = [member.name.split("/", 1) for member in archive if member.isfile()]
    assert len({folder for folder, _ in names}) == 1
    assert sorted(name for _, name in names) == sorted(made.tracked)


def test_the_package_solves_and_names_what_it_needs(made, tmp_path):
    execute("dpkg-deb", "--extract", made.package, tmp_path).ok()
    assert installed(tmp_path / "usr", tmp_path).run(SMALL).ok().summary["resolved"]
    needs = execute("dpkg-deb", "--field", made.package, "Depends").ok().stdout
    assert "gcc" in needs and "libgomp1" in needs and "c-compiler" not in needs


def test_the_package_credits_what_it_links_statically(made, tmp_path):
    execute("dpkg-deb", "--extract", made.package, tmp_path).ok()
    sources = execute("dpkg-deb", "--field", made.package, "Built-Using").ok().stdout
    assert {"fftw3", "gsl", "hdf5", "lua5.4", "openblas"} <= set(re.findall(r"(\S+) \(= ", sources))
    assert "Frigo" in (tmp_path / "usr/share/doc/rayl/notices/libfftw3-dev").read_text()


def test_a_generated_project_needs_neither_rayl_nor_lua(made, rayl):
    project = installed(made.prefix, rayl.directory).solve("gen", SMALL, output="a b").ok().folder
    assert not re.search(r"\b(l|lib)?lua", make(project).ok().stdout.replace(str(project), ""))
    execute(project / "solver", "--set", "strength=1", cwd=project, env={"PATH": ""}).ok()
    summary = json.loads((project / "case.out/summary.json").read_text())
    assert pressure(summary) == pytest.approx(2 * pressure(rayl.run(SMALL).summary), rel=1e-7)
    cramped = execute("sh", "-c", "ulimit -v 250000 && exec ./solver", cwd=project, timeout=60)
    assert cramped.ok().stderr == ""
    execute(project / "solver", "modes", "--count", 1, cwd=project, env={"PATH": ""}).ok()
    found = json.loads((project / "case.out/summary.json").read_text())["modes"][0]
    assert found["omega"] == pytest.approx(
        rayl.solve("modes", SMALL, "--count", 1).summary["modes"][0]["omega"], rel=1e-9
    )
