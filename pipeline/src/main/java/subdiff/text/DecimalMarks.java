package subdiff.text;

import java.util.BitSet;

/** Decides what 1.234 and 1,234 mean in a table, from how its other numbers are written. */
final class DecimalMarks {
  /** What a doubtful mark stands for. */
  enum Meaning {
    DECIMAL,
    THOUSANDS,
    UNKNOWN
  }

  private final char delimiter;
  private final BitSet columnsWithWholeNumbers = new BitSet();
  private boolean points;
  private boolean commas;
  private boolean grouping;

  DecimalMarks(char delimiter) {
    this.delimiter = delimiter;
  }

  void observe(Numeral numeral, int column) {
    if (!numeral.doubtful()) {
      points |= numeral.mark() == '.';
      commas |= numeral.mark() == ',';
      grouping |= numeral.grouped();
      if (numeral.mark() == 0) {
        columnsWithWholeNumbers.set(column);
      }
    }
  }

  Meaning meaningOf(char mark, int column) {
    boolean same = mark == '.' ? points : commas;
    boolean other = mark == '.' ? commas : points;
    if (same) {
      return other ? Meaning.UNKNOWN : Meaning.DECIMAL;
    }
    if (other) {
      return grouping || (mark == ',' && delimiter == ',') ? Meaning.THOUSANDS : Meaning.UNKNOWN;
    }
    // Spreadsheets write semicolons only where the comma is decimal, but tabs everywhere.
    boolean foreign =
        delimiter == ';' || (delimiter == '\t' && columnsWithWholeNumbers.get(column));
    return mark == '.' && !foreign ? Meaning.DECIMAL : Meaning.UNKNOWN;
  }
}
