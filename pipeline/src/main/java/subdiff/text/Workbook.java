package subdiff.text;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import subdiff.core.InputException;
import subdiff.core.Labels;

/** Reads one sheet of an .xlsx workbook (ECMA-376), with dates and clock times as ISO text. */
final class Workbook {
  /** The built-in number formats that show a date, and those that show only a time. */
  private static final Pattern DATE_FORMATS = Pattern.compile("1[4-7]|22|2[7-9]|3[0146]|5[0-8]");

  private static final Pattern CLOCK_FORMATS = Pattern.compile("1[89]|2[01]|3[235]|4[5-7]");

  /** The parts of a format that are shown as they stand, or choose a colour or a locale. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");

  private static final double MILLISECONDS_IN_A_DAY = 86_400_000;

  private final LocalDateTime epoch;
  private final Sheet cells;

  /** The formulas so far, and those of them whose stored result is not 0. */
  private int formulas;

  private int results;

  private Workbook(Sheet cells, boolean from1904) {
    this.cells = cells;
    this.epoch =
        from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
  }

  /** The sheet of this name or number; without one, the first that has numbers. */
  static Sheet read(Path file, @Nullable String name) {
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
      var sheets = book.getSheets().toList();
      List<String> names = sheets.stream().map(sheet -> sheet.getName()).toList();
      int wanted = name == null ? -1 : indexOf(file, name, names);
      List<String> filled = new ArrayList<>();
      Sheet first = Sheet.empty(file);
      for (var sheet : sheets) {
        if (name == null
            ? sheet.getVisibility() == SheetVisibility.VISIBLE
            : sheet.getIndex() == wanted) {
          Sheet cells = Sheet.empty(file);
          try (Stream<Row> rows = sheet.openStream()) {
            new Workbook(cells, book.isDate1904()).addAll(rows);
          }
          if (IntStream.range(0, cells.rows()).filter(row -> cells.numbers(row) > 0).count() > 1) {
            first = filled.isEmpty() ? cells : first;
            filled.add(sheet.getName());
          }
        }
      }
      if (filled.size() > 1) {
        first.setDoubt(
            first.doubt().map(doubt -> doubt + "; and ").orElse("")
                + "of the sheets "
                + String.join(", ", filled)
                + ", the first was taken; name one with the key sheet");
      }
      return first;
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          file + ": this is no .xlsx workbook, or a damaged one; save it again as .xlsx or as CSV");
    }
  }

  private static int indexOf(Path file, String name, List<String> names) {
    return IntStream.range(0, names.size())
        .filter(index -> Labels.loose(names.get(index)).equals(Labels.loose(name)))
        .findFirst()
        .orElseGet(
            () ->
                IntStream.range(0, names.size())
                    .filter(index -> name.equals(Integer.toString(index + 1)))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new InputException(
                                file
                                    + ": there is no sheet \""
                                    + name
                                    + "\" (the sheets are "
                                    + String.join(", ", names)
                                    + "); correct the key sheet")));
  }

  private void addAll(Stream<Row> rows) {
    rows.forEach(
        row -> cells.add(row.stream().map(this::text).toArray(String[]::new), row.getRowNum()));
    if (formulas > 1 && results == 0) {
      cells.setDoubt(
          "every formula has the stored result 0, as when a script wrote them; open the"
              + " workbook in a spreadsheet, let it calculate, and save it");
    }
  }

  private String text(@Nullable Cell cell) {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return "";
    }
    if (cell.getFormula() != null) {
      if (cell.getRawValue() == null
          || (cell.getRawValue().isEmpty() && !cell.getFormula().contains("\"\""))) {
        return "=" + cell.getFormula();
      }
      formulas++;
      results += cell.getRawValue().equals("0") ? 0 : 1;
    }
    if (!(cell.getValue() instanceof Number number)) {
      return Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), ""));
    }
    String id = String.valueOf(cell.getDataFormatId());
    String format =
        LITERALS
            .matcher(Objects.toString(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT))
            .replaceAll("");
    boolean timed = CLOCK_FORMATS.matcher(id).matches() || format.matches(".*[hs].*");
    boolean dated =
        DATE_FORMATS.matcher(id).matches() || format.matches(timed ? ".*[dy].*" : ".*[dmy].*");
    long milliseconds = Math.round(number.doubleValue() * MILLISECONDS_IN_A_DAY);
    // A cell may show only the clock of a full date.
    if (dated || (timed && number.doubleValue() > 4000)) {
      LocalDateTime stamp = epoch.plus(milliseconds, ChronoUnit.MILLIS);
      return (milliseconds % (long) MILLISECONDS_IN_A_DAY == 0 && !timed
              ? stamp.toLocalDate()
              : stamp)
          .toString();
    }
    if (timed) {
      long span = Math.abs(milliseconds);
      return String.format(
          Locale.ROOT,
          "%s%02d:%02d:%06.3f",
          milliseconds < 0 ? "-" : "",
          span / 3_600_000,
          span / 60_000 % 60,
          (double) (span % 60_000) / 1000);
    }
    // With an exponent, no mark can pass for one of thousands.
    String digits = Double.toString(number.doubleValue());
    return digits.contains("E") ? digits : digits + "E0";
  }
}
