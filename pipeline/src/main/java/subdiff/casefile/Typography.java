package subdiff.casefile;

import java.nio.file.Path;
import java.util.Optional;
import subdiff.core.InputException;

/**
 * Undoes what word processors and Windows do to TOML: curly quotes, odd spaces, long dashes, and
 * backslashes in paths. Comments are dropped, every line keeps its number, and other text in
 * straight quotes stays as it is.
 */
final class Typography {
  private static final String CURLY_DOUBLE = "“”„«»";
  private static final String CURLY_SINGLE = "‘’‚";
  private static final String DASHES = "−–‑";

  private final Path file;
  private final String text;
  private final StringBuilder plain = new StringBuilder();
  private int at;
  private String key = "";
  private int listStart = -1;

  private Typography(Path file, String text) {
    this.file = file;
    this.text = text;
  }

  static String straighten(Path file, String text) {
    Typography reader = new Typography(file, text);
    while (reader.at < reader.text.length()) {
      reader.step();
    }
    return reader.plain.toString();
  }

  private void step() {
    char next = text.charAt(at);
    if (next == '#') {
      while (at < text.length() && text.charAt(at) != '\n') {
        at++;
      }
    } else if (text.startsWith("\"\"\"", at) || text.startsWith("'''", at)) {
      copyMultiline(text.substring(at, at + 3));
    } else if (next == '"' || CURLY_DOUBLE.indexOf(next) >= 0) {
      copyString('"', CURLY_DOUBLE);
    } else if (next == '\'' || CURLY_SINGLE.indexOf(next) >= 0) {
      copyString('\'', CURLY_SINGLE);
    } else {
      watch(next);
      if (Character.getType(next) != Character.FORMAT) {
        plain.append(Character.isSpaceChar(next) ? ' ' : DASHES.indexOf(next) >= 0 ? '-' : next);
      }
      at++;
    }
  }

  private void watch(char next) {
    if (next == '=') {
      key = lastWord();
    } else if (next == '[') {
      listStart = plain.length() + 1;
    } else if (next == ']' && listStart >= 0) {
      refuse(Ambiguities.inList(key, plain.substring(listStart)));
      listStart = -1;
    } else if (next == '.') {
      refuse(Ambiguities.atPoint(key, text, at));
    }
  }

  private void refuse(Optional<String> complaint) {
    if (complaint.isPresent()) {
      long line = 1 + plain.chars().filter(character -> character == '\n').count();
      throw new InputException(file + ":" + line + ": " + key + ": " + complaint.get());
    }
  }

  private String lastWord() {
    int end = plain.length();
    while (end > 0 && " \t\"'".indexOf(plain.charAt(end - 1)) >= 0) {
      end--;
    }
    int start = end;
    while (start > 0
        && (Character.isLetterOrDigit(plain.charAt(start - 1)) || plain.charAt(start - 1) == '_')) {
      start--;
    }
    return plain.substring(start, end);
  }

  private void copyMultiline(String quotes) {
    int end = at + quotes.length();
    while (end < text.length() && !text.startsWith(quotes, end)) {
      end += text.charAt(end) == '\\' && quotes.charAt(0) == '"' ? 2 : 1;
    }
    while (end < text.length() && text.charAt(end) == quotes.charAt(0)) {
      end++;
    }
    end = Math.min(end, text.length());
    plain.append(text, at, end);
    at = end;
  }

  private void copyString(char quote, String curly) {
    boolean escapes = quote == '"';
    int end = stringEnd(text.charAt(at) == quote ? "" + quote : quote + curly, escapes);
    if (endsLine(end)) {
      end = stringEnd(quote + curly, escapes);
    }
    String content = text.substring(at + 1, end);
    boolean path = escapes && (key.equals("file") || key.equals("cells_file"));
    plain.append(quote).append(path ? withSlashes(content) : content);
    key = path ? "" : key;
    at = end;
    if (!endsLine(end)) {
      plain.append(quote);
      at++;
    }
  }

  private int stringEnd(String closers, boolean escapes) {
    int end = at + 1;
    while (!endsLine(end) && closers.indexOf(text.charAt(end)) < 0) {
      end += escapes && text.charAt(end) == '\\' && !endsLine(end + 1) ? 2 : 1;
    }
    return end;
  }

  private boolean endsLine(int index) {
    return index == text.length() || text.charAt(index) == '\n';
  }

  // TOML would read the path meshes\new.msh with a line break in it.
  private static String withSlashes(String path) {
    return path.indexOf('\\') < 0
        ? path
        : path.replace("\\\\", "/").replaceAll("\\\\(?!\"|u\\p{XDigit}{4}|U\\p{XDigit}{8})", "/");
  }
}
