"""Solids as Gmsh and meshio write them, in each format and at each order, are the same body."""

import json
from pathlib import Path
from typing import Any

import meshio
import numpy as np

from support import ScratchTest, run

# A box of 2 by 1 by 3: hexahedra and prisms below z = 1, then pyramids and tetrahedra.
BOX = """
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
Point(4) = {2, 1, 0}; Point(5) = {1, 1, 0}; Point(6) = {0, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5};
Line(5) = {5, 6}; Line(6) = {6, 1}; Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {2, 3, 4, -7}; Plane Surface(2) = {2};
Transfinite Curve{1:7} = 3; Transfinite Surface{1}; Recombine Surface{1};
low[] = Extrude{0, 0, 1}{Surface{1, 2}; Layers{2}; Recombine;};
high[] = Extrude{0, 0, 2}{Surface{low[0], low[6]};};
Physical Volume(1) = {low[1], low[7]}; Physical Volume(2) = {high[1], high[7]};
Physical Surface(3) = {1, 2}; Physical Surface(4) = {low[2]};
Mesh.SaveElementTagType = 2;
"""
REGIONS = {1: 2.0, 2: 4.0}
BOUNDARIES = {3: 2.0, 4: 1.0}


class SolidsTest(ScratchTest):
    def gmsh(self, name: str, *options: str) -> Path:
        file = self.folder / name
        run("gmsh", "-3", self.write("box.geo", BOX), "-o", file, *options)
        return file

    def inspect(self, file: Path) -> Any:
        return json.loads(self.subdiff("inspect", file, "--json").stdout)

    def check(self, file: Path, whole: Any) -> None:
        """A crack would add boundary facets to those of the linear mesh in one file."""
        found = self.inspect(file)
        self.assertAlmostEqual(found["measure"], 6, places=10)
        for key in ("vertices", "boundary_facets", "pieces"):
            self.assertEqual(found[key], whole[key], key)
        for key, expected in (("regions", REGIONS), ("boundaries", BOUNDARIES)):
            measures = {part["number"]: round(part["measure"], 9) for part in found[key]}
            self.assertEqual(measures, expected)

    def whole(self) -> Any:
        whole = self.inspect(self.gmsh("whole.msh"))
        skin = meshio.read(self.gmsh("skin.msh", "-save_all", "-format", "msh22"))
        shapes = {block.type for block in skin.cells}
        self.assertLessEqual({"hexahedron", "wedge", "pyramid", "tetra"}, shapes)
        halves = 0
        for block in skin.cells:
            if block.type in ("triangle", "quad"):
                corners = skin.points[block.data]
                outer = [np.isclose(corners, end).all(axis=1) for end in ([0, 0, 0], [2, 1, 3])]
                halves += int(np.sum(outer)) * (block.data.shape[1] - 2)
        self.assertEqual(whole["boundary_facets"], halves)
        return whole

    def test_each_order_of_gmsh(self) -> None:
        whole = self.whole()
        for order in (1, 2, 3, 5):
            for incomplete in (0, 1):
                with self.subTest(order=order, incomplete=incomplete):
                    setting = f"Mesh.SecondOrderIncomplete = {incomplete};"
                    file = self.gmsh("a.msh", "-bin", "-order", str(order), "-string", setting)
                    self.check(file, whole)

    def test_vtk_of_gmsh(self) -> None:
        whole = self.whole()
        for order in ("1", "2"):
            with self.subTest(order=order):
                setting = "Mesh.SecondOrderIncomplete = 1;"
                self.check(self.gmsh("a.vtk", "-order", order, "-string", setting), whole)

    def test_abaqus_of_gmsh(self) -> None:
        """Gmsh writes no pyramids to Abaqus files, so only the lower volume is saved."""
        geometry = self.write("low.geo", BOX.replace("Physical Volume(2) =", "unsaved[] ="))
        for order in ("1", "2"):
            with self.subTest(order=order):
                options = ("-order", order, "-string", "Mesh.SecondOrderIncomplete = 1;")
                run("gmsh", "-3", geometry, "-o", self.folder / "low.inp", *options)
                found = self.inspect(self.folder / "low.inp")
                parts = found["regions"] + found["boundaries"]
                measures = {part["name"]: part["measure"] for part in parts}
                self.assertAlmostEqual(measures["PhysicalVolume1"], REGIONS[1], places=10)
                self.assertAlmostEqual(measures["PhysicalSurface3"], BOUNDARIES[3], places=10)

    def test_each_format_of_meshio(self) -> None:
        whole = self.whole()
        read = meshio.read(self.gmsh("a.msh"))
        tags = {"medit:ref": read.cell_data["gmsh:physical"]}
        for name in ("b.vtk", "b.vtu", "b.xdmf", "b.mesh", "b.meshb"):
            with self.subTest(name=name):
                cells = meshio.Mesh(read.points, read.cells, cell_data=tags)
                meshio.write(self.folder / name, cells)
                self.check(self.folder / name, whole)

    def test_split_files_are_joined_or_refused(self) -> None:
        whole = self.whole()
        for version in ("msh22", "msh41"):
            with self.subTest(version=version):
                split = ("-part", "3", "-part_split", "-part_ghosts", "-format", version)
                self.gmsh(f"{version}.msh", *split)
                self.check(self.folder / f"{version}_2.msh", whole)
                (self.folder / f"{version}_1.msh").unlink()
                refusal = self.subdiff("inspect", f"{version}_2.msh", status=2).stderr
                self.assertIn(f"{version}_1.msh does not exist", refusal)
