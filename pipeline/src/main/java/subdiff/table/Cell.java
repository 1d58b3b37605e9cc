package subdiff.table;

import java.util.OptionalDouble;

/** The content of a cell or a caption: plain text on one line, and the same as LaTeX source. */
public record Cell(String plain, String latex) {
  static final Cell EMPTY = new Cell("", "");

  /** Any text, the user's too. Line breaks and control characters become spaces. */
  public static Cell text(String text) {
    char[] characters = text.toCharArray();
    for (int index = 0; index < characters.length; index++) {
      if (Character.isISOControl(characters[index]) || Character.isWhitespace(characters[index])) {
        characters[index] = ' ';
      }
    }
    String line = new String(characters);
    return new Cell(line, LatexText.escape(line));
  }

  /** The name of a parameter; LaTeX sets the name of a Greek letter as that letter. */
  static Cell symbol(String name) {
    return LatexText.isGreek(name) ? new Cell(name, "$\\" + name + "$") : text(name);
  }

  static Cell number(double value) {
    return signed(Figures.plain(value));
  }

  static Cell error(double value) {
    return signed(Figures.error(value));
  }

  /** An estimated error, which is NaN if none was made. */
  static Cell estimate(double value) {
    return Double.isNaN(value) ? text("not made") : signed(Figures.scientific(value, 2));
  }

  static Cell rate(OptionalDouble value) {
    return value.isPresent() ? signed(Figures.rate(value.getAsDouble())) : EMPTY;
  }

  static Cell atTime(double time) {
    return new Cell(" at t = ", " at $t$ = ").then(number(time));
  }

  Cell then(Cell next) {
    return new Cell(plain + next.plain, latex + next.latex);
  }

  Cell then(String text) {
    return then(text(text));
  }

  private static Cell signed(String digits) {
    return new Cell(digits, digits.startsWith("-") ? "$-$" + digits.substring(1) : digits);
  }
}
