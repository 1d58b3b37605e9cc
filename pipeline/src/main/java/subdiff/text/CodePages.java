package subdiff.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;
import subdiff.core.Labels;

/**
 * Guesses the code page of words, given with a character for each byte. Letter statistics need more
 * text than a mesh's few names, so the page is taken in which the fewest words are misshapen, and
 * the statistics only choose among equals.
 */
final class CodePages {
  static final Charset WESTERN = Charset.forName("windows-1252");

  private static final int SAMPLED_WORDS = 300;
  private static final int FEWEST_BYTES_FOR_STATISTICS = 24;

  private static final String ACCENTED = "[\\p{L}&&[^\\p{ASCII}µºª]]";
  private static final String FOREIGN = "[^\\p{ASCII}\\u00a0“”‘’„«»–—…]";

  /** In any alphabet: signs that text rarely has, a sign inside a word, a capital out of place. */
  private static final String MISSHAPEN =
      String.join(
          "|",
          "[^\\p{ASCII}\\p{L}\\u00a0\\u00ad°²³¹±×÷·§€£©®™‰–—…“”‘’„«»¿¡½¼¾•´№]|[ƒˆ]",
          "\\p{L}[§£¿¡©®™•‰“”„‘…±¼½¾³¹ª«»]\\p{L}|\\p{L}[¿¡£„‘¼¾]|[£•‰™§©®¼½¾³¹”][\\p{L}\\p{Punct}]",
          "(?<=\\p{L})(?<![mstxyzrRhnuLм])[³¹]",
          "(?=.?" + ACCENTED + ")[\\p{Ll}&&[^µß]]\\p{Lu}",
          "\\p{Lu}(?=" + ACCENTED + ")\\p{Lu}[\\p{Ll}&&[^ß]]");

  private static final Pattern NOT_LATIN =
      Pattern.compile(MISSHAPEN + "|" + ACCENTED + "{4}|^[^A-Za-z]*" + FOREIGN + "{2}[^A-Za-z]*$");

  private static final Pattern NOT_OTHER_ALPHABET =
      Pattern.compile(
          MISSHAPEN
              + "|[A-Za-z]"
              + ACCENTED
              + "|"
              + ACCENTED
              + "[A-Za-z]|[ЂЃѓђЉЊЌЋЏљњќћџЅѕ]|ς\\p{L}");

  /** What Western languages do not write, but other code pages look like in Windows-1252. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          String.join(
              "|",
              NOT_LATIN.pattern(),
              "[ðþýÐÞÝŸŠšŽž]|[ìù]\\p{L}|õ(?!e)|.[¿¡]|" + ACCENTED + "[®‰§©±•™×÷½µ°²]",
              "(?iu:(?![çñéüß]|.[çñéß]|[äö]{2})" + ACCENTED + "{2})",
              "^[^A-Za-z]*(?<!" + ACCENTED + ")[" + ACCENTED + "&&[^àéèóåøÀÉÈÅØ]][^A-Za-z]*$",
              // The first byte of a letter in Shift-JIS is mostly a dash, a quote or a ligature
              // here.
              "^[–—](?![xyzt]$)[\\p{Punct}\\p{L}](?![a-z])|[–—•‰”“‘](?!"
                  + ACCENTED
                  + "\\p{L}|[°µ])"
                  + FOREIGN,
              "^[’”•‰][^\\]}\\u00a0]|[–—•‰][–—•‰„‘…]|Œ(?![uUiI])"));

  private static final Pattern UNPAIRED_QUOTE = Pattern.compile("^[^”„]*“[^”„]*$|^[^’]*‘[^’]*$");

  /** For the pages with two bytes to a letter, the bytes of the letters in daily use. */
  private static final Map<String, String> COMMON =
      Map.of(
          "windows-31j", "[\\x81-\\x83\\x88-\\x98][\\x40-\\xfc]",
          "GBK", "[\\xa1-\\xa3\\xa6\\xb0-\\xd7][\\xa1-\\xfe]",
          "Big5", "[\\xa1-\\xc6][\\x40-\\x7e\\xa1-\\xfe]",
          "x-windows-949", "[\\xa1-\\xa3\\xb0-\\xc8][\\xa1-\\xfe]",
          "EUC-JP", "[\\xa1-\\xa5\\xb0-\\xcf][\\xa1-\\xfe]");

  private static final Pattern LATIN_PAGE =
      Pattern.compile("windows-125[047]|IBM850|IBM437|x-MacRoman|ISO-8859-2");

  private CodePages() {}

  /** Whether Windows-1252 gives words such as Löß, or signs such as that of a degree. */
  static boolean isPlainWestern(List<String> words) {
    String all = LegacyText.read(String.join(" ", words), WESTERN);
    return !UNPAIRED_QUOTE.matcher(all).find() && misshapen(words, WESTERN) == 0;
  }

  static Charset guess(List<String> all) {
    List<String> words = all.subList(0, Math.min(all.size(), SAMPLED_WORDS));
    List<Charset> pages = new ArrayList<>(Labels.codePages());
    // The words are not plainly Western, so Windows-1252 goes last and loses a tie.
    pages.add(pages.remove(0));
    byStatistics(words).filter(page -> !page.equals(WESTERN)).ifPresent(page -> pages.add(0, page));
    Charset best = WESTERN;
    long fewest = Long.MAX_VALUE;
    for (Charset page : pages) {
      boolean broken = LegacyText.read(String.join(" ", words), page).indexOf('\uFFFD') >= 0;
      long count = misshapen(words, page) + (broken ? words.size() : 0);
      if (count < fewest) {
        fewest = count;
        best = page;
      }
    }
    return best;
  }

  private static long misshapen(List<String> words, Charset page) {
    String common = COMMON.get(page.name());
    if (common != null) {
      Pattern usual = Pattern.compile("(?:[\\x40-\\x7f]|" + common + ")*+");
      return words.stream().filter(word -> !usual.matcher(word).matches()).count();
    }
    Pattern odd =
        page.equals(WESTERN)
            ? NOT_WESTERN
            : LATIN_PAGE.matcher(page.name()).matches() ? NOT_LATIN : NOT_OTHER_ALPHABET;
    return words.stream().filter(word -> odd.matcher(LegacyText.read(word, page)).find()).count();
  }

  private static Optional<Charset> byStatistics(List<String> words) {
    byte[] sample = String.join(" ", words).getBytes(ISO_8859_1);
    if (sample.length < FEWEST_BYTES_FOR_STATISTICS) {
      return Optional.empty();
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(sample);
    detector.dataEnd();
    String name =
        switch (String.valueOf(detector.getDetectedCharset())) {
          case "SHIFT_JIS" -> "windows-31j";
          case "GB18030" -> "GBK";
          case "EUC-KR" -> "x-windows-949";
          case "ISO-8859-7" -> "windows-1253";
          case "ISO-8859-8" -> "windows-1255";
          case "TIS620", "TIS-620" -> "x-windows-874";
          default -> String.valueOf(detector.getDetectedCharset());
        };
    return Labels.codePages().stream().filter(page -> page.name().equalsIgnoreCase(name)).findAny();
  }
}
