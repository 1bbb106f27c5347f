# SPDX-License-Identifier: GPL-3.0-or-later
"""Collects the tests in C and Lua, and provides the rayl command."""

import importlib
import os
import sys
from unittest import mock

import pytest

from support import Rayl
from support.programs import CmockaFile, LuaFile

# One thread for the tests' own NumPy, which reads this as it loads. Rayl must manage without.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
importlib.import_module("numpy")
del os.environ["OPENBLAS_NUM_THREADS"]

# Python aborts when it loads a library that was built with AddressSanitizer. No test that is marked
# `sanitized` uses the package, but pytest imports every module to find the marks.
if "-fsanitize=address" in os.environ.get("RAYL_CFLAGS", ""):
    sys.modules["rayl"] = mock.NonCallableMock()


def pytest_collect_file(file_path, parent):
    collector = {".c": CmockaFile, ".lua": LuaFile}.get(file_path.suffix)
    if collector and file_path.name.startswith("test_"):
        return collector.from_parent(parent, path=file_path)
    return None


@pytest.fixture(scope="session")
def shared_cache(tmp_path_factory):
    """One compile cache for all the workers of this test run."""
    base = tmp_path_factory.getbasetemp()
    return (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "cache"


@pytest.fixture
def rayl(tmp_path, shared_cache):
    return Rayl(tmp_path, shared_cache)


@pytest.fixture(scope="module")
def module_rayl(tmp_path_factory, shared_cache):
    """For fixtures that solve once for a whole module."""
    return Rayl(tmp_path_factory.mktemp("module"), shared_cache)
