# SPDX-License-Identifier: GPL-3.0-or-later
"""Stored results that are made from formulas, by tests/io/sample.c."""

import numpy as np

from support import BUILD, execute


def store_sample(kind, folder):
    execute(BUILD / "tests/io/test_store", kind, folder).ok()
    return folder


def sample_fields(x, y):
    return {
        "p0": 1e-3 * y,
        "vx0": np.sin(x) * np.cos(y),
        "vy0": -np.cos(x) * np.sin(y),
        "p1": np.sin(x) + 0.5 * y + 0.25j * np.cos(x),
        "vx1": np.exp(1j * x) * y,
        "vy1": np.exp(1j * y),
        "p2": 1e-5 * np.exp(2j * x),
    }


def solid_fields(x, y, z):
    return {"p1": y * (3 - z) + 0.25j, "t1": 2e-3j * x, "vx1": x * y, "vy1": 1j * z, "vz1": x}


def read_vtu(folder):
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader  # slow to import

    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(folder / "result.vtu"))
    reader.Update()
    return reader.GetOutput()


def contents(folder):
    """Every file below a folder, with its bytes."""
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
