package subdiff.artifact;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import subdiff.analysis.Direction;
import subdiff.analysis.ErrorRow;

/** errors.csv: the errors at every snapshot. docs/analysis.md gives the layout. */
public final class ErrorsFile {
  public static final String NAME = "errors.csv";
  private static final SweepColumns COLUMNS =
      new SweepColumns(List.of("t", "error", "error_h1", "error_max", "study"));

  private ErrorsFile() {}

  /** The file's text, which has its header even without rows. */
  public static String text(List<String> parameters, List<ErrorRow> rows) {
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    COLUMNS.writeHeader(csv, parameters);
    for (ErrorRow row : rows) {
      SweepColumns.startRow(csv, row.run());
      csv.number(row.time()).number(row.l2()).number(row.h1()).number(row.max());
      csv.text(row.direction().word());
      SweepColumns.endRow(csv, row.run());
    }
    return text.toString();
  }

  public static List<ErrorRow> read(Path file) {
    CsvTable table = CsvTable.read(file);
    List<ErrorRow> rows = new ArrayList<>();
    for (List<String> cells : table.rows()) {
      rows.add(
          new ErrorRow(
              COLUMNS.run(table.header(), cells),
              Direction.of(COLUMNS.text(cells, "study")),
              COLUMNS.number(cells, "t"),
              COLUMNS.number(cells, "error"),
              COLUMNS.number(cells, "error_h1"),
              COLUMNS.number(cells, "error_max")));
    }
    return rows;
  }
}
