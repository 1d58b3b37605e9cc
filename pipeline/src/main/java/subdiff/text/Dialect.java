package subdiff.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table's text with the character that separates its cells; a space stands for any blanks. */
record Dialect(String text, char delimiter) {
  /** In order of precedence: a comma may be decimal, and spaces may surround any delimiter. */
  private static final String DELIMITERS = ";\t|, ";

  private static final Pattern SUFFIX = Pattern.compile("[(\\[].*[)\\]]");
  private static final int SAMPLE_LENGTH = 20_000;
  private static final Pattern DECLARATION =
      Pattern.compile("\"?sep=([^\"\\n])\"?[,;\\t ]*(?=\\n)", Pattern.CASE_INSENSITIVE);

  /** Takes the delimiter from a {@code sep=} line, or else the one that yields rows of numbers. */
  static Dialect of(String text) {
    Matcher declared = DECLARATION.matcher(text);
    if (declared.lookingAt()) {
      return new Dialect(text.substring(declared.end()), declared.group(1).charAt(0));
    }
    int cut = text.indexOf('\n', SAMPLE_LENGTH);
    String sample = text.substring(0, Math.min(cut < 0 ? text.length() : cut, 10 * SAMPLE_LENGTH));
    char best = ',';
    int bestScore = 0;
    for (int index = 0; index < DELIMITERS.length(); index++) {
      int score = new Dialect(sample, DELIMITERS.charAt(index)).score();
      if (score > bestScore) {
        bestScore = score;
        best = DELIMITERS.charAt(index);
      }
    }
    return new Dialect(text, best);
  }

  CSVParser parser() throws IOException {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != ' ')
            .setTrailingData(true)
            .get();
    String cells =
        delimiter == ' ' ? text.replaceAll("[ \\t]+", " ").replaceAll("(?m)(?<=^#) |^ ", "") : text;
    return CSVParser.parse(cells, format);
  }

  /** Between blanks, a unit in brackets belongs to the heading before it. */
  String[] cellsOf(CSVRecord row) {
    if (delimiter != ' ') {
      return row.values();
    }
    List<String> cells = new ArrayList<>();
    for (String cell : row.values()) {
      if (!cells.isEmpty()
          && SUFFIX.matcher(cell).matches()
          && !SUFFIX.matcher(cells.get(0)).matches()
          && Numeral.parse(cells.get(cells.size() - 1)) == null) {
        cells.add(cells.remove(cells.size() - 1) + " " + cell);
      } else {
        cells.add(cell);
      }
    }
    return cells.toArray(String[]::new);
  }

  /** A cell without surrounding blanks, and with every kind of space made plain. */
  static String trim(String cell) {
    return cell.replace('\u00A0', ' ')
        .replace('\u202F', ' ')
        .replace('\u2009', ' ')
        .replace('\u200B', ' ')
        .replace('\uFEFF', ' ')
        .strip();
  }

  private int score() {
    int score = 0;
    try (CSVParser parser = parser()) {
      for (CSVRecord row : parser) {
        score += score(row);
      }
      return score;
    } catch (IOException | UncheckedIOException e) {
      return score; // An open quote ends the sample; reading the whole table reports it.
    }
  }

  private static int score(CSVRecord row) {
    int numbers = 0;
    int filled = 0;
    for (String cell : row.values()) {
      String trimmed = trim(cell);
      filled += trimmed.isEmpty() ? 0 : 1;
      numbers += Numeral.parse(trimmed) == null && Timestamp.parse(trimmed) == null ? 0 : 1;
    }
    if (numbers < 2) {
      return numbers == 1 && filled > 1 ? 1 : 0;
    }
    return numbers == filled ? 3 : 2;
  }
}
