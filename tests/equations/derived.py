# SPDX-License-Identifier: GPL-3.0-or-later
"""The derived systems through ctypes, and smooth fields in a periodic box to try them on."""

import ctypes
import re

import numpy as np

from gen.generated import COMPILE, rows
from support import ROOT, execute

V, DIV, CURL, STRAIN, P, HEAT = 0, 3, 4, 7, 13, 25
STRAINS = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)]
OBSERVABLES = ["pressure", "temperature", "mass"]


class Fluid(ctypes.Structure):
    _fields_ = [
        (name, getattr(ctypes, f"c_{kind}"))
        for kind, names in re.findall(
            r"^  (bool|double) ([\w, ]+);", (ROOT / "src/case/fluid.h").read_text(), re.M
        )
        for name in names.split(", ")
    ] + [("lacks", ctypes.c_char_p)]


def build_library(folder):
    derived = folder / "systems.c"
    derived.write_text(execute("lua5.4", ROOT / "gen/derive.lua", "systems").ok().stdout)
    base = [f"base/{name}" for name in ("arena", "heap", "nearest", "scope", "status", "task")]
    names = [*base, "case/problem", "case/settings"]
    sources = [ROOT / f"src/{name}.c" for name in names] + [*ROOT.glob("src/equations/*.c")]
    probe, library = ROOT / "tests/equations/probe.c", folder / "systems.so"
    execute(*COMPILE, derived, probe, *sources, "-lm", "-o", library).ok()
    return ctypes.CDLL(library)


class System:
    """Arrays are [quantity][point]. The library holds one system: the one that was made last."""

    def __init__(self, library, name, dimension, **fluid):
        self.library = library
        system = getattr(library, f"rayl_{name}_equations")
        library.probe_choose(system, ctypes.byref(Fluid(**fluid)), dimension)

    def linear(self, u, rate):
        out = np.zeros_like(u)
        self.library.probe_linear(u.shape[1], rows(u), rows(rate), rows(out))
        return out

    def products(self, u, du=None, quadratic=False, of=None):
        out, which = np.zeros_like(u), OBSERVABLES.index(of) if of else -1
        part, du = (2 * quadratic, u) if du is None else (1, du)
        self.library.probe_products(which, part, u.shape[1], rows(u), rows(du), rows(out))
        return out

    def coefficients(self, name):
        linear, quadratic = np.zeros(3), np.zeros((3, 3))
        self.library.probe_observable(OBSERVABLES.index(name), linear.ctypes, quadratic.ctypes)
        return linear, quadratic

    def observe(self, name, u):
        return self.coefficients(name)[0] @ u[P:HEAT:4] + self.products(u, of=name)[P]

    def second_order(self, k, first):
        out = np.zeros_like(first)
        self.library.probe_second_order(k, first.shape[1], rows(first), rows(out))
        return out

    def harmonics(self, u):
        out = np.zeros_like(u)
        tables = [[rows(harmonic) for harmonic in array] for array in (u, out)]
        pointers = [(ctypes.c_void_p * len(u))(*map(ctypes.addressof, table)) for table in tables]
        self.library.probe_harmonics(len(u) - 1, u.shape[2], *pointers)
        return out


class Box:
    """Vectors have three components, and in the plane the third is zero."""

    def __init__(self, dimension, size, seed):
        self.dimension, self.rng = dimension, np.random.default_rng(seed)
        wavenumbers = np.fft.fftfreq(size, 1 / size)
        self.k = np.array(np.meshgrid(*[wavenumbers] * dimension, indexing="ij"))

    def scalar(self):
        smooth = (abs(self.k) <= 1).all(axis=0)
        field = np.fft.ifftn(smooth * np.fft.fftn(self.rng.normal(size=smooth.shape))).real
        return field / abs(field).max()

    def vector(self):
        return np.array([self.scalar() * (c < self.dimension) for c in range(3)])

    def grad(self, f):
        slopes = [np.fft.ifftn(1j * k * np.fft.fftn(f)).real for k in self.k]
        return np.array(slopes + [0 * f] * (3 - self.dimension))

    def div(self, v):
        return sum(self.grad(v[c])[c] for c in range(3))

    def jacobian(self, v):
        """[i][j] is the derivative of component i along j."""
        return np.array([self.grad(component) for component in v])

    def along(self, v, f):
        return (v * self.grad(f)).sum(axis=0)

    def quantities(self, v, *scalars, heat=0):
        d, u = self.jacobian(v), np.zeros((HEAT + 1, *v[0].shape))
        u[V:DIV], u[DIV], u[HEAT] = v, np.trace(d), heat
        u[CURL:STRAIN] = d[2, 1] - d[1, 2], d[0, 2] - d[2, 0], d[1, 0] - d[0, 1]
        u[STRAIN:P] = [(d[i, j] + d[j, i]) / 2 for i, j in STRAINS]
        for s, f in enumerate(scalars):
            u[P + 4 * s : P + 4 * s + 4] = f, *self.grad(f)
        return u.reshape(HEAT + 1, -1)
