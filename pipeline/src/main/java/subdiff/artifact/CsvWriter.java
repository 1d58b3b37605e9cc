package subdiff.artifact;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes CSV cell by cell, so that text stays text and numbers read back exactly in any locale. */
public final class CsvWriter {
  private static final String FORMULA_STARTS = "=+-@\t\r'";

  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private final CSVPrinter printer;

  public CsvWriter(Appendable out) {
    try {
      printer = new CSVPrinter(out, FORMAT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A cell of text. One that a spreadsheet would run as a formula gets a leading apostrophe. */
  public CsvWriter text(String text) {
    boolean risky = !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
    return cell(risky ? "'" + text : text);
  }

  public CsvWriter texts(List<String> texts) {
    for (String text : texts) {
      text(text);
    }
    return this;
  }

  /** A number, or an empty cell for NaN. */
  public CsvWriter number(double value) {
    return cell(format(value));
  }

  public void endRow() {
    try {
      printer.println();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Digits that read back as this same double, such as 80, 0.25 or 1.5e-7; nothing for NaN. */
  public static String format(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
      return Long.toString((long) value);
    }
    return Double.toString(value).replace('E', 'e');
  }

  /** The name for a column of ours, which gives way to a user's column of the same name. */
  public static String freeColumn(String name, Collection<String> taken) {
    return taken.contains(name) ? freeColumn(name + "_", taken) : name;
  }

  /** Undoes the apostrophe that {@link #text} may have put in front. */
  static String unguarded(String cell) {
    return cell.startsWith("'") ? cell.substring(1) : cell;
  }

  private CsvWriter cell(String cell) {
    try {
      // An empty string would be quoted at the start of a row.
      printer.print(cell.isEmpty() ? null : cell);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
