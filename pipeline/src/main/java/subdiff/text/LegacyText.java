package subdiff.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import subdiff.core.Labels;

/**
 * Decodes bytes that are UTF-8, a legacy code page, or the first with words of the second pasted
 * in. It works on words, with each byte as one character until the word's encoding is known.
 */
final class LegacyText {
  /** No code page has a digit, a blank, a quote or a comma as the second byte of a letter. */
  private static final Pattern WORD = Pattern.compile("[\\x40-\\xff]+");

  /** Some common Chinese letters in GBK are also well-formed UTF-8. */
  private static final Pattern CHINESE_OR_UTF8 =
      Pattern.compile("(?:[\\x00-\\x7f]++|[\\xc2-\\xd7][\\xa1-\\xbf])*+");

  /** As UTF-8 they give phonetic signs, lone accents, or neighbours from different alphabets. */
  private static final Pattern ACCIDENT =
      Pattern.compile(
          "(?<![a-zà-ÿ])[ɐ-\\u02ff&&[^əʻʼ˚˜ˆ]](?![a-z])|(?<!\\p{L})\\p{M}"
              + "|[À-ɏ][Ͱ-\\u05ff]"
              + "|[Ͱ-Ͽ][À-ɏЀ-\\u05ff]|[Ѐ-ԯ][À-Ͽ\\u0530-\\u05ff]|[\\u0530-\\u05ff][À-ԯ]");

  /** UTF-8 that legacy text does not spell by chance. */
  private static final Pattern CONVINCING =
      Pattern.compile(
          "[A-Za-z][¡-ɏ\\p{M}α-ωΔ]|[¡-ɏα-ωΔ][A-Za-z]|[°²³µ]"
              + "|[\\u0800-\\uffff]|\\p{IsCyrillic}{3}|\\p{IsGreek}{3}");

  private static final int QUOTED_WORDS = 3;

  private LegacyText() {}

  static Decoded decode(byte[] bytes, boolean marked) {
    String plain = new String(bytes, UTF_8);
    boolean valid = plain.indexOf('\uFFFD') < 0;
    if (valid && (marked || plain.length() == bytes.length || !isChinese(bytes, plain))) {
      return Decoded.certain(plain);
    }
    String raw = new String(bytes, ISO_8859_1);
    Set<String> words = new LinkedHashSet<>();
    for (Matcher word = WORD.matcher(raw); word.find(); ) {
      if (!Labels.isAscii(word.group())) {
        words.add(word.group());
      }
    }
    List<String> wellFormed = words.stream().filter(LegacyText::isUtf8).toList();
    long convincing = wellFormed.stream().filter(LegacyText::isConvincing).count();
    if (marked || (convincing > 0 && 4 * convincing >= words.size() - wellFormed.size())) {
      wellFormed.forEach(words::remove);
    }
    if (words.isEmpty() || raw.indexOf(0) >= 0) {
      return Decoded.certain(plain);
    }
    List<String> legacy = List.copyOf(words);
    boolean western = CodePages.isPlainWestern(legacy);
    Charset page = western ? CodePages.WESTERN : CodePages.guess(legacy);
    Map<String, String> readings = new HashMap<>();
    legacy.forEach(word -> readings.put(word, read(word, page)));
    String text =
        WORD.matcher(raw)
            .replaceAll(
                word ->
                    Matcher.quoteReplacement(
                        readings.computeIfAbsent(word.group(), key -> read(key, UTF_8))));
    return new Decoded(text, western ? Optional.empty() : Optional.of(doubt(legacy, page)));
  }

  /** The word in an encoding. */
  static String read(String word, Charset encoding) {
    return new String(word.getBytes(ISO_8859_1), encoding);
  }

  private static boolean isChinese(byte[] bytes, String asUtf8) {
    return CHINESE_OR_UTF8.matcher(new String(bytes, ISO_8859_1)).matches()
        && ACCIDENT.matcher(asUtf8).find();
  }

  private static boolean isUtf8(String word) {
    return new String(read(word, UTF_8).getBytes(UTF_8), ISO_8859_1).equals(word);
  }

  private static boolean isConvincing(String word) {
    return CONVINCING.matcher(read(word, UTF_8)).find();
  }

  private static String doubt(List<String> words, Charset page) {
    List<String> quoted =
        words.stream()
            .limit(QUOTED_WORDS)
            .map(word -> read(word.substring(0, Math.min(word.length(), 30)), page))
            .map(word -> '"' + Excerpts.masked(word) + '"')
            .toList();
    return "the text is not UTF-8, so its code page was guessed as "
        + (page.name().equals("windows-31j") ? "Shift-JIS" : page.name().replaceFirst("^x-", ""))
        + ", which gives "
        + String.join(", ", quoted)
        + "; save the file as UTF-8 to be sure";
  }
}
