package subdiff.artifact;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV cell by cell, so that text stays text and numbers read back exactly in any locale. */
public final class CsvWriter {
  private static final String FORMULA_STARTS = "=+-@\t\r'";

  private final Appendable out;
  private boolean atRowStart = true;

  public CsvWriter(Appendable out) {
    this.out = out;
  }

  /** A cell of text. One that a spreadsheet would run as a formula gets a leading apostrophe. */
  public CsvWriter text(String text) {
    if (isPlain(text)) {
      return cell(text);
    }
    boolean risky = FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
    return cell(CSVFormat.RFC4180.format(risky ? "'" + text : text));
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
    append("\n");
    atRowStart = true;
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

  /** Undoes the apostrophe that {@link #text} may have put in front. */
  static String unguarded(String cell) {
    return cell.startsWith("'") ? cell.substring(1) : cell;
  }

  private static boolean isPlain(String text) {
    for (int at = 0; at < text.length(); at++) {
      char letter = text.charAt(at);
      if (!Character.isLetterOrDigit(letter) && (at == 0 || "._-=/".indexOf(letter) < 0)) {
        return false;
      }
    }
    return true;
  }

  private CsvWriter cell(String cell) {
    if (!atRowStart) {
      append(",");
    }
    append(cell);
    atRowStart = false;
    return this;
  }

  private void append(String text) {
    try {
      out.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
