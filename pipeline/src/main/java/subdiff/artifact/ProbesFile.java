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
    for (int index = 0; index < runs.size(); index++) {
      RunsFile.Row run = runs.get(index);
      try (SolutionFile solution = SolutionFile.open(folder.resolve(run.solution()))) {
        if (index == 0) {
          csv.text("run").texts(solution.probeColumns()).endRow();
        }
        solution.forEachProbeRow(readings -> writeRow(csv, run.run(), readings));
      }
    }
  }

  private static void writeRow(CsvWriter csv, String run, double[] readings) {
    csv.text(run);
    for (double reading : readings) {
      csv.number(reading);
    }
    csv.endRow();
  }
}
