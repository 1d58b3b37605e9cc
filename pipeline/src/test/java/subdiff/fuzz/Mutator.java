package subdiff.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Random;

/** Damages a sample in the ways that disks, editors and careless programs do. */
final class Mutator {
  private static final List<String> WORDS =
      List.of(
          ("0 1 2 3 4 7 -1 0.5 1e308 -1e-320 nan inf 2147483647 2147483648 -2147483648 99999999"
                  + " 9223372036854775807 1,234 \" , ; ( ) < > & * # ^ / . = $ t x é \n")
              .split(" ", -1));

  private final Random random;

  Mutator(Random random) {
    this.random = random;
  }

  byte[] mutate(byte[] sample) {
    StringBuilder text = new StringBuilder(new String(sample, ISO_8859_1));
    for (int left = 1 + random.nextInt(3); left > 0 && text.length() > 0; left--) {
      change(text);
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  private void change(StringBuilder text) {
    int at = place(text);
    int lineStart = text.lastIndexOf("\n", at - 1) + 1;
    int lineEnd = text.indexOf("\n", at) < 0 ? text.length() : text.indexOf("\n", at) + 1;
    switch (random.nextInt(12)) {
      case 0 -> text.setLength(at);
      case 1 -> text.setCharAt(at, (char) random.nextInt(256));
      case 2 -> text.delete(at, at + 1 + random.nextInt(16));
      case 3 -> text.delete(lineStart, lineEnd);
      case 4 -> text.insert(lineStart, text.substring(lineStart, lineEnd));
      case 5 -> text.insert(place(text), text.substring(at, lineEnd));
      case 6 -> text.insert(at, word());
      case 7 -> text.replace(at, at + 4, random.nextBoolean() ? "ÿÿÿÿ" : "\0\0\0\0");
      default -> replaceWord(text, at);
    }
  }

  /** Headers are short and decide much, so half of all places lie near a letter or the start. */
  private int place(StringBuilder text) {
    int at = random.nextInt(text.length());
    for (int tries = random.nextBoolean() ? 30 : 0; tries > 0; tries--) {
      at = random.nextInt(random.nextInt(8) == 0 ? Math.min(200, text.length()) : text.length());
      if (Character.isLetter(text.charAt(at))) {
        return Math.min(at + random.nextInt(12), text.length() - 1);
      }
    }
    return at;
  }

  private void replaceWord(StringBuilder text, int at) {
    int start = at;
    int end = at;
    while (start > 0 && Character.isLetterOrDigit(text.charAt(start - 1))) {
      start--;
    }
    while (end < text.length() && Character.isLetterOrDigit(text.charAt(end))) {
      end++;
    }
    text.replace(start, end, word());
  }

  private String word() {
    return WORDS.get(random.nextInt(WORDS.size()));
  }
}
