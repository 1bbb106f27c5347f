# SPDX-License-Identifier: GPL-3.0-or-later
"""A distorted smooth region is solved on the mesh, and its result is laid out as the strip's."""

import h5py
import numpy as np
import pytest

ELLIPSE = """return {
  domain = region { outer = ellipse { a = 1.2, b = 0.4 } }, fluid = { c = 1, nu = 1e-4 },
  omega = 2, source = 1e-4 * vec(1, I / 2), probes = { { 0.5, 0.2 }, { -1.1, 0.1 } },
}"""
SLENDER = """return {
  domain = region { outer = ellipse { a = 1, b = 0.125 } }, fluid = { c = 1, nu = 1e-3 },
  omega = 3.3, source = 1e-4 * vec(1, I / 2),
}"""
STRIP, MESH = ({"RAYL_DISCRETISATION": name} for name in ("strip", "mesh"))


def layout(outcome):
    with h5py.File(outcome.folder / "result.h5") as file:
        return {name: sorted(file[name]) for name in file if isinstance(file[name], h5py.Group)}


def stream_range(outcome):
    with h5py.File(outcome.folder / "result.h5") as file:
        psi, weight = file["grid/stream_function"][()], file["grid/weight"][()]
    assert psi.ndim == 2 and weight.sum() == pytest.approx(np.pi * 1.2 * 0.4, rel=1e-10)
    return np.sqrt((weight * psi**2).sum())


def numbers(value):
    if isinstance(value, (dict, list)):
        return [
            x
            for part in (value.values() if isinstance(value, dict) else value)
            for x in numbers(part)
        ]
    return [value]


@pytest.mark.parametrize("model", ["pressure", "linear"])
def test_the_mesh_gives_the_result_of_the_strip(rayl, model):
    options = "--model", model, "--tolerance", 1e-6, "--fields", "p1,v1"
    mesh, strip = (rayl.run(ELLIPSE, *options, env=env).ok() for env in ({}, STRIP))
    assert mesh.summary["resolution"]["elements"] > 10 > strip.summary["resolution"]["elements"]
    assert layout(mesh) == layout(strip)
    for found, expected in zip(mesh.summary["probes"], strip.summary["probes"]):
        for a, b in zip(found["harmonics"], expected["harmonics"]):
            scale = np.abs(numbers({**b, "k": 0})).max()
            assert numbers(a) == pytest.approx(numbers(b), abs=1e-4 * scale)
    for a, b in zip(mesh.summary["harmonics"], strip.summary["harmonics"]):
        assert a == pytest.approx(b, rel=1e-5)
    if model == "pressure":
        assert stream_range(mesh) == pytest.approx(stream_range(strip), rel=1e-4)


def test_a_chosen_resolution_is_the_strips(rayl):
    done = rayl.run(ELLIPSE, "--order", 0, "--tolerance", 1e-3, "--modes", 24).ok()
    assert done.summary["resolution"]["modes"] == 24


def test_the_first_mesh_resolves_layers_that_nearly_fill_a_gap(rayl):
    options = "--model", "linear", "--tolerance", 1e-8, "--no-fields"
    done = rayl.run(SLENDER, *options, env=MESH).ok()
    assert done.summary["resolution"]["degree"] == 12
