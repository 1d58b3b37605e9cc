"""The conversion that a refusal advises does work, and Gmsh's surfaces are read."""

import re
import sys

import meshio

from support import ROOT, ScratchTest, run

BOX = ROOT / "pipeline/src/test/resources/meshes/basic/box_tets_41.msh"

# Debian packages meshio's command apart from its library.
MESHIO = (sys.executable, "-c", "from meshio._cli import main; main()")


class ConversionTest(ScratchTest):
    def assert_measure(self, name: str, measure: str) -> None:
        self.assertRegex(self.subdiff("inspect", name).stdout, rf"\nmeasure +{measure}\n")

    def follow_advice(self, name: str) -> None:
        refusal = self.subdiff("init", "case", "--mesh", name, status=2).stderr
        advice = re.search(r"convert it with: (\w+) (.*)", refusal)
        assert advice, refusal
        arguments = advice[2].split()
        run(*(MESHIO if advice[1] == "meshio" else [advice[1]]), *arguments, cwd=self.folder)
        self.assert_measure(arguments[-1], "1.5")
        (self.folder / arguments[-1]).unlink()

    def test_files_from_gmsh(self) -> None:
        for name in ("mesh.unv", "mesh.bdf", "mesh.su2"):
            with self.subTest(name):
                run("gmsh", BOX, "-save", "-o", name, cwd=self.folder)
                self.follow_advice(name)

    def test_files_from_meshio(self) -> None:
        box = meshio.read(BOX, "gmsh")
        cells = meshio.Mesh(box.points, [("tetra", box.get_cells_type("tetra"))])
        for name in ("mesh.med", "mesh.h5m", "mesh.vol", "mesh.avs", "mesh.dat", "mesh.mdpa"):
            with self.subTest(name):
                meshio.write(self.folder / name, cells)
                self.follow_advice(name)

    def test_surfaces_from_gmsh(self) -> None:
        for options in ([], ["-bin"]):
            run("gmsh", BOX, "-save", *options, "-o", "box.stl", cwd=self.folder)
            self.assert_measure("box.stl", "8.5")
