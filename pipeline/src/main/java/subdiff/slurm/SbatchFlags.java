package subdiff.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import subdiff.core.InputException;

/** The user's own options for sbatch, a word each. */
public record SbatchFlags(List<String> words) {
  private static final String NAME = "SBATCH_FLAGS (--sbatch-flags)";
  private static final char UNQUOTED = '\0';

  /** With these changed, we would lose track of the array or of its logs. */
  private static final List<String> RESERVED =
      List.of("--array", "--error", "--output", "--quiet", "--wrap");

  /** Their letters, also at the end of a bundle of options that take no value, as in -vQ. */
  private static final Pattern RESERVED_LETTERS = Pattern.compile("-[hHOsvVW]*[aeoQ]");

  /** Splits the text at spaces. Quotes and backslashes work as in a shell; nothing is expanded. */
  public static SbatchFlags parse(String text) {
    List<String> words = split(text);
    if (!words.isEmpty() && !words.get(0).startsWith("-")) {
      throw new InputException(
          NAME + " starts with " + words.get(0) + ", but must hold options such as --time=30");
    }
    for (String word : words) {
      if (isReserved(word)) {
        throw new InputException(
            NAME
                + " holds "
                + word
                + ", but subdiff itself sets the array, its script and where its logs go;"
                + " leave that option out");
      }
    }
    return new SbatchFlags(List.copyOf(words));
  }

  // sbatch takes any start of a long option's name for the whole.
  private static boolean isReserved(String word) {
    String name = word.split("=", -1)[0];
    return (name.length() > "--".length()
            && RESERVED.stream().anyMatch(ours -> ours.startsWith(name)))
        || RESERVED_LETTERS.matcher(word).lookingAt();
  }

  private static List<String> split(String text) {
    List<String> words = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else {
        StringBuilder word = new StringBuilder();
        at = readWord(text, at, word);
        words.add(word.toString());
      }
    }
    return words;
  }

  /** Returns the position after the word. */
  private static int readWord(String text, int start, StringBuilder word) {
    char quote = UNQUOTED;
    int at = start;
    while (at < text.length() && (quote != UNQUOTED || !Character.isWhitespace(text.charAt(at)))) {
      char next = text.charAt(at++);
      if (next == '\\' && at < text.length() && escapes(quote, text.charAt(at))) {
        word.append(text.charAt(at++));
      } else if (next == quote) {
        quote = UNQUOTED;
      } else if (quote == UNQUOTED && (next == '\'' || next == '"')) {
        quote = next;
      } else {
        word.append(next);
      }
    }
    if (quote != UNQUOTED) {
      throw new InputException(NAME + " opens a quotation with " + quote + "; close it");
    }
    return at;
  }

  private static boolean escapes(char quote, char following) {
    return quote == UNQUOTED || (quote == '"' && "\"\\$`".indexOf(following) >= 0);
  }
}
