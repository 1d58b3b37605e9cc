package subdiff.report.plot;

/** Powers of ten for labels, with their exponents as superscript characters. */
final class Superscripts {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final String ON_THE_LINE = "0123456789−";

  private Superscripts() {}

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
}
