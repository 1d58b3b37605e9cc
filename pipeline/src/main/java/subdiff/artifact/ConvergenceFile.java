package subdiff.artifact;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import subdiff.analysis.ConvergenceRow;
import subdiff.analysis.Direction;
import subdiff.analysis.Estimate;
import subdiff.analysis.Reference;

/**
 * convergence.csv: errors and rates, at the end time or the worst step. docs/analysis.md gives the
 * layout.
 */
public final class ConvergenceFile {
  public static final String NAME = "convergence.csv";

  /** The diagnoses that go with the table, one a line. */
  public static final String NOTES = "convergence-notes.txt";

  private static final SweepColumns COLUMNS =
      new SweepColumns(
          List.of(
              "error rate expected_rate error_h1 rate_h1 error_max rate_max study against"
                  .split(" ", -1)));

  private ConvergenceFile() {}

  /** The file's text, which has its header even without rows. */
  public static String text(List<String> parameters, List<ConvergenceRow> rows) {
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    COLUMNS.writeHeader(csv, parameters);
    for (ConvergenceRow row : rows) {
      SweepColumns.startRow(csv, row.run());
      write(csv, row.l2());
      csv.number(row.expectedRate().orElse(Double.NaN));
      write(csv, row.h1());
      write(csv, row.max());
      csv.text(row.direction().word()).text(row.against().word());
      SweepColumns.endRow(csv, row.run());
    }
    return text.toString();
  }

  public static List<ConvergenceRow> read(Path file) {
    CsvTable table = CsvTable.read(file);
    List<ConvergenceRow> rows = new ArrayList<>();
    for (List<String> cells : table.rows()) {
      rows.add(
          new ConvergenceRow(
              COLUMNS.run(table.header(), cells),
              Direction.of(COLUMNS.text(cells, "study")),
              Reference.of(COLUMNS.text(cells, "against")),
              estimate(cells, ""),
              estimate(cells, "_h1"),
              estimate(cells, "_max"),
              COLUMNS.optional(cells, "expected_rate")));
    }
    return rows;
  }

  private static void write(CsvWriter csv, Estimate estimate) {
    csv.number(estimate.error()).number(estimate.rate().orElse(Double.NaN));
  }

  private static Estimate estimate(List<String> cells, String norm) {
    return new Estimate(
        COLUMNS.number(cells, "error" + norm), COLUMNS.optional(cells, "rate" + norm));
  }
}
