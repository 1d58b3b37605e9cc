package subdiff.artifact;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import subdiff.analysis.CurveError;

/** curve-errors.csv: each output curve's error in space. docs/analysis.md gives the layout. */
public final class CurveErrorsFile {
  public static final String NAME = "curve-errors.csv";

  private static final SweepColumns COLUMNS =
      new SweepColumns(List.of("curve", "t", "difference", "error", "relative_error", "rate"));

  private CurveErrorsFile() {}

  public static String text(List<String> parameters, List<CurveError> rows) {
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    new SweepColumns(
            COLUMNS.own().stream().map(name -> CsvWriter.freeColumn(name, parameters)).toList())
        .writeHeader(csv, parameters);
    for (CurveError row : rows) {
      SweepColumns.startRow(csv, row.run());
      csv.text(row.curve()).number(row.time()).number(row.difference());
      csv.number(row.error()).number(row.relative()).number(row.rate().orElse(Double.NaN));
      SweepColumns.endRow(csv, row.run());
    }
    return text.toString();
  }

  public static List<CurveError> read(Path file) {
    CsvTable table = CsvTable.read(file);
    List<CurveError> rows = new ArrayList<>();
    for (List<String> cells : table.rows()) {

      rows.add(
          new CurveError(
              COLUMNS.run(table.header(), cells),
              COLUMNS.text(cells, "curve"),
              COLUMNS.number(cells, "t"),
              COLUMNS.number(cells, "difference"),
              COLUMNS.number(cells, "error"),
              COLUMNS.number(cells, "relative_error"),
              COLUMNS.optional(cells, "rate")));
    }
    return rows;
  }
}
