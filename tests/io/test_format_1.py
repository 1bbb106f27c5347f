# SPDX-License-Identifier: GPL-3.0-or-later
"""A result of format 1, as a user stored it. Every later version must open it: never rewrite it."""

import json
import tarfile
from pathlib import Path

import h5py
import pytest

FIXTURE = Path(__file__).parent / "result-1"


@pytest.fixture
def stored(rayl):
    with tarfile.open(FIXTURE / "stored.tar.xz") as archive:
        archive.extractall(rayl.directory)
    return rayl.directory / "stored.out"


def leaves(value, path=()):
    if isinstance(value, (dict, list)):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    else:
        yield path, value


def names(folder):
    found = set()
    with h5py.File(folder / "result.h5") as file:
        file.visit(found.add)
    return found


def test_it_is_drawn_whole_and_left_unchanged(rayl, stored):
    before = {path: path.read_bytes() for path in stored.iterdir() if path.is_file()}
    rayl("report", stored).ok()
    page = (stored / "report.html").read_text()
    for part in "Harmonic 1", "Harmonic 2", "Power", "Particles", "it packs small":
        assert part in page
    assert all(path.read_bytes() == content for path, content in before.items())


def test_a_new_run_replaces_it_and_keeps_every_field(rayl, stored):
    old, old_names = dict(leaves(json.loads((stored / "summary.json").read_text()))), names(stored)
    new = dict(leaves(rayl.run(FIXTURE / "case.lua", output="stored.out").ok().summary))
    assert old.keys() <= new.keys()
    assert old_names <= names(stored)
    # The stored mean pressure lacks the part that balances the rotation of this force.
    for k, field in (0, "velocity"), (1, "pressure"), (2, "pressure"):
        norm = ("harmonics", k, f"{field}_l2")
        assert new[norm] == pytest.approx(old[norm], rel=1e-5)
