package subdiff.importer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.hdf5.Hdf5Reader;
import subdiff.hdf5.Hdf5Writer;
import subdiff.mesh.Mesh;
import subdiff.mesh.MeshSummary;

/** COMSOL, the surface formats, and XDMF with unusual HDF5, against shapes of known size. */
class MoreFormatsTest {
  static final Path SAMPLES = Meshes.SAMPLES.resolve("more-formats");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          h5_fill_value.xdmf => 9 => 1 => 1=0.75 2=0.25 /
          h5_soft_link.xdmf => 4 => 1 => /
          h5_ea_second.xdmf => 81 => 1 => /
          h5_sparse_latest.xdmf => 9 => 1 => 0=0.75 2=0.25 /
          h5_committed.xdmf => 9 => 1 => 1=0.75 2=0.25 /
          exodus_classic.e => 4 => 1 => 1=1.0 /
          exodus_netcdf4.e => 4 => 1 => 1=1.0 /
          comsol_square.mphtxt => 4 => 1 => 1=1.0 /
          stl_binary.stl => 4 => 1 => /
          meshio_text.stl => 8 => 22 => /
          meshio_binary.stl => 8 => 22 => /
          meshio_text.ply => 8 => 22 => /
          meshio_binary.ply => 8 => 22 => /
          meshio_box.obj => 8 => 22 => /
          meshio_box.off => 8 => 22 => /
          roof.stl => 6 => 10 => west slope=5.0 2=5.0 /
          roof.obj => 7 => 10 => roof=10.0 west=5.0 sunny=5.0 Material #2=5.0 east=5.0 / eaves=1.0
          roof.off => 6 => 10 => /
          roof.ply => 6 => 10 => 7=5.0 8=5.0 / 3=1.0
          house.mphtxt => 12 => 2.25 => 1=1.0 2=0.75 3=0.5 Roof #1=0.75 / 1=1.0 2=1.0 3=0.5 \
          Fußböden=1.5
          """)
  void sampleHasItsSizeAndGroups(String name, int vertices, double measure, String groups) {
    ImportedMesh imported = Meshes.read(SAMPLES.resolve(name));
    assertEquals(vertices, imported.mesh().vertexCount());
    assertEquals(measure, MeshSummary.of(imported.mesh()).measure(), 1e-12);
    assertEquals(groups, Meshes.groups(imported.mesh()));
    assertFalse(imported.notes().toString().contains("boundary of a solid"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          a.txt => OFF3 1 0|0 0 0|2 0 0|0 3 0|3 0 1 2 => 3
          a.off => 3 1 0|0 0 0|2 0 0|0 3 0|3 0 1 2 => 3
          a.txt => 4OFF|3 1|0 0 0 1|4 0 0 2|0 9 0 3|3 0 1 2 => 3
          a.txt => NnOFF|2|3 1 0|0 0 0 1|2 0 0 1|0 3 0 1|3 0 1 2 => 3
          a.txt => v 0 0 0|v 3 4 0|v 3 4 2|v 3 5 0|l 1 2 3|l 2 4 => 8
          a.txt => ply|format ascii 1.0|element vertex 5|property float x|property float y|\
          element tristrips 1|property list int int vertex_indices|end_header|\
          0 0|1 0|0 1|1 1|0 2|8 0 1 2 3 -1 2 3 4 => 1.5
          a.txt => 0 1|1 5 mesh1|1 3 obj|0 0 1 4 Mesh 2 2 6 1|0 0|2 0|0 3|1 0|0 1.5|1 1.5|2|\
          4 edg2 3 1 1 2 4|3 1|0 1 0.5|1 0|1|1 0|4 tri2 6 1 1 2 3 4 5 6|6 0|1 1|0 => 3
          a.txt => 0 1|1 5 mesh1|1 3 obj|0 0 1 4 Mesh 8 1|1|2 0 1|0|0|\
          3 # number of mesh vertices|1|2|5|1|3 edg 2 2 0 1 1 2|0 => 4
          """)
  void variantHasItsMeasure(String name, String content, double measure) {
    Mesh mesh = Meshes.read(Meshes.write(folder, name, content)).mesh();
    assertEquals(measure, MeshSummary.of(mesh).measure(), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          solid a|facet|outer loop|vertex 0 0 0|vertex 1 0 0|endloop|endfacet => :6: expected v
          solid a|facet normal 0 0 1|outer loop|vertex 0 0 0 => ends early
          v 0 0 \\|0|v 1 0 0|f 1 2 3 => :4: element 1 refers to node 3
          v 0 0 0|cstype bspline|surf 0 1 0 1 1 => :3: free-form
          OFF|3000000000 1 0|0 0 0 => which the file cannot hold
          nOFF|4|3 1 0 => have 4 coordinates
          ply|format ascii 1.0|element vertex 1|property int x|property int y|end_header|\
          0 0 => a cloud of points
          ply|format ascii 1.0|element vertex 0|property int x|property int y|element tetra 1|\
          property list int int vertex_indices|end_header|4 0 1 2 3 => "tetra" lists vertices
          0 1|1 4 geom|1 3 obj|0 0 1|5 Geom2 => a COMSOL geometry, not a mesh
          0 1|1 1 m|1 3 obj|0 0 1 4 Mesh 4 1 2 0 0 1|1|4 poly 2 1 0 1 0 => :6: expected a known
          -1|2411| => UNV), which is not supported; convert it with: gmsh mesh.unv
          $ A deck|*KEYWORD| => LS-DYNA
          BEGIN BULK|GRID 1| => Nastran
          """)
  void refusalNamesTheCause(String content, String cause) {
    Meshes.assertRefused(Meshes.write(folder, "a.txt", content), "a.txt", cause);
  }

  @ParameterizedTest
  @CsvSource({"h5_szip.xdmf, the szip filter", "h5_scaleoffset.xdmf, the scale-offset filter"})
  void filterIsNamed(String name, String cause) {
    Meshes.assertRefused(SAMPLES.resolve(name), cause, "h5repack");
  }

  @Test
  void formatInsideHdf5IsNamed() throws IOException {
    Path file = folder.resolve("a.med");
    new Hdf5Writer().ints("ENS_MAA/mesh", new int[1]).write(file, new byte[0]);
    Meshes.assertRefused(file, "a MED mesh", "meshio convert");
    try (Hdf5Reader reader = Hdf5Reader.open(file)) {
      assertTrue(MeshImporter.recognises(reader));
    }
  }

  @Test
  void binaryStlMayStartAsTextDoes() throws IOException {
    byte[] bytes = Files.readAllBytes(SAMPLES.resolve("meshio_binary.stl"));
    ByteBuffer.wrap(bytes).put("solid box\n".getBytes(StandardCharsets.US_ASCII));
    Path file = folder.resolve("box");
    assertEquals(12, Meshes.read(Files.write(file, bytes)).mesh().cellCount());
    Meshes.assertRefused(Files.write(file, Arrays.copyOf(bytes, 500)), "declares 12 triangles");
    bytes[80] = 10;
    Meshes.assertRefused(Files.write(file, bytes), "100 more bytes");
  }

  @Test
  void binaryOff() throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(83).put("OFF BINARY\n".getBytes(StandardCharsets.US_ASCII));
    IntStream.of(3, 1, 0).forEach(bytes::putInt);
    IntStream.of(0, 0, 0, 2, 0, 0, 0, 3, 0).forEach(bytes::putFloat);
    IntStream.of(3, 0, 1, 2, 1, 0).forEach(bytes::putInt);
    Mesh mesh = Meshes.read(Files.write(folder.resolve("a"), bytes.array())).mesh();
    assertArrayEquals(new double[] {0, 0, 2, 0, 0, 3}, mesh.points());
  }

  @ParameterizedTest
  @ValueSource(strings = {"big", "little"})
  void plyPropertiesMayHaveAnyOrderAndType(String endian) throws IOException {
    Random random = new Random(1);
    List<String> types = List.of("uchar", "short", "uint", "float32", "double");
    double[] points = {1, 2, 3, 100, 5, 6, 7, 90, 9};
    for (int trial = 0; trial < 20; trial++) {
      List<String> names = new ArrayList<>(List.of("x", "y", "z", "confidence"));
      Collections.shuffle(names, random);
      int[] kinds = random.ints(names.size(), 0, types.size()).toArray();
      StringBuilder header =
          new StringBuilder(
              "ply\r\nformat binary_" + endian + "_endian 1.0\r\nelement vertex 3\r\n");
      for (int index = 0; index < kinds.length; index++) {
        header.append("property " + types.get(kinds[index]) + " " + names.get(index) + "\r\n");
      }
      header.append("element face 1\r\nproperty list uchar short vertex_indices\r\nend_header\r\n");
      ByteBuffer bytes =
          ByteBuffer.allocate(500).put(header.toString().getBytes(StandardCharsets.US_ASCII));
      bytes.order(endian.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      for (int value = 0; value < 3 * kinds.length; value++) {
        int axis = "xyz".indexOf(names.get(value % kinds.length));
        put(
            bytes,
            kinds[value % kinds.length],
            axis < 0 ? 10 : points[value / kinds.length * 3 + axis]);
      }
      bytes.put((byte) 3).putShort((short) 0).putShort((short) 1).putShort((short) 2);
      Path file = Files.write(folder.resolve("a"), Arrays.copyOf(bytes.array(), bytes.position()));
      assertArrayEquals(points, Meshes.read(file).mesh().points());
    }
  }

  private static void put(ByteBuffer bytes, int kind, double value) {
    switch (kind) {
      case 0 -> bytes.put((byte) value);
      case 1 -> bytes.putShort((short) value);
      case 2 -> bytes.putInt((int) value);
      case 3 -> bytes.putFloat((float) value);
      default -> bytes.putDouble(value);
    }
  }
}
