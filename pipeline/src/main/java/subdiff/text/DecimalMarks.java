package subdiff.text;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Decides what 1.234 and 1,234 mean in a table, from how its other numbers are written. */
final class DecimalMarks {
  /** What a doubtful mark stands for. */
  enum Meaning {
    DECIMAL,
    THOUSANDS,
    UNKNOWN
  }

  /**
   * A doubtful number continues its column if, as a decimal, it is within this factor of the next
   * or the last.
   */
  private static final double LARGEST_STEP_RATIO = 3;

  private final char delimiter;
  private final BitSet columnsWithWholeNumbers = new BitSet();
  private final BitSet columnsThatLeap = new BitSet();
  private final BitSet columnsThatRunOn = new BitSet();
  private final Map<Integer, Numeral> above = new HashMap<>();
  private boolean points;
  private boolean commas;
  private boolean grouping;

  DecimalMarks(char delimiter) {
    this.delimiter = delimiter;
  }

  void observe(Numeral numeral, int column) {
    Numeral last = delimiter == '\t' ? above.put(column, numeral) : null;
    if (last != null
        && last.doubtful() != numeral.doubtful()
        && last.value() * numeral.value() != 0) {
      double ratio = Math.abs(numeral.value() / last.value());
      (Math.max(ratio, 1 / ratio) < LARGEST_STEP_RATIO ? columnsThatRunOn : columnsThatLeap)
          .set(column);
    }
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
        delimiter == ';'
            || (delimiter == '\t'
                && columnsWithWholeNumbers.get(column)
                && (columnsThatLeap.get(column) || !columnsThatRunOn.get(column)));
    return mark == '.' && !foreign ? Meaning.DECIMAL : Meaning.UNKNOWN;
  }
}
