package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import subdiff.artifact.CsvTable;
import subdiff.casefile.Case;

/** The probes.csv of a case that has been solved. */
record Readings(CsvTable table, List<String> warnings) {
  /** Stored readings, whose warnings are not known. */
  Readings(CsvTable table) {
    this(table, List.of());
  }

  static Readings solve(Path caseFile, Path results, String... overrides) {
    List<String> warnings = new ArrayList<>();
    for (String stage : List.of("mesh", "assemble", "solve")) {
      List<Object> arguments = new ArrayList<>(List.of(stage, caseFile, "--results", results));
      for (String override : overrides) {
        arguments.add("--set=" + override);
      }
      Reply reply = Reply.to(arguments.toArray()).shows();
      reply.err().lines().filter(line -> line.contains("warning: ")).forEach(warnings::add);
    }
    return new Readings(
        CsvTable.read(results.resolve(Case.stemOf(caseFile)).resolve("probes.csv")), warnings);
  }

  /** Asserts that no stage warned. */
  Readings unwarned() {
    assertEquals(List.of(), warnings);
    return this;
  }

  /** The reading at a step's time, in the first run whose name starts so. */
  double at(String run, String column, double time) {
    for (List<String> row : table.rows()) {
      if (row.get(0).startsWith(run)
          && Math.abs(Double.parseDouble(row.get(1)) - time) <= 1e-12 * time) {
        return CsvTable.number(row.get(table.header().indexOf(column)));
      }
    }
    throw new AssertionError("no step of " + run + " at t = " + time);
  }

  double at(String column, double time) {
    return at("", column, time);
  }

  /** Asserts a case's rows of a table of issue, case, column, time, value and tolerance. */
  void meet(List<List<String>> expected, String name) {
    for (List<String> row : expected) {
      if (row.get(1).equals(name)) {
        double found = at(row.get(2), Double.parseDouble(row.get(3)));
        assertEquals(
            Double.parseDouble(row.get(4)), found, Double.parseDouble(row.get(5)), row.toString());
      }
    }
  }

  /** A column in all rows of the runs whose names start so; NaN for an empty cell. */
  double[] column(String run, String column) {
    return table.rows().stream()
        .filter(row -> row.get(0).startsWith(run))
        .mapToDouble(row -> CsvTable.number(row.get(table.header().indexOf(column))))
        .toArray();
  }

  /** Asserts that one stage warned, with each of these parts. */
  Readings warned(String... parts) {
    assertEquals(1, warnings.size(), warnings.toString());
    Reply.assertHolds(warnings.get(0), parts);
    return this;
  }
}
