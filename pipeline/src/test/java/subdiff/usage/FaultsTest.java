package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import subdiff.artifact.CsvTable;

/** Cases that invite a wrong number. Each must come out right, or name its fault. */
class FaultsTest {
  private static final Path FOLDER = Path.of("src/test/resources/faults");
  private static final List<List<String>> EXPECTED =
      CsvTable.read(FOLDER.resolve("expected.csv")).rows();

  @TempDir private Path results;

  static Stream<String> cases() {
    return EXPECTED.stream()
        .filter(row -> row.get(6).equals("value"))
        .map(row -> row.get(1))
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theValueIsRight(String name) {
    Readings readings = Readings.solve(FOLDER.resolve(name + ".toml"), results);
    readings.meet(EXPECTED, name);
  }

  @ParameterizedTest
  @CsvSource({
    "warn-thin-layer, a layer thinner than a cell",
    "warn-barrier, barrier",
    "warn-cycle, steps",
    "warn-small-region, region.well"
  })
  void theWarningNamesTheCause(String name, String cause) {
    Reply reply = Reply.to("run", FOLDER.resolve(name + ".toml"), "--results", results).shows();
    assertTrue(
        reply.err().lines().anyMatch(line -> line.contains("warning: ") && line.contains(cause)),
        reply.err());
  }

  @Test
  void startUpRowsAreMarkedAndAProbeKeepsItsName() throws IOException {
    Path file =
        Files.writeString(
            results.resolve("a.toml"),
            """
            [mesh]
            shape = "interval"
            cells = 16
            [equation]
            alpha = 0.5
            source = "t < 0.5"
            [time]
            end = 1
            steps = 16
            scheme = ["exact", "cn2"]
            [output.probes]
            settled = [0.5]
            """);
    Reply.to("run", file, "--results", results).shows();
    CsvTable table = CsvTable.read(results.resolve("a/probes.csv"));
    assertEquals(List.of("run", "t", "settled", "mass", "msd", "settled_"), table.header());
    StringBuilder marks = new StringBuilder();
    table.rows().forEach(row -> marks.append(row.get(5)));
    assertEquals("1".repeat(201) + "10001111100011111", marks.toString());
    Reply.assertHolds(
        Files.readString(results.resolve("a/report.html")), "Grey marks the start-up", "#bbbbbb");
  }
}
