# SPDX-License-Identifier: GPL-3.0-or-later
"""Generates a case under plain Lua, compiles it strictly, and calls its functions."""

import ctypes
import os
from types import SimpleNamespace

import numpy as np

from support import ROOT, STRICT, execute

COMPILE = [os.environ.get("CC", "cc"), *STRICT.split(), f"-I{ROOT}/src", "-shared", "-fPIC"]
COMPILE += "-std=c11 -D_XOPEN_SOURCE=700 -Wpedantic -Wshadow -fopenmp-simd".split()
KERNELS = {"source": 0, "curls": 1, "inner": 2, "top": 2, "outer": 3, "bottom": 3}
SETUP = (
    "omega inner outer length height si c nu density bulk nonlinearity gamma prandtl "
    "particle_radius particle_density compressibility duration kelvin expansion expansion_slope "
    "c_exponent heat_capacity_exponent viscosity_exponent conductivity_exponent"
).split()


class Assignment(ctypes.Structure):
    _fields_ = [("name", ctypes.c_char_p), ("value", ctypes.c_double)]


class Outline(ctypes.Structure):
    _fields_ = [
        ("file", ctypes.c_char_p),
        ("count", ctypes.c_int),
        ("points", ctypes.POINTER(ctypes.c_double * 2)),
        ("rounding", ctypes.POINTER(ctypes.c_double * 2)),
        ("lines", ctypes.POINTER(ctypes.c_int)),
    ]


class Refused(Exception):
    """Binding failed with RAYL_INPUT."""


def rows(array):
    return (ctypes.c_void_p * len(array))(*(row.ctypes.data for row in array))


def build_runtime(folder):
    base = [
        ROOT / f"src/base/{name}.c"
        for name in ("arena", "heap", "nearest", "scope", "status", "task")
    ]
    sources = [*ROOT.glob("src/case/*.c"), *base, ROOT / "tests/gen/probe.c"]
    execute(*COMPILE, *sources, "-lm", "-o", folder / "runtime.so").ok()
    runtime = ctypes.CDLL(folder / "runtime.so", mode=ctypes.RTLD_GLOBAL)
    for function in (runtime.rayl_failure, runtime.probe_text, runtime.probe_file):
        function.restype = ctypes.c_char_p
    runtime.probe_lacks.restype = ctypes.c_char_p
    runtime.probe_field.restype = ctypes.c_bool
    runtime.probe_outline.restype = ctypes.POINTER(Outline)
    return runtime


def generate(path):
    return execute("lua5.4", ROOT / "tests/gen/generate.lua", path)


def lua_case(prelude="", **keys):
    """A valid case with one key a line, after the prelude's line. None removes a key."""
    defaults = dict(
        domain="disk { radius = 1 }", fluid="{ c = 1, nu = 1e-3 }", omega="2", source="vec(1, 0)"
    )
    lines = [f"{key} = {value},\n" for key, value in {**defaults, **keys}.items() if value]
    return f"{prelude} return {{\n{''.join(lines)}}}\n"


class Generated:
    """One case. The runtime holds one problem at a time: the one that was bound last."""

    def __init__(self, runtime, folder, text, name="case.lua", optimise="-O0"):
        (folder / name).write_text(text)
        self.runtime, self.code = runtime, generate(folder / name).ok().stdout
        (folder / "case.c").write_text(self.code)
        execute(*COMPILE, optimise, folder / "case.c", "-lm", "-o", folder / "case.so").ok()
        self.library = ctypes.CDLL(folder / "case.so")
        self.bind()

    def bind(self, *pairs, **named):
        pairs = [(name.encode(), value) for name, value in (*pairs, *named.items())]
        definition = ctypes.byref(ctypes.c_char.in_dll(self.library, "rayl_generated_case"))
        status = self.runtime.probe_bind(definition, len(pairs), (Assignment * len(pairs))(*pairs))
        assert status in (0, 2)
        if status:
            raise Refused(self.runtime.rayl_failure().decode())
        return self

    @property
    def setup(self):
        numbers = np.zeros(1000)
        count = self.runtime.probe_setup(numbers.ctypes)
        points = numbers[len(SETUP) : count].reshape(-1, 2).tolist()
        return SimpleNamespace(**dict(zip(SETUP, numbers)), points=points)

    def field(self, kernel, r, theta):
        """[component][point], or None if the case has no such kernel."""
        r, theta = np.broadcast_arrays(np.atleast_1d(r), theta)
        at = np.array([r * np.cos(theta), r * np.sin(theta), r, theta])
        out = np.full((4 if kernel == "curls" else 2, len(r)), np.nan, complex)
        exists = self.runtime.probe_field(KERNELS[kernel], len(r), rows(at), rows(out))
        return out if exists else None

    def curve(self, side, t):
        out = np.zeros((3, len(t)), complex)
        self.runtime.probe_curve(side, len(t), t.ctypes, rows(out))
        return out

    def outline(self, side):
        return self.runtime.probe_outline(side).contents
