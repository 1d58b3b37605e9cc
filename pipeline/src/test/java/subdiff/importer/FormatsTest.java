package subdiff.importer;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.mesh.MeshSummary;

class FormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gmsh1.msh | 5=2.0 / 7=1.0 8=5.0
          gmsh22_parametric_binary.msh | plate=2.0 / left=1.0 rest=5.0
          gmsh40_partitioned.msh | plate=2.0 / left=1.0 rest=5.0
          gmsh41_partitioned_binary.msh | plate=2.0 / left=1.0 rest=5.0
          gmsh41_order4_incomplete.msh | plate=2.0 / left=1.0 rest=5.0
          gmsh_order2.mesh | 1=2.0 / 1=2.0 2=1.0 3=2.0 4=1.0
          gmsh_quadratic_quads.inp | Surface1=2.0 plate=2.0 / Line1=2.0 Line2=1.0 Line3=2.0 \
          Line4=1.0 left=1.0 rest=5.0
          meshio.meshb | 5=2.0 / 7=1.0 8=5.0
          vtk_metadata.vtk | 5=2.0 / 7=1.0 8=5.0
          vtk_polydata_binary.vtk | 5=2.0 / 7=1.0 8=5.0
          vtk_big_endian.vtp | 5=2.0 / 7=1.0 8=5.0
          vtk_pieces.vtu | 5=2.0 / 7=1.0 8=5.0
          parallel.pvtu | 5=2.0 / 7=1.0 8=5.0
          paraview.xmf | 5=2.0 / 7=1.0 8=5.0
          dolfinx.xdmf | 5=2.0 / 7=1.0 8=1.0
          dolfin.xml | 5=2.0 / 7=1.0
          mfem.mesh | 5=2.0 plate=2.0 / 7=1.0 8=1.0 both ends=2.0
          mfem_quadratic.mesh | 5=2.0 / 7=1.0
          segments.ele | 5=2.0 / 7=1.0 8=1.0
          assembly.inp | Square=1.0 Halves=1.0 Whole plate=2.0 Steel=2.0 / Near=1.0 Skin=3.0 Far=1.0
          """)
  void readsTheRectangle(String name, String groups) {
    Mesh mesh = Meshes.read(Meshes.FORMATS.resolve(name)).mesh();
    MeshSummary summary = MeshSummary.of(mesh);
    assertEquals(groups, Meshes.groups(mesh));
    assertArrayEquals(new double[] {0, 0}, summary.min(), 1e-14);
    assertArrayEquals(new double[] {2, 1}, summary.max(), 1e-14);
    assertEquals(2 * summary.vertices() - summary.cells() - 2, summary.outerFacets(), "Euler");
    for (Group group : mesh.boundaries()) {
      if (List.of("7", "left", "Near").contains(group.label())) {
        Arrays.stream(group.members())
            .forEach(at -> assertEquals(0, mesh.coordinate(at, 0), 1e-14));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "segments.node, segments.node segments.ele segments.poly",
    "assembly.inp, assembly.inp assembly.nodes",
    "paraview.xmf, paraview.xmf paraview.h5",
    "dolfin.xml, dolfin.xml dolfin_physical_region.xml",
    "parallel.pvtu, parallel.pvtu parallel_0.vtu parallel_1.vtu parallel_2.vtu"
  })
  void listsEveryFileThatMatters(String name, String expected) {
    assertEquals(
        expected,
        MeshImporter.sources(Meshes.FORMATS.resolve(name), null).stream()
            .map(file -> file.getFileName().toString())
            .collect(Collectors.joining(" ")));
  }

  @Test
  void readsBigEndianGmsh() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(300);
    bytes.put("$MeshFormat\n2.2 1 8\n".getBytes(UTF_8)).putInt(1);
    bytes.put("\n$EndMeshFormat\n$Nodes\n2\n".getBytes(UTF_8));
    bytes.putInt(4).putDouble(1).putDouble(0).putDouble(0);
    bytes.putInt(9).putDouble(3.5).putDouble(0).putDouble(0);
    bytes.put("\n$EndNodes\n$Elements\n1\n".getBytes(UTF_8));
    bytes.putInt(1).putInt(1).putInt(1).putInt(1).putInt(6).putInt(4).putInt(9);
    bytes.put("\n$EndElements\n".getBytes(UTF_8));
    Path file =
        Files.write(folder.resolve("a.msh"), Arrays.copyOf(bytes.array(), bytes.position()));
    assertEquals("6=2.5 /", Meshes.groups(Meshes.read(file).mesh()));
  }

  @ParameterizedTest
  @CsvSource({"gmsh40_partitioned.msh", "dolfinx.xdmf", "mfem.mesh", "vtk_metadata.vtk"})
  void contentDecidesWhateverTheNameOrEncoding(String name) throws IOException {
    Path original = Meshes.FORMATS.resolve(name);
    Path file = folder.resolve("mesh.dat");
    try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(file))) {
      zipped.write(Files.readString(original).replace("\n", "\r\n").getBytes(UTF_16));
    }
    assertEquals(
        Meshes.groups(Meshes.read(original).mesh()), Meshes.groups(Meshes.read(file).mesh()));
  }

  @Test
  void readsFlatStructuredGrids() {
    String grid =
        "# vtk DataFile Version 3.0||ASCII|DATASET RECTILINEAR_GRID|DIMENSIONS 3 2 1|"
            + "X_COORDINATES 3 float|0 1 4|Y_COORDINATES 2 float|0 2|Z_COORDINATES 1 float|0|"
            + "CELL_DATA 2|SCALARS soil int|LOOKUP_TABLE default|1 2|";
    Mesh mesh = Meshes.read(Meshes.write(folder, "grid.vtk", grid)).mesh();
    assertEquals("1=2.0 2=6.0 /", Meshes.groups(mesh));
  }

  @Test
  void abaqusInstancesGetTheirNamesOnlyWhereSetsClash() {
    String model =
        "*Part,name=P|*Node|1,0,0,0|2,1,0,0|3,0,2,0|4,0,0,3|*Element,type=DC3D4,elset=All|"
            + "1,1,2,3,4|*End Part|*Instance,name=A,part=P|*End Instance|"
            + "*Instance,name=B,part=P|5,0,0|*End Instance|"
            + "*Surface,name=Base|A.1,S1|*Surface,name=Front|B.All,S2|*Surface,name=Side|A.All,S4|";
    assertEquals(
        "A.All=1.0 B.All=1.0 / Base=1.0 Front=1.5 Side=3.0",
        Meshes.groups(Meshes.read(Meshes.write(folder, "two.inp", model)).mesh()));
  }
}
