package subdiff.artifact;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import subdiff.analysis.Direction;
import subdiff.analysis.ErrorRow;

/** errors.csv: the errors at every snapshot, or every step. docs/analysis.md gives the layout. */
public final class ErrorsFile {
  public static final String NAME = "errors.csv";
  private static final SweepColumns COLUMNS =
      new SweepColumns(List.of("t", "error", "error_h1", "error_max", "study"));

  private ErrorsFile() {}

  /** Writes the header, even without rows, and the rows. */
  public static void write(Appendable out, List<String> parameters, List<ErrorRow> rows) {
    CsvWriter csv = new CsvWriter(out);
    COLUMNS.writeHeader(csv, parameters);
    for (ErrorRow row : rows) {
      SweepColumns.startRow(csv, row.run());
      csv.number(row.time()).number(row.l2()).number(row.h1()).number(row.max());
      csv.text(row.direction().word());
      SweepColumns.endRow(csv, row.run());
    }
  }

  /** Hands over the rows one at a time: study by study, then run by run, in order of time. */
  public static void forEach(Path file, Consumer<ErrorRow> action) {
    try (CSVParser parser = CSVParser.parse(file, UTF_8, CSVFormat.DEFAULT)) {
      List<String> header = List.of();
      for (CSVRecord record : parser) {
        if (header.isEmpty()) {
          header = record.toList();
        } else {
          action.accept(row(header, Arrays.asList(record.values())));
        }
      }
    } catch (IOException e) {
      throw FileFailure.reading(file, e);
    }
  }

  private static ErrorRow row(List<String> header, List<String> cells) {
    return new ErrorRow(
        COLUMNS.run(header, cells),
        Direction.of(COLUMNS.text(cells, "study")),
        COLUMNS.number(cells, "t"),
        COLUMNS.number(cells, "error"),
        COLUMNS.number(cells, "error_h1"),
        COLUMNS.number(cells, "error_max"));
  }
}
