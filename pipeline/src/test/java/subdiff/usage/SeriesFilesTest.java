package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import subdiff.artifact.CsvTable;

/** Each kind of file drives a boundary, where a probe reads the series back. */
class SeriesFilesTest {
  private static final Path FOLDER = Path.of("src/test/resources/series").toAbsolutePath();

  @TempDir private Path results;

  static List<List<String>> rows() {
    return CsvTable.read(FOLDER.resolve("expected.csv")).rows();
  }

  @ParameterizedTest
  @MethodSource("rows")
  void theFileGivesItsValues(List<String> row) {
    String keys = driven(row.get(0), row.get(1));
    Rod rod = new Rod(results);
    switch (row.get(2)) {
      case "refused" -> rod.command("run", keys).refuses("date_format");
      case "warning" -> rod.solve(keys).warned("Frame for the time", "Seconds for the value");
      default ->
          assertArrayEquals(
              Arrays.stream(row.get(2).split(" ")).mapToDouble(Double::parseDouble).toArray(),
              rod.solve(keys).column("", "edge"),
              1e-6);
    }
  }

  @Test
  void aSeriesThatIsTooShortIsGivenARemedyThatWorks() {
    Rod rod = new Rod(results);
    rod.command("run", driven("late.csv", "")).refuses("outside = \"hold\"");
    Readings zero =
        rod.solve(driven("late.csv", "outside=zero") + "; output.probe_times=[0.5, 2, 3.5]");
    assertArrayEquals(new double[] {0, 20, 0}, zero.column("", "edge"), 1e-9);
  }

  @Test
  void checkShowsTheColumnsAndARunNotesTheGaps() {
    Rod rod = new Rod(results);
    rod.command("check", driven("logger.dat", "time_unit=h")).shows("TIMESTAMP", "Flow", "20");
    Reply.assertHolds(
        rod.command("mesh", driven("gaps.csv", "missing=[-9999]")).err(),
        "note: gaps.csv: skipped 5 rows");
  }

  @Test
  void aWrongSheetListsTheOthers() {
    new Rod(results)
        .command("check", driven("book.xlsx", "sheet=well"))
        .refuses("no sheet \"well\"", "pump");
  }

  private static String driven(String file, String keys) {
    return "time.end=4; boundary.left.value=q(t); output.probes.edge=[0];"
        + " output.probe_times=[1, 2, 3]; series.q.file="
        + FOLDER.resolve(file)
        + Arrays.stream(keys.split("; "))
            .filter(key -> !key.isEmpty())
            .map(key -> "; series.q." + key)
            .collect(Collectors.joining());
  }
}
