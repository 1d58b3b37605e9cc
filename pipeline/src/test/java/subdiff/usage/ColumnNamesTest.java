package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import subdiff.artifact.CsvTable;

class ColumnNamesTest {
  private static final List<String> TABLES = List.of("runs", "convergence", "errors", "probes");
  private static final String CASE =
      """
      mesh = { shape = "interval", cells = 4 }
      time = { end = 1, steps = [4, 8] }
      equation = { alpha = 0.5, source = "%s" }
      [output.probes]
      %s
      [parameters]
      %s
      """;

  @TempDir Path folder;

  @Test
  void aParameterOrProbeMayBeNamedLikeAnyOfOurColumns() throws IOException {
    Set<String> ours = new TreeSet<>();
    run(CASE.formatted("1", "", "")).forEach(ours::addAll);
    String probes = String.join(" = 0.5\n", ours) + " = 0.5";
    ours.removeAll(List.of("t", "alpha"));
    String parameters = String.join(" = 1\n", ours) + " = 1";
    for (List<String> header : run(CASE.formatted(String.join("*", ours), probes, parameters))) {
      assertEquals(header.stream().distinct().toList(), header);
    }
  }

  private List<List<String>> run(String text) throws IOException {
    Reply.to("run", Files.writeString(folder.resolve("a.toml"), text), "--results", folder).shows();
    return TABLES.stream()
        .map(name -> CsvTable.read(folder.resolve("a/" + name + ".csv")).header())
        .toList();
  }
}
