package subdiff.text;

import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a clock time or both, as written. The order of the date's fields is left open, since only
 * the whole column can show it.
 *
 * @param date three fields, or none
 * @param clock hours, minutes and seconds, of which the last may be missing; or none
 * @param zone the seconds by which the clock is ahead of UTC; NaN if it does not say
 */
public record Timestamp(List<String> date, double[] clock, double zone) {
  private static final int LONGEST = 60;

  /** The hours ahead of UTC in winter. */
  private static final Map<String, Integer> ZONES =
      Map.of("PST", -8, "MST", -7, "CST", -6, "EST", -5, "CET", 1, "EET", 2, "AEST", 10);

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:^|[ T_]|, )(?<sign>-)?(?:(?<days>\\d{1,4}) days?,?"
              + " )?(?<hours>\\d{1,5}):(?<minutes>[0-5]\\d(?:[.,]\\d+)?)"
              + "(?::(?<seconds>[0-6]\\d(?:[.,]\\d+)?))? ?(?:(?<half>[ap])\\.?m\\.?)?"
              + " ?(?<named>Z|UTC|GMT|BST"
              + "|(?-i:[ECMP][SD]T|[WCE]ES?T|AE[SD]T))?"
              + "(?:(?<zone>[-+]\\d\\d):?(?<zoneMinutes>\\d\\d)?)?$",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern IN_DIGITS =
      Pattern.compile("(\\d{1,4})([-/.]) ?(\\d\\d?)\\2 ?(\\d{1,4})\\.?");
  private static final Pattern IN_WORDS =
      Pattern.compile("(\\w{1,9})\\.?[-/. ](\\w{1,9})[.,]?[-/. ](\\d{1,4})");
  private static final Pattern MONTH_ALONE = Pattern.compile("(\\d{4})-(0\\d|1[0-2])");

  /** What a trimmed cell holds, or null if it is no date or time. */
  public static @Nullable Timestamp parse(String cell) {
    if (cell.length() < 4 || cell.length() > LONGEST) {
      return null;
    }
    Matcher clock = CLOCK.matcher(cell);
    boolean timed = clock.find();
    String day = timed ? cell.substring(0, clock.start()).strip() : cell;
    List<String> date = fieldsOf(day);
    if (date.isEmpty() != day.isEmpty()) {
      return null;
    }
    return timed
        ? new Timestamp(date, clockOf(clock), zoneOf(clock))
        : new Timestamp(date, new double[0], Double.NaN);
  }

  /** The number of the month that a field names in English, or 0. */
  public static int monthOf(String field) {
    return Arrays.stream(Month.values())
        .filter(
            month -> field.length() >= 3 && month.name().startsWith(field.toUpperCase(Locale.ROOT)))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  public boolean hasDate() {
    return !date.isEmpty();
  }

  public boolean hasClock() {
    return clock.length > 0;
  }

  private static List<String> fieldsOf(String day) {
    Matcher digits = IN_DIGITS.matcher(day);
    if (digits.matches()) {
      return List.of(digits.group(1), digits.group(3), digits.group(4));
    }
    Matcher words = IN_WORDS.matcher(day);
    if (words.matches() && monthOf(words.group(1)) + monthOf(words.group(2)) > 0) {
      return List.of(words.group(1), words.group(2), words.group(3));
    }
    Matcher month = MONTH_ALONE.matcher(day);
    return month.matches() ? List.of(month.group(1), month.group(2), "1") : List.of();
  }

  private static double[] clockOf(Matcher clock) {
    double hours = field(clock, "hours");
    String half = clock.group("half");
    if (half != null) {
      hours = hours % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    double sign = clock.group("sign") == null ? 1 : -1;
    double minutes = field(clock, "minutes");
    // Beside a count of days, only that count is negative.
    return clock.group("days") != null
        ? new double[] {
          field(clock, "hours") + sign * 24 * field(clock, "days"), minutes, field(clock, "seconds")
        }
        : clock.group("seconds") == null && half == null
            ? new double[] {sign * hours, sign * minutes}
            : new double[] {sign * hours, sign * minutes, sign * field(clock, "seconds")};
  }

  private static double zoneOf(Matcher clock) {
    if (clock.group("zone") == null) {
      return clock.group("named") == null ? Double.NaN : 3600 * hoursOf(clock.group("named"));
    }
    double hours = field(clock, "zone");
    return 3600 * hours + Math.copySign(60 * field(clock, "zoneMinutes"), hours);
  }

  private static double hoursOf(String zone) {
    String upper = zone.toUpperCase(Locale.ROOT);
    String winter =
        upper.replace("DT", "ST").replaceFirst("(?<=[WCE]E)ST", "T").replace("BST", "WET");
    return ZONES.getOrDefault(winter, 0) + (winter.equals(upper) ? 0 : 1);
  }

  private static double field(Matcher clock, String name) {
    String digits = clock.group(name);
    return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
  }
}
