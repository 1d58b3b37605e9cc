package subdiff.formula;

import java.util.List;
import subdiff.core.InputException;

/** Cuts a formula's text into numbers, names and signs, and words its errors. */
final class Lexer {
  private static final List<String> PAIRS = List.of("**", "<=", ">=", "==", "!=", "&&", "||");
  private static final int EXCERPT = 40;

  private final String key;
  private final String text;
  private int start;
  private int end;
  private String token = "";

  Lexer(String key, String text) {
    this.key = key;
    this.text = text;
    advance();
  }

  static boolean isName(String word) {
    return !word.isEmpty() && startsName(word.charAt(0)) && nameEnd(word, 0) == word.length();
  }

  /** The current token, which is empty at the end of the text. */
  String token() {
    return token;
  }

  /** Where the current token starts. */
  int position() {
    return start;
  }

  boolean atNumber() {
    return !token.isEmpty() && (isDigit(start) || (token.charAt(0) == '.' && isDigit(start + 1)));
  }

  /** Steps over the current token if it is this one. */
  boolean skip(String expected) {
    if (!token.equals(expected)) {
      return false;
    }
    advance();
    return true;
  }

  void advance() {
    start = end;
    while (start < text.length()
        && (Character.isWhitespace(text.charAt(start))
            || Character.isSpaceChar(text.charAt(start)))) {
      start++;
    }
    if (start == text.length()) {
      end = start;
    } else if (isDigit(start) || (text.charAt(start) == '.' && isDigit(start + 1))) {
      end = numberEnd();
    } else if (startsName(text.charAt(start))) {
      end = nameEnd(text, start);
    } else if (PAIRS.contains(text.substring(start, Math.min(start + 2, text.length())))) {
      end = start + 2;
    } else {
      end = text.offsetByCodePoints(start, 1);
    }
    token = plain(text.substring(start, end));
  }

  InputException error(int position, String cause) {
    int from = Math.max(0, position - EXCERPT);
    int to = Math.min(text.length(), position + EXCERPT);
    String excerpt =
        (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : "");
    return new InputException(
        key, "at character " + (position + 1) + " of \"" + excerpt + "\": " + cause);
  }

  // Formulas are pasted from papers and from other languages.
  private static String plain(String token) {
    return switch (token) {
      case "**" -> "^";
      case "&&", "&" -> "and";
      case "||" -> "or";
      case "−", "–" -> "-";
      case "×", "·", "⋅" -> "*";
      case "≤" -> "<=";
      case "≥" -> ">=";
      case "π" -> "pi";
      default -> token;
    };
  }

  private int numberEnd() {
    int index = digitsEnd(start);
    if (isOneOf(index, ".")) {
      index = digitsEnd(index + 1);
    }
    int exponent = isOneOf(index + 1, "+-") ? index + 2 : index + 1;
    return isOneOf(index, "eE") && isDigit(exponent) ? digitsEnd(exponent) : index;
  }

  private int digitsEnd(int from) {
    int index = from;
    while (isDigit(index)) {
      index++;
    }
    return index;
  }

  private boolean isDigit(int index) {
    return isOneOf(index, "0123456789");
  }

  private boolean isOneOf(int index, String characters) {
    return index < text.length() && characters.indexOf(text.charAt(index)) >= 0;
  }

  private static boolean startsName(char character) {
    return Character.isLetter(character) || character == '_';
  }

  private static int nameEnd(String text, int from) {
    int index = from;
    while (index < text.length()
        && (startsName(text.charAt(index)) || Character.isDigit(text.charAt(index)))) {
      index++;
    }
    return index;
  }
}
