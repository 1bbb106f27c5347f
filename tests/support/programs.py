# SPDX-License-Identifier: GPL-3.0-or-later
"""Tests in C and Lua as pytest items. They run in the project's root."""

import re
from functools import cached_property

import pytest

from support import BUILD, ROOT, execute


class ProgramTest(pytest.Item):
    def runtest(self):
        outcome = self.parent.outcome
        if not self.parent.passed(self.name):
            pytest.fail(f"exit {outcome.code}\n{outcome.stdout}{outcome.stderr}", pytrace=False)

    def reportinfo(self):
        return self.path, 0, self.nodeid


class CmockaFile(pytest.File):
    """One item for each cmocka_unit_test in the source. The program runs once."""

    def collect(self):
        names = re.findall(r"cmocka_unit_test\w*\(\s*(\w+)", self.path.read_text())
        for name in dict.fromkeys(names or [self.path.stem]):
            test = ProgramTest.from_parent(self, name=name)
            test.add_marker("sanitized")
            yield test

    @cached_property
    def outcome(self):
        program = BUILD / self.path.relative_to(ROOT).with_suffix("")
        one_thread = {"OPENBLAS_NUM_THREADS": 1, "OMP_NUM_THREADS": 1}  # as a solver starts
        return execute(program, cwd=ROOT, env=one_thread)

    def passed(self, name):
        if self.outcome.code == 0:
            return True
        # A bad exit that no test accounts for, such as a leak, fails them all.
        return "[  FAILED  ]" in self.outcome.stdout and f" OK ] {name}\n" in self.outcome.stdout


class LuaFile(pytest.File):
    """A script that exits with 0. It can require the generator and the modules beside it."""

    def collect(self):
        yield ProgramTest.from_parent(self, name=self.path.stem)

    @cached_property
    def outcome(self):
        modules = f"gen/?.lua;gen/?/init.lua;{self.path.parent.relative_to(ROOT)}/?.lua;;"
        return execute("lua5.4", self.path, cwd=ROOT, env={"LUA_PATH_5_4": modules})

    def passed(self, name):
        return self.outcome.code == 0
