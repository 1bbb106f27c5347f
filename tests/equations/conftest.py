# SPDX-License-Identifier: GPL-3.0-or-later
"""The derived systems, without the solver."""

from functools import partial

import pytest

from equations.derived import System, build_library


@pytest.fixture(scope="session")
def derive(tmp_path_factory):
    return partial(System, build_library(tmp_path_factory.mktemp("systems")))
