package subdiff.casefile;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Valid TOML that means something else to those who write 0,5 for a half and 1.000 for 1000. */
final class Ambiguities {
  private static final Set<String> COUNTS = Set.of("steps", "cells", "snapshots", "refine");

  private Ambiguities() {}

  /** The complaint about a list such as [0,25, 0,5], whose commas are spaced in two ways. */
  static Optional<String> inList(String key, String items) {
    if (COUNTS.contains(key) || !hasTightComma(items)) {
      return Optional.empty();
    }
    String[] groups = items.strip().split(",\\s+", -1);
    for (String group : groups) {
      if (!group.matches("([-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?)?")) {
        return Optional.empty();
      }
    }
    if (groups.length == 1 && !groups[0].startsWith("-0,")) {
      return Optional.empty();
    }
    return Optional.of(
        "["
            + Value.excerpt(items)
            + "] seems to have decimal commas; write decimals with a point or, if each is a number"
            + " of its own, put a space after every comma");
  }

  /** The complaint about a count such as 1.000, whose point is at this index. */
  static Optional<String> atPoint(String key, String text, int point) {
    boolean thousands =
        COUNTS.contains(key)
            && text.startsWith(".000", point)
            && (point + 4 == text.length() || !Character.isLetterOrDigit(text.charAt(point + 4)));
    return thousands
        ? Optional.of(
            "a count that ends in .000 may or may not mean thousands; leave out the point")
        : Optional.empty();
  }

  /**
   * Whether a formula such as max(x, 0,5) spaces its commas in two ways; other calls count their
   * arguments.
   */
  static boolean hasDecimalComma(String formula) {
    return hasTightComma(formula)
        && Pattern.compile("\\b(min|max)\\((-?\\d+,\\d+, |[^,]*, -?\\d+,\\d)")
            .matcher(formula)
            .find();
  }

  private static boolean hasTightComma(String items) {
    for (int index = 1; index + 1 < items.length(); index++) {
      if (items.charAt(index) == ','
          && Character.isDigit(items.charAt(index - 1))
          && Character.isDigit(items.charAt(index + 1))) {
        return true;
      }
    }
    return false;
  }
}
