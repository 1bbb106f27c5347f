# SPDX-License-Identifier: GPL-3.0-or-later
"""The sections of cases, without a mesh or a solve."""

import json
import os
from types import SimpleNamespace

import numpy as np
import pytest

from gen.generated import COMPILE, generate, lua_case
from support import BUILD, ROOT, execute

CALLED_BY_CASES = "rayl_require rayl_bessel_j rayl_outline_has_corners".split()
LIBRARIES = "-ljansson -lfftw3 -llapacke -lgsl -lopenblas -fopenmp -lm -ldl".split()


@pytest.fixture(scope="session")
def describer(tmp_path_factory):
    program = tmp_path_factory.mktemp("describe") / "describe"
    sources = [ROOT / "tests/shapes/describe.c", ROOT / "src/case/elementary.c"]
    flags = [f"-I{ROOT}/src", "-rdynamic", *(f"-Wl,-u,{name}" for name in CALLED_BY_CASES)]
    flags += os.environ.get("RAYL_CFLAGS", "").split()
    execute(COMPILE[0], *flags, *sources, BUILD / "librayl.a", *LIBRARIES, "-o", program).ok()
    return program


class Shapes:
    """shapes(domain, name=value) is its section, and shapes.refusal(domain) the message."""

    def __init__(self, program, folder):
        self.program, self.folder, self.compiled = program, folder, None

    def describe(self, domain, keys=None, **params):
        text = lua_case(domain=domain, **{"source": None, **(keys or {})})
        if text != self.compiled or "outline" in text or "profile" in text:
            (self.folder / "case.lua").write_text(text)
            code = generate(self.folder / "case.lua")
            if code.code:
                return code
            (self.folder / "case.c").write_text(code.stdout)
            execute(*COMPILE, "case.c", "-lm", "-o", "case.so", cwd=self.folder).ok()
            self.compiled = text
        words = [word for pair in params.items() for word in pair]
        return execute(self.program, self.folder / "case.so", *words)

    def __call__(self, domain, keys=None, **params):
        text = self.describe(domain, keys, **params).ok().stdout
        section = json.loads(text, object_hook=lambda fields: SimpleNamespace(**fields))
        for side in section.sides:
            x, y, side.curvature = np.transpose(side.points)
            side.z = x + 1j * y
        section.z = np.concatenate([side.z for side in section.sides])
        section.corners = [side for side in section.sides if side.angle != 180]
        section.lengths = {}
        for side in section.sides:
            section.lengths[side.name] = section.lengths.get(side.name, 0) + side.length
        return section

    def refusal(self, domain, keys=None, **params):
        return self.describe(domain, keys, **params).expect(2).stderr


@pytest.fixture
def shapes(describer, tmp_path):
    return Shapes(describer, tmp_path)
