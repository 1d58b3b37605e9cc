package subdiff.importer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.core.InputException;
import subdiff.importer.builder.MeshBuilder;
import subdiff.importer.exodus.ExodusReader;
import subdiff.importer.netcdf.ClassicNetcdfFile;
import subdiff.importer.netcdf.NetcdfFile;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;

class ExodusTest {
  /** The unit square in three dimensions, and its four corners as a block of two triangles. */
  private static final String SQUARE =
      "num_dim=3|num_nodes=4|coordx=0 1 1 0|coordy=0 0 1 1|coordz=0 0 0 0|num_el_blk=1|"
          + "num_el_in_blk1=2|num_nod_per_el1=3|connect1=1 2 3 1 3 4|type1=TRI3|num_elem=2|";

  @TempDir Path folder;

  /** Variables and dimensions alike, as "name=values|...". The last of a name counts. */
  private record Listed(Map<String, String> values) implements NetcdfFile {
    @Override
    public long dimension(String name) {
      return Long.parseLong(values.getOrDefault(name, "0"));
    }

    @Override
    public boolean has(String variable) {
      return values.containsKey(variable);
    }

    @Override
    public long[] shape(String variable) {
      return new long[] {numbers(variable).length};
    }

    @Override
    public double[] numbers(String variable) {
      return Arrays.stream(values.get(variable).split(" "))
          .mapToDouble(Double::parseDouble)
          .toArray();
    }

    @Override
    public byte[] characters(String variable) {
      return new byte[0];
    }

    @Override
    public String attribute(String variable, String name) {
      return values.get(variable.replace("connect", "type"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "solids_cdf2.e, 20, Löß=6.0 20=3.0 30=2.0 40=1.0",
    "solids_cdf5.e, 20, Löß=6.0 20=3.0 30=2.0 40=1.0",
    "solids_netcdf4.e.gz, 20, Löß=6.0 20=3.0 30=2.0 40=1.0",
    "shells_float.e, 7, Löß=2.0 20=1.0",
    "plane_netcdf4.e, 7, Löß=2.0 20=1.0"
  })
  void sidesHaveTheNodesThatTheExodusLibraryGives(String name, int sides, String regions) {
    Mesh mesh = Meshes.read(MoreFormatsTest.SAMPLES.resolve(name)).mesh();
    assertEquals(regions, Meshes.groups(mesh).split(" /")[0]);
    Map<String, Set<Integer>> vertices = new HashMap<>();
    for (Group group : mesh.boundaries()) {
      vertices.put(
          group.label(), Arrays.stream(group.members()).boxed().collect(Collectors.toSet()));
    }
    assertEquals(2 * sides, vertices.size());
    for (Group side : mesh.boundaries().subList(0, sides)) {
      assertEquals(vertices.get("nodeset_" + side.tag()), vertices.get(side.label()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          elem_ss1=1 1|side_ss1=1 2 => 1=1.0 / 1=2.0
          elem_ss1=1 2|side_ss1=1 2 => 1=1.0 / 1=2.0
          elem_ss1=1 1|side_ss1=3 4 => 1=1.0 / 1=2.0
          elem_ss1=1 1|side_ss1=3 3 => 1=1.0 / 1=1.0
          elem_ss1=1 2|side_ss1=1 1 => 1=1.0 sideset_1=1.0 /
          elem_ss1=1 2|side_ss1=2 5|type1=TRISHELL3 => 1=1.0 sideset_1=0.5 / 1=1.0
          elem_ss1=1 2|side_ss1=3 5|type1=shell => 1=1.0 / 1=2.0
          elem_ss1=1 2|side_ss1=1 3|type1=nsided|num_nod_per_el1=6|ebepecnt1=3 3 => 1=1.0 / 1=2.0
          elem_ss1=1 2|side_ss1=1 2|type1=EDGE3|connect1=1 2 3 2 3 4 => 1=2.0 / 1=2.0
          elem_ss1=1 1|side_ss1=1 4|type1=QUAD5|num_el_in_blk1=1|num_nod_per_el1=5|num_elem=1|\
          connect1=1 2 3 4 1 => 1=1.0 / 1=2.0
          elem_ss1=3 3|side_ss1=1 1|num_el_blk=2|eb_prop1=0 1|num_el_in_blk2=1|num_nod_per_el2=2|\
          connect2=1 3|type2=BAR2 => 0=1.0 / 1=1.4142135 block_1=1.4142135
          """)
  void sidesAreNumberedAsTheirWritersDo(String changes, String groups) {
    assertEquals(groups, Meshes.groups(read("num_side_sets=1|num_side_ss1=2|" + changes)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          type1=SUPER => block 1 has the unknown element type "SUPER"
          type1=NFACED => polyhedra
          num_elems_global=8 => with 2 of its 8 elements
          num_elem=3 => declares 3 elements, but its blocks hold 2
          num_nodes=5 => coordx has 4 values
          num_nodes=2000000000 => past the limit
          connect1=1 2 3 1 3 5 => element 2 refers to node 5
          num_side_sets=1|num_side_ss1=1|elem_ss1=3|side_ss1=1 => refers to element 3
          num_side_sets=1|num_side_ss1=1|elem_ss1=1|side_ss1=6 => has side 6 of element 1
          num_node_sets=1|num_nod_ns1=1|node_ns1=0 => refers to node 0
          """)
  void refusalNamesTheCause(String changes, String cause) {
    String message = assertThrows(InputException.class, () -> read(changes)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void pieceIsToldByItsNameToo() throws IOException {
    Path whole = MoreFormatsTest.SAMPLES.resolve("exodus_classic.e");
    Meshes.assertRefused(Files.copy(whole, folder.resolve("a.e.4.0")), "one piece");
    assertEquals(2, Meshes.read(Files.copy(whole, folder.resolve("a.e.1.0"))).mesh().cellCount());
  }

  @ParameterizedTest
  @ValueSource(strings = {"solids_cdf2.e", "solids_cdf5.e"})
  void recordsAreGatheredFromAmongThoseOfOtherVariables(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(MoreFormatsTest.SAMPLES.resolve(name));
    NetcdfFile file = new ClassicNetcdfFile(new ByteScanner(name, bytes));
    assertArrayEquals(new double[] {1, 2}, file.numbers("time_whole"));
  }

  private static Mesh read(String changes) {
    Map<String, String> values = new HashMap<>();
    for (String entry : (SQUARE + changes).split("\\|")) {
      values.put(entry.split("=")[0], entry.split("=")[1]);
    }
    RawMesh raw = new RawMesh("a.e");
    new ExodusReader(Path.of("a.e"), new Listed(values), raw).read();
    return MeshBuilder.build(raw, Set.of());
  }
}
