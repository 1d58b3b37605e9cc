package subdiff.artifact;

import java.nio.file.Path;
import java.util.List;

/**
 * probes.csv: the readings that each solution holds, gathered in one table. To read them, use
 * {@link SolutionFile#forEachProbeRow}.
 */
public final class ProbesFile {
  public static final String NAME = "probes.csv";

  private ProbesFile() {}

  /** Streams the readings of these runs, whose solutions lie under {@code folder}. */
  public static void write(Appendable out, Path folder, List<RunsFile.Row> runs) {
    CsvWriter csv = new CsvWriter(out);
    boolean marked = runs.stream().anyMatch(run -> run.steps() > 0);
    for (int index = 0; index < runs.size(); index++) {
      RunsFile.Row run = runs.get(index);
      try (SolutionFile solution = SolutionFile.open(folder.resolve(run.solution()))) {
        if (index == 0) {
          List<String> columns = solution.probeColumns();
          csv.text("run")
              .texts(columns)
              .texts(marked ? List.of(settledColumn(columns)) : List.of())
              .endRow();
        }
        solution.forEachProbeRow(
            (readings, settled) -> {
              csv.text(run.run());
              for (double reading : readings) {
                csv.number(reading);
              }
              if (marked) {
                csv.number(settled ? 1 : 0);
              }
              csv.endRow();
            });
      }
    }
  }

  /** The column that tells a start-up's rows from the rest. A probe of that name keeps it. */
  public static String settledColumn(List<String> probes) {
    return CsvWriter.freeColumn("settled", probes);
  }
}
