# SPDX-License-Identifier: GPL-3.0-or-later
"""The files of a result on a mesh, in the plane and revolved, read without Rayl."""

import json

import h5py
import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter

from support.stored import read_vtu, sample_fields, solid_fields, store_sample


def cell_sizes(mesh, name):
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(mesh)
    sizes.Update()
    return vtk_to_numpy(sizes.GetOutput().GetCellData().GetArray(name))


def test_a_plane_mesh_has_points_cells_and_walls(tmp_path):
    with h5py.File(store_sample("ell", tmp_path) / "result.h5") as file:
        assert "grid" not in file and "z" not in file["mesh"]
        mesh = {name: array[:] for name, array in file["mesh"].items()}
        assert file["mesh/t1"].attrs["units"] == "K"
    for name, exact in sample_fields(mesh["x"], mesh["y"]).items():
        assert np.allclose(mesh[name], exact, rtol=0, atol=1e-14)
    start, end = (mesh["x"] + 1j * mesh["y"])[mesh["wall_edges"]].T
    assert (start.conj() * end).imag.sum() / 2 == pytest.approx(3)
    assert mesh["cells"].shape[1] == 4 and mesh["cells"].max() == len(mesh["x"]) - 1
    assert cell_sizes(read_vtu(tmp_path), "Area").sum() == pytest.approx(3)


def test_paraview_gets_a_solid_with_exact_values_between_the_stored_angles(tmp_path):
    solid = read_vtu(store_sample("revolved", tmp_path))
    volumes = cell_sizes(solid, "Volume")
    assert volumes.min() > 0 and volumes.sum() == pytest.approx(5 * np.pi, rel=0.005)
    exact = solid_fields(*vtk_to_numpy(solid.GetPoints().GetData()).T)
    exact["v1"] = np.transpose([exact[f"v{c}1"] for c in "xyz"])
    for name in "p1", "t1", "v1":
        re, im = (vtk_to_numpy(solid.GetPointData().GetArray(f"{name}_{p}")) for p in ("re", "im"))
        assert abs(re + 1j * im - exact[name]).max() < 1e-6 * abs(exact[name]).max()


def test_the_elements_are_joined_for_paraview(rayl):
    """Thin layers and graded corners leave no seam, and no two distinct points become one."""
    case = """return {
      domain = polygon { { 0, 0 }, { 2, 0 }, { 2, 1 }, { 1, 1 }, { 1, 2 }, { 0, 2 } },
      fluid = { c = 1, nu = 1e-8 }, omega = 1, source = vec(1e-4, 0), order = 1, tolerance = 1e-2,
    }"""
    mesh = read_vtu(rayl.run(case).ok().folder)
    corners = vtk_to_numpy(mesh.GetCells().GetConnectivityArray()).reshape(-1, 4)
    edges = np.sort(np.stack([corners, np.roll(corners, 1, axis=1)], axis=-1).reshape(-1, 2))
    assert (edges[:, 0] < edges[:, 1]).all()
    edges, cells = np.unique(edges, axis=0, return_counts=True)
    ends = vtk_to_numpy(mesh.GetPoints().GetData())[edges[cells == 1]]
    assert np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1).sum() == pytest.approx(8)


def test_the_summary_of_a_solid_has_three_components_and_the_walls(tmp_path):
    summary = json.loads((store_sample("revolved", tmp_path) / "summary.json").read_text())
    (probe,) = summary["probes"]
    found = {f"{key}1": complex(*v) for key, v in probe["harmonics"][1].items() if key != "k"}
    assert found == pytest.approx(solid_fields(probe["x"], probe["y"], probe["z"]))
    assert len(probe["lagrangian"]) == summary["dimension"] == 3
    piston, outer = summary["walls"].values()
    assert complex(*piston["impedance"]) == pytest.approx((3 + 4j) / 2e-6)
    assert piston["force"] == [[1, 0], [2, 0], [3, 0]] and outer["impedance"] is None
