# SPDX-License-Identifier: GPL-3.0-or-later
"""Time stepping and harmonic balance against a manufactured flow and the conservation laws."""

import os
import re
from functools import cache

import numpy as np
import pytest

from gen.generated import generate
from manufactured.fields import manufacture
from support import BUILD, ROOT, STRICT, execute

C, NU, OMEGA = 1.3, 0.01, 2.1
# The domain, a polynomial that vanishes on its walls, and a degree and modes that hold the flow.
SHAPES = {
    "ring": (
        "annulus { inner = 0.5, outer = 1 }",
        {(4, 0): 4, (2, 2): 8, (0, 4): 4, (2, 0): -5, (0, 2): -5, (0, 0): 1},
        (18, 5),
    ),
    "ellipse": (
        "region { outer = ellipse { a = 1, b = 0.8 } }",
        {(0, 0): 1, (2, 0): -1, (0, 2): -1 / 0.64},
        (8, 5),
    ),
}
LIBRARIES = "fftw3 glib-2.0 lapacke openblas"
PLAIN_LIBRARIES = re.findall(r"PLAIN_LIBS := (.*)", (ROOT / "mk/runtime.mk").read_text())[0].split()


@pytest.fixture(scope="module")
def drive(tmp_path_factory):
    """drive(shape, task, ...) gives the lines that tests/manufactured/driver.c prints."""
    folder = tmp_path_factory.mktemp("manufactured")
    flags = execute("pkg-config", "--cflags", "--libs", *LIBRARIES.split()).ok().stdout.split()
    cc = [os.environ.get("CC", "cc"), *STRICT.split(), "-fopenmp", f"-I{ROOT}/src"]
    execute(*cc, "-c", ROOT / "tests/manufactured/driver.c", *flags, cwd=folder).ok()

    @cache
    def build(shape):
        domain, wall, _ = SHAPES[shape]
        (folder / "case.lua").write_text(
            f"return {{ domain = {domain}, fluid = {{ c = {C}, nu = {NU} }}, omega = {OMEGA},"
            " source = 0.1 * vec(1 + y, I * x) }"
        )
        (folder / "case.c").write_text(generate(folder / "case.lua").ok().stdout)
        libraries = [BUILD / "librayl.a", *PLAIN_LIBRARIES, *flags, "-lm"]
        execute(*cc, "-O1", "driver.o", "case.c", *libraries, "-o", shape, cwd=folder).ok()
        manufacture(wall, C, NU, OMEGA).tofile(folder / f"{shape}.fields")
        return folder / shape

    @cache
    def run(shape, task, *rest, grid=None):
        command = [build(shape), task, *(grid or SHAPES[shape][2]), f"{build(shape)}.fields", *rest]
        lines = execute(*command, env={"OMP_NUM_THREADS": 1}).ok().stdout.splitlines()
        return [np.array(line.split(), float) for line in lines]

    return run


@pytest.mark.parametrize("shape", SHAPES)
def test_harmonic_balance_recovers_the_flow(drive, shape):
    errors = drive(shape, "balance")[0]
    assert len(errors) == 7 and errors.max() < 1e-9


@pytest.mark.parametrize("shape", SHAPES)
def test_the_linearisation_is_the_difference_of_the_residual(drive, shape):
    assert drive(shape, "balance")[2].item() < 1e-9


@pytest.mark.parametrize("shape", SHAPES)
def test_newton_converges_quadratically(drive, shape):
    residuals = drive(shape, "balance")[1]
    near = [(a, b) for a, b in zip(residuals, residuals[1:]) if 1e-6 < a < 0.3]
    assert len(near) >= 2 and residuals[-1] < 1e-10
    assert all(b < 5 * a**2 for a, b in near)


@pytest.mark.parametrize(
    "shape, scheme, steps, order",
    [
        ("ring", "imex", (128, 256, 512), 4),
        ("ellipse", "imex", (24, 48), 4),
        ("ring", "crank-nicolson", (2048, 4096), 1),
    ],
)
def test_a_scheme_recovers_each_harmonic_at_its_order(drive, shape, scheme, steps, order):
    errors = np.array(drive(shape, "stepping", scheme, *steps))
    assert errors.shape == (len(steps), 4) and errors[-1].max() < 20 / steps[-1] ** min(order, 3)
    assert np.log2(errors[:-1] / errors[1:]) == pytest.approx(order, abs=0.3)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("scheme, steps", [("imex", 8), ("crank-nicolson", 32)])
def test_the_integral_of_p_is_conserved_over_100_periods(drive, shape, scheme, steps):
    (means,) = drive(shape, "mass", scheme, steps, grid=(8, 6))
    assert len(means) == 100 and abs(means).max() < 1e-10


@pytest.mark.parametrize("shape", SHAPES)
def test_the_energy_budget_of_harmonic_balance_closes(drive, shape):
    work, dissipation, cubic = drive(shape, "energy", grid=(16, 12))[0]
    assert abs(cubic) > 1e-5 * work
    assert abs(work - dissipation - cubic) < 1e-10 * work
