# SPDX-License-Identifier: GPL-3.0-or-later
"""The compile cache saves time and never changes an answer."""

import os
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from support.samples import SMALL, pressure

OTHER = SMALL.replace("1e-4 * strength", "3e-4 * strength")
DRAWN = """return {
  domain = region { outer = outline("wall.csv") },
  fluid = { c = 1, nu = 1e-4 }, omega = 1, source = vec(1e-4, 0),
}"""


class Cache:
    """An empty cache, and a compiler that counts its runs."""

    def __init__(self, rayl):
        self.folder = rayl.directory / "cache/rayl"
        self.log = rayl.directory / "counting-cc.log"
        self.log.touch()
        self.compiler = rayl.directory / "counting-cc"
        self.compiler.write_text('#!/bin/sh\necho >>"$0.log"\nexec cc "$@" -O0\n')
        self.compiler.chmod(0o755)
        rayl.env.update(XDG_CACHE_HOME=self.folder.parent, CC=f"'{self.compiler}'")

    @property
    def compiles(self):
        return len(self.log.read_text())

    @property
    def entries(self):
        return set(self.folder.iterdir()) - self.transcripts

    @property
    def transcripts(self):
        return set(self.folder.glob("*.transcript"))


@pytest.fixture
def cache(rayl):
    return Cache(rayl)


def test_options_and_commands_share_one_small_entry(rayl, cache):
    rayl.run(SMALL).ok()
    rayl.run(SMALL, "--set", "strength=2", "--order", 1, "--tolerance", 1e-6).ok()
    rayl.check(SMALL).ok()
    (entry,) = cache.entries
    assert cache.compiles == 1 and entry.stat().st_size < 100_000


def test_the_key_covers_code_flags_compiler_and_runtime(rayl, cache):
    rayl.check(SMALL).ok()
    rayl.check(OTHER).ok()
    assert cache.compiles == 2
    rayl.check(SMALL, env={"RAYL_CFLAGS": "-DOTHER"}).ok()
    assert cache.compiles == 3
    cache.compiler.write_text(cache.compiler.read_text() + "# upgraded\n")
    rayl.check(SMALL).ok()
    assert cache.compiles == 4

    digest = (rayl.program.parent / "assets.c").read_bytes().split(b'digest[] = "')[1][:64]
    shutil.copy(rayl.program.with_name("rayl-solver"), rayl.directory)
    rebuilt = rayl.directory / "rayl"
    rebuilt.write_bytes(rayl.program.read_bytes().replace(digest, digest[::-1]))
    rebuilt.chmod(0o755)
    rayl.program = rebuilt
    transcripts = len(cache.transcripts)
    rayl.check(SMALL).ok()
    assert cache.compiles == 5 and len(cache.transcripts) == transcripts + 1


def flip_a_byte(entry):
    data = bytearray(entry.read_bytes())
    data[len(data) // 2] ^= 1
    entry.write_bytes(data)


DAMAGE = {
    "empty": lambda entry: entry.write_bytes(b""),
    "cut": lambda entry: os.truncate(entry, 5000),
    "flipped": flip_a_byte,
    "folder": lambda entry: (entry.unlink(), (entry / "deep").mkdir(parents=True)),
    "pipe": lambda entry: (entry.unlink(), os.mkfifo(entry)),
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_damaged_entry_heals(rayl, cache, kind):
    before = rayl.check(SMALL).ok().stdout
    DAMAGE[kind](*cache.entries)
    assert rayl.check(SMALL).ok().stdout == rayl.check(SMALL).ok().stdout == before
    assert cache.compiles == 2


def test_another_cases_entry_is_not_taken_for_this_one(rayl, cache):
    expected = pressure(rayl.run(SMALL).ok().summary)
    (entry,) = cache.entries
    rayl.check(OTHER).ok()
    shutil.copy(*cache.entries - {entry}, entry)
    assert pressure(rayl.run(SMALL).ok().summary) == expected


def test_an_unchanged_case_skips_the_generator(rayl, cache):
    """Each run of the generator replaces the transcript's file."""
    case = rayl.directory / rayl.write(SMALL)
    once = pressure(rayl.run(case).ok().summary)
    (transcript,) = cache.transcripts
    written = transcript.stat().st_ino
    twice = pressure(rayl.run(case, "--set", "strength=1").ok().summary)
    assert twice == pytest.approx(2 * once) and transcript.stat().st_ino == written
    assert "--max-nodes" in rayl.check(case, "--max-nodes", 2).expect(2).stderr
    flip_a_byte(transcript)
    assert pressure(rayl.run(case).ok().summary) == once and transcript.stat().st_ino != written


def test_a_file_that_the_case_reads_is_known_by_its_contents(rayl, cache):
    case = rayl.directory / rayl.write(DRAWN)
    points = rayl.directory / "wall.csv"

    def check_square(side):
        points.write_text(f"-1,-1\n{side},-1\n{side},{side}\n-1,{side}\n")
        os.utime(points, (1, 1))
        return rayl.check(case).ok().stdout

    small, large = check_square(1), check_square(2)
    assert small != large and check_square(1) == small and cache.compiles == 2
    points.unlink()
    assert "wall.csv" in rayl.check(case).expect(2).stderr


def test_a_case_prints_on_every_run(rayl, cache):
    case = rayl.directory / rayl.write('print("hello")\n' + SMALL)
    assert all("hello" in rayl.check(case).ok().stderr for _ in range(2))


def test_runs_at_once_agree(rayl, cache):
    case = rayl.directory / rayl.write(SMALL)
    with ThreadPoolExecutor(6) as pool:
        runs = list(pool.map(lambda i: rayl.run(case, output=f"{i}.out"), range(6)))
    assert len({pressure(run.ok().summary) for run in runs}) == 1
    compiles = cache.compiles
    rayl.check(case).ok()
    assert len(cache.entries) == 1 and cache.compiles == compiles


def test_the_cache_is_closed_to_others(rayl, cache):
    rayl.check(SMALL, umask=0).ok()
    assert cache.folder.stat().st_mode & 0o777 == 0o700
    cache.folder.chmod(0o777)
    rayl.check(SMALL).ok()
    assert cache.folder.stat().st_mode & 0o777 == 0o700


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_what_another_user_owns_is_not_loaded(rayl, cache):
    rayl.check(SMALL).ok()
    os.chown(*cache.entries, 12345, -1)
    rayl.check(SMALL).ok()
    os.chown(cache.folder, 12345, -1)
    assert "not cached" in rayl.check(SMALL).ok().stderr
    assert cache.compiles == 3


def test_the_entries_used_longest_ago_make_room(rayl, cache):
    rayl.check(SMALL).ok()
    (used,) = cache.entries
    os.utime(used, (1, 1))
    old = [cache.folder / f"{i:064x}.so" for i in range(10)]
    for i, entry in enumerate(old):
        entry.touch()
        os.truncate(entry, 10 << 20)
        os.utime(entry, (100 + i, 100 + i))
    rayl.check(SMALL).ok()
    rayl.check(OTHER).ok()
    assert cache.entries & {used, *old} == {used, *old[4:]}


def test_home_holds_the_cache_by_default(rayl):
    rayl.check(SMALL, env={"XDG_CACHE_HOME": None, "HOME": rayl.directory}).ok()
    assert any((rayl.directory / ".cache/rayl").iterdir())


@pytest.mark.parametrize("home", [None, "case.lua"])
def test_a_run_needs_no_cache(rayl, home):
    home = home and rayl.directory / home
    outcome = rayl.run(SMALL, env={"XDG_CACHE_HOME": None, "HOME": home, "TMPDIR": home}).ok()
    assert outcome.summary["resolved"] and "not cached" in outcome.stderr


@pytest.mark.parametrize(
    "compiler, message",
    [("no-such-cc", "not found"), ("false", "failed"), ("true", "failed")],
)
def test_a_broken_compiler_is_a_system_failure(rayl, cache, compiler, message):
    temporary = rayl.directory / "temporary"
    temporary.mkdir()
    outcome = rayl.check(SMALL, env={"CC": compiler, "TMPDIR": temporary}).expect(1)
    assert message in outcome.stderr and "CC" in outcome.stderr
    assert not any(temporary.iterdir()) and not cache.entries
