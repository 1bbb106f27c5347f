# SPDX-License-Identifier: GPL-3.0-or-later
"""The rule on includes finds each kind of breach."""

import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "scripts" / "layers.py"


def check(root, files):
    for name, header in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(f'#include "{header}"\n')
    return subprocess.run([sys.executable, SCRIPT, root], capture_output=True, text=True)


@pytest.mark.parametrize("user", ["models/time", "studies", "io", "report"])
@pytest.mark.parametrize(
    "header", ["strip/domain.h", "mesh/mesh.h", "../strip/wall.h", "discretisation/method.h"]
)
def test_a_discretisation_stays_hidden(tmp_path, user, header):
    done = check(tmp_path, {f"{user}/a.c": header})
    assert done.returncode == 1 and f"must not include {header}" in done.stderr


def test_a_later_layer_is_refused(tmp_path):
    assert "later layer" in check(tmp_path, {"linalg/a.c": "models/solve.h"}).stderr


def test_a_cycle_through_source_files_is_found(tmp_path):
    files = {"io/a.c": "io/b.h", "io/b.c": "io/a.h", "io/a.h": "math.h", "io/b.h": "math.h"}
    assert "include each other" in check(tmp_path, files).stderr


def test_the_interface_and_the_choice_pass(tmp_path):
    files = {"models/a.c": "discretisation/space.h", "discretisation/choice.c": "strip/strip.h"}
    assert check(tmp_path, files).returncode == 0
