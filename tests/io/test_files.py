# SPDX-License-Identifier: GPL-3.0-or-later
"""summary.json, result.h5 and result.vtu, read without Rayl."""

import base64
import json
import re
from xml.etree import ElementTree

import h5py
import numpy as np
import pytest
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkFiltersCore import vtkProbeFilter

from support import CASES, ROOT, execute
from support.stored import read_vtu, sample_fields, store_sample

SHAPES = ["ring", "disk", "channel"]


def read_summary(folder):
    return json.loads((folder / "summary.json").read_text(), parse_constant=pytest.fail)


@pytest.fixture(scope="module")
def ring(module_rayl):
    return module_rayl.run(CASES / "ring.lua", output="ring.out").ok()


def test_summary_has_exact_numbers_and_only_the_fields_that_exist(tmp_path):
    summary = read_summary(store_sample("ring", tmp_path))
    assert summary["format"] == 1 and summary["resolved"] is True and "failure" not in summary
    assert summary["parameters"] == {"eps": 0.06, "int": 0.1 + 0.2, "omega": 15}
    assert summary["harmonics"][1:] == [
        {"k": 1, "pressure_l2": 1 / 4, "velocity_l2": 1 / 8},
        {"k": 2, "pressure_l2": 1 / 5},
    ]
    probe = summary["probes"][0]
    found = {f"{n}{h['k']}": complex(*h[n]) for h in probe["harmonics"] for n in h if n != "k"}
    assert found == pytest.approx(sample_fields(1.7, 0.3), rel=1e-14)
    assert probe["lagrangian"] == [found["vx0"].real, found["vy0"].real]
    assert summary["warnings"] == ["<img src=x> & δ is large, cut within a letter: ?"]


def test_a_blown_up_result_has_null_for_nan(tmp_path):
    summary = read_summary(store_sample("blown", tmp_path))
    assert summary["resolved"] is False and "overflows" in summary["failure"]
    assert summary["estimated_error"] is None
    assert summary["probes"][0]["harmonics"][1]["p"] == [None, None]


def test_a_run_without_fields_leaves_no_stale_ones(tmp_path):
    summary = read_summary(store_sample("empty", store_sample("ring", tmp_path)))
    assert (summary["failure"], summary["harmonics"]) == ("singular <here>", [])
    assert not (tmp_path / "result.vtu").exists()
    with h5py.File(tmp_path / "result.h5") as file:
        assert "grid" not in file and not file.attrs["resolved"]


@pytest.mark.parametrize("shape", SHAPES)
def test_hdf5_grid_is_closed_and_holds_every_field(tmp_path, shape):
    with h5py.File(store_sample(shape, tmp_path) / "result.h5") as file:
        for group in file["grid"], file["probes"]:
            for name, exact in sample_fields(group["x"][:], group["y"][:]).items():
                assert np.allclose(group[name], exact, rtol=0, atol=1e-14)
        x, weight = file["grid/x"][:], file["grid/weight"][:]
        assert np.array_equal(x[:, -1], x[:, 0] + (2 * np.pi if shape == "channel" else 0))
        assert weight[:, :-1].all() and not weight[:, -1].any()
        assert file.attrs["format"] == 1 and file["parameters"].attrs["int"] == 0.1 + 0.2
        assert file["grid/p1"].attrs["units"] == ("Pa" if shape == "channel" else "L²/T²")
        assert file["decay/by_degree0"][3] == pytest.approx(1e-3)
        assert file["case"].asstr()[()].startswith("-- </p><script>console.error('é')")
        if shape == "channel":
            assert np.allclose(file["histories/p"][1], np.sin(15 * file["histories/time"][:] + 1))


@pytest.mark.parametrize(
    "shape, area, rim",
    [
        ("ring", 3 * np.pi, 6 * np.pi),
        ("disk", 4 * np.pi, 4 * np.pi),
        ("channel", 4 * np.pi, 4 * np.pi + 4),
    ],
)
def test_paraview_mesh_has_no_seam_and_no_hole(tmp_path, shape, area, rim):
    mesh = read_vtu(store_sample(shape, tmp_path))
    x, y, _ = vtk_to_numpy(mesh.GetPoints().GetData()).T
    z, cells = x + 1j * y, mesh.GetCells()
    corners = np.split(
        vtk_to_numpy(cells.GetConnectivityArray()), vtk_to_numpy(cells.GetOffsetsArray())[1:-1]
    )
    edges = {edge for cell in corners for edge in zip(cell, np.roll(cell, -1))}
    free = [(a, b) for a, b in edges if (b, a) not in edges]
    assert len(set(z)) == len(z)
    assert sum(abs(z[a] - z[b]) for a, b in free) == pytest.approx(rim, rel=1e-3)
    assert sum((z[a].conjugate() * z[b]).imag / 2 for a, b in free) == pytest.approx(area, rel=1e-3)
    stored = vtk_to_numpy(mesh.GetPointData().GetArray("v1_im"))
    exact = sample_fields(x, y)
    assert np.allclose(stored.T, [exact["vx1"].imag, exact["vy1"].imag, 0 * x], atol=1e-6)


def test_the_vtu_file_is_well_formed_xml_with_the_points_that_vtk_reads(ring):
    """ParaView with a current expat loads nothing from raw data after the XML."""
    array = ElementTree.parse(ring.folder / "result.vtu").find(".//Points/DataArray")
    data = base64.b64decode(array.text.strip(), validate=True)
    points = vtk_to_numpy(read_vtu(ring.folder).GetPoints().GetData())
    assert len(points) > 100 and data == np.uint64(points.nbytes).tobytes() + points.tobytes()


def test_vtk_finds_the_values_of_the_probes(ring):
    probes = ring.summary["probes"]
    points, places, finder = vtkPoints(), vtkPolyData(), vtkProbeFilter()
    points.SetData(numpy_to_vtk(np.array([[p["x"], p["y"], 0] for p in probes]), deep=True))
    places.SetPoints(points)
    finder.SetInputData(places)
    finder.SetSourceData(read_vtu(ring.folder))
    finder.Update()
    data = finder.GetOutput().GetPointData()
    for name, keys in ("p1", ["p"]), ("v1", ["vx", "vy"]):
        real, imaginary = (vtk_to_numpy(data.GetArray(f"{name}_{part}")) for part in ("re", "im"))
        found = (real + 1j * imaginary).reshape(len(probes), -1)[:, : len(keys)]
        exact = np.array([[complex(*p["harmonics"][1][key]) for key in keys] for p in probes])
        # VTK interpolates linearly: an error of (m h)^2 / 8, with m = 4 and h = 2 pi / 96.
        assert abs(found - exact).max() < 0.02 * abs(exact).max()


def test_the_manual_plots_a_result(ring):
    (lines,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/results.md").read_text(), re.S)
    home = ring.folder.parent
    printed = execute("/usr/bin/python3", "-c", lines, cwd=home, env={"MPLBACKEND": "agg"}).ok()
    assert float(printed.stdout) == pytest.approx(ring.summary["harmonics"][1]["pressure_l2"], 1e-8)
    assert (home / "p1.png").stat().st_size > 10_000
