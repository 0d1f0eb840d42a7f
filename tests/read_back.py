"""Reads softground's result files with the VTK library that ParaView is built on.

Usage: python tests/read_back.py BINARY
"""

import subprocess
import sys
import tempfile
import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkProbeFilter
from vtkmodules.vtkFiltersGeneral import vtkWarpVector
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

# 30 kPa of fill on 10 m of elastic clay under water: every field has a closed form.
MODEL = """
format = 1
water = { level = 0, gamma = 10 }
materials.clay = { model = "linear-elastic", drainage = "undrained", gamma = 16, E_oed = 1000, nu = 0.25, k = 0.001 }
materials.fill = { model = "linear-elastic", gamma = 20, E_oed = 1e7, nu = 0.25 }
ground = { x = [0, 2], layers = [{ material = "clay", thickness = 10 }] }
regions.fill = { material = "fill", polygon = [[0, 0], [2, 0], [2, 1.5], [0, 1.5]] }
stages = [{ activate = ["fill"] }, { duration = 50 }, { type = "drained" }]
"""
COMPONENTS = {
    "displacement": 3,
    "deformation": 3,
    "settlement": 1,
    "excess_pressure": 1,
    "pore_pressure": 1,
    "effective_stress": 6,
    "strain": 6,
    "preconsolidation": 1,
}


def read(path):
    assert b"vtkZLibDataCompressor" in path.read_bytes()[:400]
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    grid = reader.GetOutput()
    for name, components in COMPONENTS.items():
        array = grid.GetPointData().GetArray(name)
        assert array.GetNumberOfComponents() == components, name
        assert array.GetNumberOfTuples() == grid.GetNumberOfPoints(), name
        assert np.isfinite(vtk_to_numpy(array)).all(), name
    for name in ("material", "region", "plastic_state"):
        assert grid.GetCellData().GetArray(name).GetNumberOfTuples() == grid.GetNumberOfCells(), name
    return grid


def area(grid):
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(grid)
    sizes.Update()
    return vtk_to_numpy(sizes.GetOutput().GetCellData().GetArray("Area")).sum()


def probe(grid, name, y):
    """Interpolated by VTK inside a cell, which tests the order of the nodes."""
    points, where, probing = vtkPoints(), vtkPolyData(), vtkProbeFilter()
    points.InsertNextPoint(0.73, y, 0)
    where.SetPoints(points)
    probing.SetInputData(where)
    probing.SetSourceData(grid)
    probing.Update()
    return vtk_to_numpy(probing.GetOutput().GetPointData().GetArray(name))[0]


def warped(grid):
    warp = vtkWarpVector()
    warp.SetInputData(grid)
    warp.SetInputArrayToProcess(0, 0, 0, vtkDataObject.FIELD_ASSOCIATION_POINTS, "deformation")
    warp.Update()
    return warp.GetOutput()


def check(binary, element, folder):
    (folder / "model.toml").write_text(MODEL)
    command = [binary, "run", folder / "model.toml", "--out", folder, "--set", f"mesh.element={element}"]
    subprocess.run(command, check=True, capture_output=True)
    frames = ET.parse(folder / "results.pvd").findall(".//DataSet")
    times = [float(frame.get("timestep")) for frame in frames]
    assert np.allclose(times, [0, 0, 50, 50], atol=1e-3) and (np.diff(times) > 0).all(), times
    initial, loaded, _, final = (read(folder / frame.get("file")) for frame in frames)

    close = np.testing.assert_allclose
    close([area(initial), area(loaded), area(warped(final))], [20, 23, 22.4], rtol=1e-4)
    close(probe(loaded, "excess_pressure", -6.3), 30, rtol=1e-3)
    close(probe(loaded, "pore_pressure", -6.3), 93, rtol=1e-3)
    close(probe(final, "settlement", -6.3), 0.111, rtol=1e-4)
    close(probe(final, "effective_stress", -6.3), [22.6, 67.8, 22.6, 0, 0, 0], atol=1e-3)
    close(probe(final, "strain", -6.3), [0, 0.03, 0, 0, 0, 0], atol=1e-6)
    print(f"{element}: VTK reads {len(frames)} files, and their values are right")


if __name__ == "__main__":
    for element in ("T6", "T15"):
        with tempfile.TemporaryDirectory() as scratch:
            check(sys.argv[1], element, Path(scratch))
