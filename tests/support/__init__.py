# SPDX-License-Identifier: GPL-3.0-or-later
"""What the tests share: where things are, and a way to run Rayl as a user does."""

import json
import os
import subprocess
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("RAYL_BUILD", "build")
CASES = ROOT / "cases"
STRICT = "-Wall -Wextra -Wconversion -Werror " + os.environ.get("RAYL_CFLAGS", "")
UNOPTIMISED = {"CFLAGS": "-O0", "MAKEFLAGS": None, "BUILD": None, "NATIVE": None, "STATIC": None}


@dataclass
class Outcome:
    """A finished command."""

    code: int
    stdout: str
    stderr: str
    folder: Path = None

    @cached_property
    def summary(self):
        return json.loads((self.folder / "summary.json").read_text())

    def expect(self, code):
        assert self.code == code, f"exit {self.code}, not {code}:\n{self.stdout}{self.stderr}"
        return self

    def ok(self):
        return self.expect(0)


def execute(*command, env=None, timeout=300, **options):
    """Runs any program. `env` adds to the environment, and a value of None removes from it."""
    merged = {**os.environ, **(env or {})}
    done = subprocess.run(
        [str(word) for word in command],
        env={name: str(value) for name, value in merged.items() if value is not None},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        errors="replace",
        timeout=timeout,
        **options,
    )
    return Outcome(done.returncode, done.stdout, done.stderr)


def make(folder, *arguments, **options):
    """A quick build that inherits nothing from a make that started the tests."""
    return execute("make", "-j2", "-C", folder, *arguments, env=UNOPTIMISED, **options)


class Rayl:
    """The rayl command, working in `directory`. Generated C must compile without a warning.

    rayl("new", "flute")                               any command line
    rayl.run(case, "--order", 1).ok().summary          a case: Lua text, bytes or a Path
    rayl.solve("sweep", case, "--over", "eps=1,2")     likewise for the other solver commands
    """

    def __init__(self, directory, cache, program=BUILD / "rayl"):
        self.directory = directory
        self.program = program
        self.env = {"XDG_CACHE_HOME": cache, "RAYL_CFLAGS": STRICT}
        self.results = 0

    def __call__(self, *arguments, env=None, **options):
        options.setdefault("cwd", self.directory)
        return execute(self.program, *arguments, env={**self.env, **(env or {})}, **options)

    def write(self, case, name="case.lua"):
        """Saves text or bytes, and returns the name. A Path is a file already."""
        if isinstance(case, Path):
            return case
        (self.directory / name).write_bytes(case.encode() if isinstance(case, str) else case)
        return name

    def solve(self, command, case, *arguments, output=None, **options):
        """Each call has a result folder of its own, unless `output` names one."""
        self.results += 1
        folder = self.directory / (output or f"result-{self.results}.out")
        outcome = self(command, self.write(case), "-o", folder, *arguments, **options)
        outcome.folder = folder
        return outcome

    def run(self, case, *arguments, **options):
        return self.solve("run", case, *arguments, **options)

    def check(self, case, *arguments, **options):
        return self("check", self.write(case), *arguments, **options)
