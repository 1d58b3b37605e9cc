package subdiff.text;

import java.util.List;

/** Makes a file's own words fit for a message of one line. */
public final class Excerpts {
  private static final int LONGEST = 40;

  private Excerpts() {}

  /** The text with a question mark for each control character. */
  public static String masked(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  public static String startOf(String text) {
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
  }

  public static String firstOf(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(names.size(), most)))
        + (names.size() > most ? ", ..." : "");
  }
}
