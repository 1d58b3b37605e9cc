package subdiff.series;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import subdiff.text.Timestamp;

/** The order of a date's fields. */
enum DateOrder {
  YMD("%Y-%m-%d"),
  DMY("%d/%m/%Y"),
  MDY("%m/%d/%Y");

  /** As in POSIX, a year of two digits lies between 1969 and 2068. */
  private static final int CENTURY_TURN = 69;

  private final String example;

  DateOrder(String example) {
    this.example = example;
  }

  /** That of a pattern as strftime, Java or a spreadsheet spells it, if it has a date. */
  static Optional<DateOrder> of(String format) {
    String fields =
        format
            .replace("%F", "ymd")
            .replace("%D", "mdy")
            .replaceAll("%[bBh]", "m")
            .replace("%e", "d")
            .replaceAll("%[^dmyY]|(?i)h+:?m+(:?s+)?|m+:s+", "")
            .toUpperCase(Locale.ROOT)
            .replace('U', 'Y')
            .replaceAll("[^DMY]", "")
            .replaceAll("(.)\\1+", "$1");
    return Arrays.stream(values()).filter(order -> order.name().equals(fields)).findFirst();
  }

  String example() {
    return "\"" + example + "\"";
  }

  /** The days since 1970 of a date in this order; NaN if it is none. */
  double dayOf(List<String> fields) {
    String year = fields.get(name().indexOf('Y'));
    String month = fields.get(name().indexOf('M'));
    String day = fields.get(name().indexOf('D'));
    if ((year.length() != 2 && year.length() != 4) || day.length() > 2) {
      return Double.NaN;
    }
    try {
      int written = Integer.parseInt(year);
      return (double)
          LocalDate.of(
                  year.length() == 4 ? written : written + (written < CENTURY_TURN ? 2000 : 1900),
                  Timestamp.monthOf(month) > 0 ? Timestamp.monthOf(month) : Integer.parseInt(month),
                  Integer.parseInt(day))
              .toEpochDay();
    } catch (DateTimeException | NumberFormatException e) {
      return Double.NaN;
    }
  }

  /**
   * Sets apart the fields of a stamp such as 20240229 or 20240229T0630; leaves other text alone.
   */
  String separated(String text) {
    String date = this == YMD ? "(\\d{4})(\\d\\d)(\\d\\d)" : "(\\d\\d)(\\d\\d)(\\d{4})";
    return text.replaceFirst("^(\\d\\d)(\\d\\d)(\\d\\d)$", "$1-$2-$3")
        .replaceFirst("^" + date + "[ T_-]?", "$1-$2-$3 ")
        .replaceFirst(" (\\d\\d)(\\d\\d)$", " $1:$2")
        .replaceFirst(" (\\d\\d)(\\d\\d)(\\d\\d)(Z?)$", " $1:$2:$3$4")
        .strip();
  }
}
