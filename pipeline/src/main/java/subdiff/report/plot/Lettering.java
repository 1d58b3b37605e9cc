package subdiff.report.plot;

/** Estimates of the room that text takes, on the generous side, since no font can be asked. */
public final class Lettering {
  /** The font size of all text in a figure. */
  public static final int SIZE = 13;

  private Lettering() {}

  public static double width(String text) {
    double ems = 0;
    for (int index = 0; index < text.length(); index++) {
      ems += ems(text.charAt(index));
    }
    return ems * SIZE;
  }

  /** The text, cut short with an ellipsis if it is wider than the room. */
  public static String fitted(String text, double room) {
    if (width(text) <= room) {
      return text;
    }
    int end = 0;
    for (double used = SIZE; used + ems(text.charAt(end)) * SIZE < room; end++) {
      used += ems(text.charAt(end)) * SIZE;
    }
    return text.substring(0, end) + "…";
  }

  private static double ems(char letter) {
    if (" .,:;'|!ijlft()/".indexOf(letter) >= 0) {
      return 0.35;
    }
    if (Superscripts.lowered(letter) != letter) {
      return 0.45;
    }
    if (letter >= 0x2E80 || "mwMW@%…".indexOf(letter) >= 0) {
      return 1;
    }
    return Character.isUpperCase(letter) || "−×=+<>&#^~".indexOf(letter) >= 0 ? 0.82 : 0.64;
  }
}
