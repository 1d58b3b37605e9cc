package subdiff.report.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import subdiff.table.Figures;

/** Counts, rounded values and powers of ten for labels, the same in every locale. */
public final class Digits {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final String ON_THE_LINE = "0123456789−";

  private Digits() {}

  /** A finite value to at most so many significant digits. */
  public static String rounded(double value, int digits) {
    return Figures.plain(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue());
  }

  /** A count with its thousands set apart. */
  public static String count(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** A count and its noun, which takes an s unless the count is one. */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  static String powerOfTen(int exponent) {
    StringBuilder text = new StringBuilder("10");
    for (char digit : Integer.toString(exponent).replace('-', '−').toCharArray()) {
      text.append(SUPERSCRIPTS.charAt(ON_THE_LINE.indexOf(digit)));
    }
    return text.toString();
  }

  /** A superscript's ordinary form; any other character as it is. */
  static char lowered(char letter) {
    int index = SUPERSCRIPTS.indexOf(letter);
    return index < 0 ? letter : ON_THE_LINE.charAt(index);
  }

  /** The power of ten of the leading digit. */
  static int exponent(BigDecimal value) {
    return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
  }
}
