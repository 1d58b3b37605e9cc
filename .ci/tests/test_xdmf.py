"""meshio reads our XDMF files, and gets the numbers that the HDF5 files hold."""

import csv
import tempfile
import unittest
from pathlib import Path

import h5py
import meshio
import numpy as np

from support import SUBDIFF, run

HOSTILE = "</Grid> & =1+1 $(x) 'a' ]]>"
TIMES = [0.0, 1e-3, 0.3, 1.5]

# u = x + 2 y + 3 z is steady, so each snapshot must equal it at the points that meshio gives.
PROBLEM = """
[equation]
alpha = [0.4, 0.8]
initial = "x + 2 * y + 3 * z"
[boundary.default]
value = "x + 2 * y + 3 * z"
[time]
end = 1.5
steps = 8
[output]
times = [0, 1e-3, 0.3]
"""

SLANTED_PLANE = f"""$MeshFormat\n2.2 0 8\n$EndMeshFormat
$PhysicalNames\n2\n2 7 "{HOSTILE}"\n2 9 "clay"\n$EndPhysicalNames
$Nodes\n4\n1 0 0 0\n2 1 0 1\n3 1 1 1\n4 0 1 0\n$EndNodes
$Elements\n2\n1 2 2 7 1 1 2 3\n2 2 2 9 2 1 3 4\n$EndElements
"""
SLANTED_LINE = """$MeshFormat\n2.2 0 8\n$EndMeshFormat
$Nodes\n3\n1 0 0 0\n2 1 2 2\n3 2 4 4\n$EndNodes
$Elements\n2\n1 1 2 1 1 1 2\n2 1 2 1 1 2 3\n$EndElements
"""
MESHES = {
    "interval": ('shape = "interval"\ncells = 5\nrefine = [0, 1]', "line"),
    "rectangle": ('shape = "rectangle"\ncells = [4, 3]', "triangle"),
    "box": ('shape = "box"\ncells = [3, 2, 2]', "tetra"),
    "plane & more": ('file = "plane.msh"\nrefine = 1', "triangle"),
    "line": ('file = "line.msh"', "line"),
}


def padded(points: np.ndarray) -> np.ndarray:
    return np.pad(points, ((0, 0), (0, 3 - points.shape[1])))


class XdmfTest(unittest.TestCase):
    results: Path

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        folder = Path(scratch.name)
        (folder / "plane.msh").write_text(SLANTED_PLANE)
        (folder / "line.msh").write_text(SLANTED_LINE)
        for name, (mesh, _) in MESHES.items():
            (folder / f"{name}.toml").write_text(f"[mesh]\n{mesh}\n{PROBLEM}")
        cases = [f"{name}.toml" for name in MESHES]
        run(SUBDIFF, "run", *cases, cwd=folder)
        # References are relative, so the results must survive a move.
        cls.results = (folder / "results").rename(folder / "moved")

    def test_each_series_has_the_mesh_times_and_values_of_its_run(self) -> None:
        for name, (_, cell_type) in MESHES.items():
            with open(self.results / name / "runs.csv", encoding="utf-8") as table:
                runs = list(csv.DictReader(table))
            self.assertGreaterEqual(len(runs), 2)
            for row in runs:
                with self.subTest(case=name, run=row["run"]):
                    folder = self.results / name
                    self.check_series(folder / row["mesh"], folder / row["solution"], cell_type)

    def check_series(self, mesh_file: Path, solution_file: Path, cell_type: str) -> None:
        series = meshio.xdmf.TimeSeriesReader(solution_file.with_suffix(".xdmf"))
        with series, h5py.File(mesh_file) as mesh, h5py.File(solution_file) as solution:
            points, (cells,) = series.read_points_cells()
            np.testing.assert_array_equal(padded(points), padded(mesh["points"][()]))
            np.testing.assert_array_equal(cells.data, mesh["cells"])
            self.assertEqual(cells.type, cell_type)
            self.assertEqual(series.num_steps, len(TIMES))
            for index, expected_time in enumerate(TIMES):
                time, at_points, at_cells = series.read_data(index)
                self.assertEqual(time, expected_time)
                np.testing.assert_array_equal(at_points["u"], solution[f"u/{index}"])
                self.assertEqual(len(at_cells["region"][0]), len(cells.data))
            np.testing.assert_allclose(at_points["u"], padded(points) @ [1, 2, 3], atol=0.05)

    def test_each_mesh_opens_alone(self) -> None:
        for name, (_, cell_type) in MESHES.items():
            with self.subTest(case=name), h5py.File(self.results / name / "mesh.h5") as stored:
                mesh = meshio.read(self.results / name / "mesh.xdmf")
                np.testing.assert_array_equal(padded(mesh.points), padded(stored["points"][()]))
                np.testing.assert_array_equal(mesh.cells_dict[cell_type], stored["cells"])

    def test_regions_keep_their_numbers_and_names(self) -> None:
        mesh = meshio.read(self.results / "plane & more" / "mesh.xdmf")
        centres = mesh.points[mesh.cells[0].data].mean(axis=1)
        expected = np.where(centres[:, 0] > centres[:, 1], 7, 9)
        np.testing.assert_array_equal(mesh.cell_data["region"][0], expected)
        numbers = {name: number for name, (number, _) in mesh.field_data.items()}
        self.assertEqual(numbers, {HOSTILE: 7, "clay": 9})


if __name__ == "__main__":
    unittest.main()
