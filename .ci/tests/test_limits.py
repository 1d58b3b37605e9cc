"""Past each limit of docs/limits.md, a small heap suffices for one clear refusal."""

import gzip
import struct

import h5py

from support import SUBDIFF, ScratchTest, run

# Only there to end a hang, on however busy a machine.
PATIENCE_SECONDS = 120

CASE = """
[mesh]
{mesh}

[equation]
alpha = 0.5
source = "x"

[time]
end = 1
steps = 8
"""
SQUARE = 'shape = "rectangle"\ncells = 8'
GMSH = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
TRIANGLE = "$Nodes\n3\n1 0 0 0\n2 {x} 0 0\n3 0 1 0\n$EndNodes\n$Elements\n{count}\n1 2 0 1 2 3\n"
VTK = "# vtk DataFile Version 3.0\ntitle\nASCII\n"
VTU = """<VTKFile type="UnstructuredGrid" byte_order="LittleEndian" header_type="UInt32"
compressor="vtkZLibDataCompressor"><UnstructuredGrid><Piece NumberOfPoints="3" NumberOfCells="1">
<Points><DataArray type="Float64" NumberOfComponents="3" format="appended" offset="0"/></Points>
<Cells><DataArray type="Int32" Name="connectivity" format="ascii">0 1 2</DataArray>
<DataArray type="Int32" Name="offsets" format="ascii">3</DataArray>
<DataArray type="UInt8" Name="types" format="ascii">5</DataArray></Cells>
</Piece></UnstructuredGrid><AppendedData encoding="raw">_"""
XDMF = """<Xdmf Version="3.0"><Domain><Grid>
<Geometry GeometryType="XY">{points}</Geometry>
<Topology TopologyType="Triangle"><DataItem Dimensions="1 3" Format="XML">0 1 2</DataItem>
</Topology></Grid></Domain></Xdmf>"""
NEEDS_MEMORY = r" needs [0-9.]+ [MG]B of memory, and \d+ MB is free; .+SUBDIFF_HEAP=\d+g"


def numbers(count: int) -> str:
    return str(list(range(1, count + 1)))


class LimitsTest(ScratchTest):
    def refused(self, pattern: str, *overrides: str, mesh: str = SQUARE, more: str = "") -> None:
        """The case ends with status 2 and one message, which matches and goes on to a remedy."""
        self.write("a.toml", CASE.format(mesh=mesh) + more)
        command = ("run", "a.toml", *(f"--set={each}" for each in overrides))
        heap = {"SUBDIFF_HEAP": "512m"}
        done = run(SUBDIFF, *command, cwd=self.folder, env=heap, status=2, timeout=PATIENCE_SECONDS)
        self.assertEqual("", done.stdout)
        *progress, message = done.stderr.splitlines()
        self.assertEqual([], [line for line in progress if not line.startswith("a: ")])
        self.assertRegex(message, rf"\Asubdiff: .*{pattern}")
        self.assertRegex(message, r"; \w+ \S")
        self.assertLess(len(message), 500)

    def refused_mesh(self, pattern: str, name: str, content: str | bytes) -> None:
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        self.refused(f"{name}.*{pattern}", mesh=f'file = "{name}"')

    def test_cells(self) -> None:
        self.refused("mesh.cells.*limit is 100,?000,?000", "mesh.cells=7072")
        self.refused("mesh.cells.*limit is 100,?000,?000", "mesh.shape=box", "mesh.cells=2000000")

    def test_vertices(self) -> None:
        self.refused("vertices.*100,?000,?000", "mesh.shape=interval", "mesh.cells=100000000")

    def test_refinements(self) -> None:
        self.refused("mesh.refine.*limit is 100,?000,?000", "mesh.refine=10")
        self.refused(r"mesh.refine.*\b26\b", "mesh.refine=27")
        self.write("one.msh", GMSH + TRIANGLE.format(x=1, count=1) + "$EndElements\n")
        self.refused("refine.*limit is 100,?000,?000", "mesh.refine=14", mesh='file = "one.msh"')

    def test_steps(self) -> None:
        self.refused("time.steps.*100,?000,?000", "time.steps=100000001")

    def test_runs(self) -> None:
        lists = [f"p{index} = {numbers(100)}\n" for index in range(12)]
        steps = f"time.steps={numbers(101)}"
        self.refused("10,?100.*10,?000", steps, more="[parameters]\n" + lists[0])
        self.refused("limit is 10,?000", more="[parameters]\n" + "".join(lists))

    def test_snapshots(self) -> None:
        self.refused("output.snapshots.*100,?000", "output.snapshots=100001")

    def test_parameters(self) -> None:
        table = "".join(f"p{index} = 1\n" for index in range(201))
        self.refused("limit is 200 parameters", more=f"[parameters]\n{table}")

    def test_size_and_nesting_of_a_case_file(self) -> None:
        self.refused("limit for a case file is 200,?000", more="#" * 200_000)
        self.refused("limit of 16", more="deep = " + "[" * 50_000 + "]" * 50_000)

    def test_length_and_nesting_of_a_formula(self) -> None:
        self.refused("equation.source.*20,?000", "equation.source=" + "x+" * 10_000 + "x")
        self.refused("equation.source.*limit of 200", f"equation.source={'(' * 5000}x{')' * 5000}")

    def test_expansion_of_a_formula(self) -> None:
        formula = "indicator(" * 60 + "x" + ", 0, 1)" * 60
        self.refused("equation.source.*limit of 200,?000 operations", f"equation.source={formula}")

    def test_counts_in_a_header(self) -> None:
        self.refused_mesh("2000000000", "nodes.msh", GMSH + "$Nodes\n2000000000\n1 0 0 0\n")
        self.refused_mesh("99999999", "cells.msh", GMSH + TRIANGLE.format(x=1, count=99999999))
        grid = "DATASET STRUCTURED_POINTS\nDIMENSIONS 50000 50000 1\nORIGIN 0 0 0\nSPACING 1 1 1\n"
        self.refused_mesh("100,?000,?000", "grid.vtk", VTK + grid)

    def test_coordinates(self) -> None:
        self.refused_mesh("beyond 1e30", "far.msh", GMSH + TRIANGLE.format(x=1e31, count=1))

    def test_size_of_a_file(self) -> None:
        with open(self.folder / "big.msh", "wb") as sparse:
            sparse.write(GMSH.encode())
            sparse.truncate(2_100_000_000)
        self.refused("big.msh.*2.1 GB.*limit is 2.0 GB", mesh='file = "big.msh"')
        self.refused("big.msh.*2.1 GB.*limit is 2.0 GB", more='[series.s]\nfile = "big.msh"')

    def test_inflated_size(self) -> None:
        header = struct.pack("<6I", 3, 10**9, 0, 1, 1, 1)
        content = VTU.encode() + header + b"abc</AppendedData></VTKFile>"
        self.refused_mesh("inflate past the limit of 2", "deep.vtu", content)
        padded = gzip.compress(GMSH.encode()) + gzip.compress(b"\n" * 10**7) * 210
        (self.folder / "deep.msh.gz").write_bytes(padded)
        self.refused(NEEDS_MEMORY, mesh='file = "deep.msh.gz"')

    def test_inflated_size_in_hdf5(self) -> None:
        with h5py.File(self.folder / "deep.h5", "w") as file:
            points = file.create_dataset("p", (2 * 10**8, 2), "f8", chunks=(999, 2), compression=1)
            points[0] = 1
        item = '<DataItem Dimensions="200000000 2" Format="HDF">deep.h5:/p</DataItem>'
        self.write("deep.xdmf", XDMF.format(points=item))
        self.refused(r"deep\..* [0-9.]+ GB", mesh='file = "deep.xdmf"')

    def test_includes(self) -> None:
        self.refused_mesh("includes form a loop", "a.inp", "*Heading\n*Include, input=a.inp\n")
        item = '<DataItem Reference="/Xdmf/Domain/Grid/Geometry/DataItem"/>'
        self.refused_mesh("references form a loop", "a.xdmf", XDMF.format(points=item))

    def test_memory_of_the_mesh(self) -> None:
        self.refused("a mesh of 98000000 cells" + NEEDS_MEMORY, "mesh.cells=7000")

    def test_memory_of_the_factor(self) -> None:
        box = ("mesh.shape=box", "mesh.cells=56")
        self.refused("the Cholesky factor" + NEEDS_MEMORY, *box, "time.solver=direct")

    def test_memory_of_the_history(self) -> None:
        long = ("mesh.cells=100", "time.steps=100000", "time.engine=direct")
        self.refused("the history of 100000 steps" + NEEDS_MEMORY, *long)

    def test_memory_of_the_steps(self) -> None:
        self.refused("100000000 steps" + NEEDS_MEMORY, "time.steps=100000000")
        self.refused("100000000 steps" + NEEDS_MEMORY, "time.steps=100000000", "output.snapshots=2")
