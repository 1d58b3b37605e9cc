package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectTest {
  private static final String CASE =
      """
      [mesh]
      shape = "interval"
      cells = 2
      max = 3
      [equation]
      alpha = 0.5
      source = 1
      [time]
      end = 1
      steps = 4
      [output.probes]
      "=1+1" = [1.5]
      """;

  @TempDir Path folder;
  private Path file;
  private Path mesh;
  private Path solution;
  private Path probes;

  @BeforeEach
  void solve() throws IOException {
    file = Files.writeString(folder.resolve("a.toml"), CASE);
    Readings.solve(file, folder);
    mesh = folder.resolve("a/mesh.h5");
    solution = folder.resolve("a/solutions/cn2_alpha0.5_n4.h5");
    probes = folder.resolve("a/probes.csv");
  }

  @Test
  void aMeshOfOursOrOfGmsh() {
    Reply.to("inspect", mesh, "--json")
        .shows("\"dimension\": 1,", "\"vertices\": 3,", "\"cells\": 2,", "\"measure\": 3,")
        .shows("\"boundary_facets\": 2,", "\"worst_quality\": 1,", "\"status\": \"current\"");
    String text = Reply.to("inspect", "../data/aquifer/aquifer.msh").shows().out();
    Reply.assertHolds(text.replaceAll(" +", " "), "measure 2400\n", "river 5 7 15\n");
  }

  @Test
  void aSolutionAndATable() {
    Reply.to("inspect", solution, "--json")
        .shows("\"name\": \"/u/0\", \"type\": \"float64\", \"shape\": [3], \"min\": 0,")
        .shows("\"time\": 1}", "\"made_from\": {\"mesh\": ", "time.steps = 4");
    Reply.to("inspect", probes, "--json")
        .shows("\"rows\": 5,", "{\"name\": \"t\", \"filled\": 5, \"min\": 0, \"max\": 1}");
  }

  @Test
  void aDatasetAsCsv() {
    assertEquals("x\n0\n1.5\n3\n", Reply.to("inspect", mesh, "--dataset", "points").out());
    Reply.to("inspect", solution, "--dataset", "/probes/values")
        .shows("t,'=1+1,mass,msd\n0,0,0,\n");
    Reply.to("inspect", mesh, "--dataset", "pionts").refuses("did you mean /points?");
    Reply.to("inspect", probes, "--dataset", "t").refuses("only HDF5");
  }

  @Test
  void anEditMakesStaleOnlyWhatDependsOnIt() throws IOException {
    Files.writeString(file, "# a comment\n" + CASE.replace("end = 1", "end = 2"));
    Reply.to("inspect", mesh).shows("current");
    Reply.to("inspect", solution).shows("stale", "time.end changed");
    Reply.to("inspect", probes).shows("stale", "time.end changed");
    Reply.to("inspect", solution, "--set", "time.end=1").shows("current");
    Files.writeString(file, CASE.replace("steps = 4", "steps = [4, 8]"));
    Reply.to("inspect", solution).shows("current");
    Reply.to("inspect", probes).shows("stale");
    Files.delete(file);
    Reply.to("inspect", solution).shows("unknown", "moved or removed");
  }

  @Test
  void damageIsNamed() throws IOException {
    Files.writeString(probes, Files.readString(probes).replace("0.25", "0.26"));
    Reply.to("inspect", probes).shows("damaged");
    byte[] bytes = Files.readAllBytes(solution);
    bytes[bytes.length - 1] ^= 1;
    Files.write(solution, bytes);
    Reply.to("inspect", solution).shows("damaged");
    Reply.assertHolds(Reply.to("inspect", solution, "--dataset", "times").err(), "edited");
    Files.write(solution, Arrays.copyOf(bytes, 100));
    Reply.to("inspect", solution).refuses("damaged");
  }

  @Test
  void whatIsNeitherMeshNorResultIsExplained() {
    Reply.to("inspect", file).refuses("subdiff check");
    Reply.to("inspect", folder).refuses("a folder");
    Reply.to("inspect", folder.resolve("b.msh")).refuses("no such file");
  }
}
