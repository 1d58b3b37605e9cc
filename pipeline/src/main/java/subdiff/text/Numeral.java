package subdiff.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as a spreadsheet writes it, in any country.
 *
 * @param value the number; a doubtful mark is taken for a decimal one
 * @param mark the decimal mark, '.' or ',', that the spelling shows; 0 if it shows none
 * @param grouped whether the digits are certainly grouped in thousands
 * @param doubtful whether the mark may as well group thousands, as in 1,234
 */
record Numeral(double value, char mark, boolean grouped, boolean doubtful) {
  private static final int LONGEST = 100;
  private static final Pattern GROUPED =
      Pattern.compile(
          "([-+]?[1-9]\\d{0,2}([., '’])(?:\\d{2,3}\\2)*\\d{3})(?:(?!\\2)([.,])(\\d+))?");

  /** The number that a trimmed cell holds, or null if it holds none. */
  static @Nullable Numeral parse(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return null;
    }
    Numeral plain = plain(cell);
    if (plain != null) {
      return plain;
    }
    String tidy = tidy(cell);
    plain = plain(tidy);
    return plain != null ? plain : grouped(tidy);
  }

  /** A number with at most one mark, and perhaps an exponent. */
  private static @Nullable Numeral plain(String text) {
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int whole = skipDigits(text, start);
    if (whole == text.length() && whole > start && whole < 16) {
      return new Numeral((double) Long.parseLong(text), (char) 0, false, false);
    }
    char mark = text.startsWith(".", whole) ? '.' : text.startsWith(",", whole) ? ',' : 0;
    int end = mark == 0 ? whole : skipDigits(text, whole + 1);
    int decimals = Math.max(0, end - whole - 1);
    if ((decimals == 0 && (whole == start || mark == ',')) || !isExponent(text, end)) {
      return null;
    }
    double value = Double.parseDouble(text.replace(',', '.').replace('D', 'e').replace('d', 'e'));
    boolean doubtful =
        decimals == 3
            && end == text.length()
            && whole > start
            && whole - start <= 3
            && text.charAt(start) != '0';
    return Double.isFinite(value) ? new Numeral(value, mark, false, doubtful) : null;
  }

  private static @Nullable Numeral grouped(String text) {
    Matcher parts = GROUPED.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    String separator = parts.group(2);
    String decimals = parts.group(4) == null ? "" : parts.group(4);
    double value = Double.parseDouble(parts.group(1).replace(separator, "") + "." + decimals);
    char implied = separator.equals(".") ? ',' : separator.equals(",") ? '.' : 0;
    return new Numeral(
        value, decimals.isEmpty() ? implied : parts.group(3).charAt(0), implied != 0, false);
  }

  /** Undoes typography, and the two ways to make a spreadsheet keep a number as text. */
  private static String tidy(String cell) {
    String text = cell.replace('−', '-').replace('–', '-');
    if (text.length() > 3 && text.startsWith("=\"") && text.endsWith("\"")) {
      return text.substring(2, text.length() - 1);
    }
    if (text.length() > 1 && text.startsWith("'")) {
      return text.substring(1, text.length() - (text.endsWith("'") ? 1 : 0));
    }
    return text;
  }

  private static boolean isExponent(String text, int from) {
    if (from == text.length()) {
      return true;
    }
    int digits = from + (text.startsWith("-", from + 1) || text.startsWith("+", from + 1) ? 2 : 1);
    return "eEdD".indexOf(text.charAt(from)) >= 0
        && digits < text.length()
        && skipDigits(text, digits) == text.length();
  }

  private static int skipDigits(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
