# SPDX-License-Identifier: GPL-3.0-or-later
"""The checks themselves can fail, and CI and the benchmarks say so."""

import re
import shutil
import sys
from pathlib import Path

import pytest

from support import BUILD, ROOT, execute, make

C_TESTS = """#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <cmocka.h>
static void right(void **state) { assert_int_equal(1, 1); }
static void wrong(void **state) { assert_int_equal(1, 2); }
int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(right), cmocka_unit_test(wrong)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
"""


def test_c_and_lua_tests_are_counted_and_can_fail(tmp_path):
    tests = tmp_path / "tests"
    shutil.copytree(ROOT / "tests/support", tests / "support")
    shutil.copy(ROOT / "tests/conftest.py", tests)
    shutil.copy(ROOT / "pytest.ini", tmp_path)
    (tests / "test_pair.c").write_text(C_TESTS)
    (tests / "test_right.lua").write_text("assert(true)")
    (tests / "test_wrong.lua").write_text("assert(false)")
    (tmp_path / "build/tests").mkdir(parents=True)
    execute("cc", tests / "test_pair.c", "-lcmocka", "-o", tmp_path / "build/tests/test_pair").ok()
    outcome = execute(sys.executable, "-m", "pytest", cwd=tmp_path, env={"RAYL_BUILD": None})
    assert "2 failed, 2 passed" in outcome.expect(1).stdout
    assert re.findall(r"^FAILED \S+::(\w+)", outcome.stdout, re.M) == ["wrong", "test_wrong"]


@pytest.mark.parametrize(
    "report, closing",
    [
        ("<testcase /><testcase ><failure /></testcase>", "7 passed, 3 failed"),
        ("", "6 passed, 3 failed"),
    ],
)
def test_ci_counts_tests_linters_and_builds(tmp_path, report, closing):
    (tmp_path / ".ci").mkdir()
    (tmp_path / "scripts").mkdir()
    shutil.copy(ROOT / ".ci/run", tmp_path / ".ci")
    pretended = {
        "setup": "",
        "test": f"mkdir -p build/reports; echo '{report}' >build/reports/tests.xml; exit 1",
        "make": 'case "$*" in *lint-lua* | *sanitized*) exit 1;; esac',
    }
    for name, script in pretended.items():
        (tmp_path / "scripts" / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "scripts" / name).chmod(0o755)
    outcome = execute(tmp_path / ".ci/run", env={"PATH": f"{tmp_path}/scripts:/usr/bin:/bin"})
    assert outcome.expect(1).stdout.splitlines()[-1] == closing


def test_a_benchmark_topic_runs_alone_and_judges_its_rows(tmp_path):
    shutil.copytree(ROOT / "scripts/bench", tmp_path / "bench")
    (tmp_path / "bench/trial.py").write_text(
        '"""A trial."""\nfrom bench import Row\n'
        "def rows(bench):\n"
        '    yield Row("quick", bench.seconds(["true"]), "s", under=1000)\n'
        '    yield Row("small", bench.megabytes(["true"]), "MB", at_least=1000)\n'
    )
    table = execute(sys.executable, "-m", "bench", "trial", cwd=tmp_path).ok().stdout
    assert re.search(r"trial: A trial.\n +quick .* under 1000 +met\n +small .* MISSED\n$", table)


LINTERS = {
    "clang-format": r"\.[ch]$",
    "clang-tidy": r"\.c$",
    "flake8": r"\.py$",
    "black": r"\.py$",
    "mypy": r"^(?!tests/).*\.py$",
    "luacheck": r"\.lua$",
    "shellcheck": r"\.(ba)?sh$",
}


def source_files():
    """With `.sh` added to a shell script's name."""
    for folder in ROOT.iterdir():
        if folder.name in (".git", "build") or folder == BUILD or folder.suffix == ".out":
            continue
        for path in filter(Path.is_file, [folder, *folder.rglob("*")]):
            is_script = re.match(rb"#!.*sh\n", path.read_bytes()[:40])
            yield path.relative_to(ROOT), str(path.relative_to(ROOT)) + ".sh" * bool(is_script)


def test_every_source_file_is_linted(tmp_path):
    commands = make(ROOT, "-n", f"BUILD={tmp_path}", "lint").ok().stdout.splitlines()
    sources = list(source_files())
    for linter, pattern in LINTERS.items():
        seen = {Path(word) for line in commands if line.startswith(linter) for word in line.split()}
        due = [path for path, name in sources if re.search(pattern, name)]
        assert due and [path for path in due if not seen & {path, *path.parents}] == [], linter
