# SPDX-License-Identifier: GPL-3.0-or-later
import pytest

from support import STRICT


@pytest.fixture(scope="module", autouse=True)
def private_cache(shared_cache):
    """The library compiles with the environment of this process."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(shared_cache))
        patch.setenv("RAYL_CFLAGS", STRICT)
        yield
