package subdiff.series;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import subdiff.core.InputException;
import subdiff.text.NumberTable;
import subdiff.text.Timestamp;

/** Turns a column of numbers, dates or clock times into the model's time. */
final class TimeColumn {
  private static final double DAY = 86_400;
  private static final Pattern STOPWATCH = Pattern.compile("(?i)(?<![h:]|[h:]%|m)%?(m+|min):%?s");

  private final NumberTable table;
  private final CurveLayout layout;
  private final int column;
  private final Optional<DateOrder> stated;
  private final List<String> warnings = new ArrayList<>();
  private String impliedOrigin = "";

  TimeColumn(NumberTable table, CurveLayout layout, int column) {
    this.table = table;
    this.layout = layout;
    this.column = column;
    String format = layout.dateFormat();
    this.stated = format == null ? Optional.empty() : DateOrder.of(format);
    if (format != null && stated.isEmpty() && !format.matches("(?i)[%hmsf:.,]*:[%hmsf:.,]*")) {
      throw table.error(
          "the date_format \""
              + format
              + "\" gives no order of day, month and year; write one such as "
              + DateOrder.DMY.example());
    }
  }

  /** Whether the times are no plain numbers. */
  boolean isDated() {
    return stated.isPresent() || stampAt(0, column) != null;
  }

  /** The nearest column that has the clock of its dates, or the dates of its clock; or -1. */
  int partner() {
    Timestamp own = stampAt(0, column);
    if (own == null || own.hasDate() == own.hasClock()) {
      return -1;
    }
    return table.usedColumns().stream()
        .filter(
            place -> {
              Timestamp other = stampAt(0, place);
              return other != null
                  && other.hasDate() == own.hasClock()
                  && other.hasClock() == own.hasDate();
            })
        .min(
            Comparator.comparingInt(
                place -> Math.abs(2 * (place - column) + (own.hasDate() ? -1 : 1))))
        .orElse(-1);
  }

  /** What the times that were read leave in doubt. */
  List<String> warnings() {
    return warnings;
  }

  /** The date and time of the row that was taken for t = 0; empty if none had to be. */
  String impliedOrigin() {
    return impliedOrigin;
  }

  /** Whether a row has a time, or something that was meant as one. */
  boolean hasTime(int row) {
    return table.isNumber(row, column)
        || stampAt(row, column) != null
        || table.text(row, column).matches("[-+.]?\\d.*");
  }

  /** The times of some rows, of which there is one at least. */
  double[] of(int[] rows) {
    if (!isDated()) {
      double origin = numericOrigin();
      return Arrays.stream(rows).mapToDouble(row -> table.number(row, column) - origin).toArray();
    }
    TimeScale unit = layout.timeUnit();
    if (unit == null) {
      throw table.error(
          rows[0],
          "\""
              + table.text(rows[0], column)
              + "\" is a date or clock time; say which unit t has, with time_unit = \"s\","
              + " \"min\", \"h\", \"day\" or \"year\"");
    }
    List<Timestamp> stamps = stamps(rows);
    double[] seconds = stamps.get(0).hasDate() ? byCalendar(rows, stamps) : byClock(rows, stamps);
    if (stamps.stream().noneMatch(Timestamp::hasClock)
        && table.usedColumns().size() > 2
        && Arrays.stream(seconds).distinct().count() < 0.7 * seconds.length) {
      warnings.add(
          "many rows share a date in "
              + table.title(column)
              + ", and are all placed at its midnight; if another column has the time of"
              + " day, write that as 09:30");
    }
    return Arrays.stream(seconds).map(time -> time / unit.seconds()).toArray();
  }

  private double numericOrigin() {
    String origin = layout.origin();
    try {
      return origin == null ? 0 : Double.parseDouble(origin);
    } catch (NumberFormatException e) {
      throw table.error(
          "the times in "
              + table.title(column)
              + " are plain numbers, so origin must be one too, not "
              + origin);
    }
  }

  private List<Timestamp> stamps(int[] rows) {
    int partner = partner();
    Timestamp own = stampAt(0, column);
    int clock = partner >= 0 && own != null && own.hasDate() ? partner : column;
    int dates = partner < 0 ? -1 : column + partner - clock;
    List<Timestamp> stamps = new ArrayList<>();
    for (int row : rows) {
      Timestamp stamp = Timestamp.parse(wholeText(row, dates, clock));
      Timestamp first = stamps.isEmpty() ? stamp : stamps.get(0);
      if (stamp == null
          || first == null
          || stamp.hasDate() != first.hasDate()
          || Double.isNaN(stamp.zone()) != Double.isNaN(first.zone())) {
        throw table.error(
            row,
            "\""
                + table.text(row, column)
                + "\" in "
                + table.title(column)
                + " is no date or time like those of the other rows; correct it, or delete"
                + " the row");
      }
      stamps.add(stamp);
    }
    return stamps;
  }

  /** A row's date, its clock, and what the cells after that add: milliseconds, AM or PM, a zone. */
  private String wholeText(int row, int dates, int clock) {
    String text =
        (dates < 0 ? "" : dateText(table.text(row, dates)) + " ")
            + dateText(table.text(row, clock));
    String next = table.text(row, clock + 1);
    if (table.key(clock + 1).equals("ms") && next.matches("\\d{1,3}")) {
      return text.replaceFirst(
          ":\\d\\d:\\d\\d(?![.,])", "$0." + "0".repeat(3 - next.length()) + next);
    }
    return next.matches("[A-Za-z.]{2,4}")
            && Timestamp.parse(text + " " + next) != null
            && !next.matches("(?i)z")
        ? text + " " + next
        : text;
  }

  /** Without a date_format, every order that the dates allow must give the same times. */
  private double[] byCalendar(int[] rows, List<Timestamp> stamps) {
    Map<DateOrder, double[]> readings = new EnumMap<>(DateOrder.class);
    int furthest = 0;
    for (DateOrder order : stated.map(List::of).orElse(List.of(DateOrder.values()))) {
      double[] days = stamps.stream().mapToDouble(stamp -> dayOf(stamp, order)).toArray();
      int valid = (int) Arrays.stream(days).takeWhile(Double::isFinite).count();
      furthest = Math.max(furthest, valid);
      if (valid == days.length) {
        readings.put(order, sinceOrigin(stamps, days, order));
      }
    }
    if (readings.isEmpty()) {
      throw table.error(
          rows[furthest],
          "\""
              + String.join("-", stamps.get(furthest).date())
              + "\" is no date in the order of "
              + (stated.isPresent() ? "date_format" : "the rows above")
              + "; correct one of them");
    }
    double[] first = readings.values().iterator().next();
    if (readings.values().stream().anyMatch(other -> !Arrays.equals(other, first))) {
      throw table.error(
          "the dates do not show whether the day or the month comes first; say so, with"
              + " date_format = "
              + String.join(" or ", readings.keySet().stream().map(DateOrder::example).toList()));
    }
    return first;
  }

  // A workbook's own dates, and TOML's, are ISO whatever the format of those in text.
  private static double dayOf(Timestamp stamp, DateOrder order) {
    return (stamp.date().get(0).length() == 4 ? DateOrder.YMD : order).dayOf(stamp.date());
  }

  // Days and seconds are subtracted apart, so that milliseconds keep their digits.
  private double[] sinceOrigin(List<Timestamp> stamps, double[] days, DateOrder order) {
    double[] seconds = new double[days.length];
    Arrays.setAll(
        seconds, row -> DAY * (days[row] - days[0]) + secondsOf(stamps.get(row), stamps.get(0)));
    Timestamp origin = origin();
    double start =
        origin == null
            ? Arrays.stream(seconds).min().orElseThrow()
            : DAY * (origin.hasDate() ? dayOf(origin, order) - days[0] : 0)
                + secondsOf(origin, stamps.get(0));
    if (origin == null) {
      impliedOrigin =
          LocalDateTime.ofEpochSecond(Math.round(DAY * days[0] + start), 0, ZoneOffset.UTC)
              .toString();
    }
    if (Double.isNaN(start)) {
      throw badOrigin();
    }
    return Arrays.stream(seconds).map(time -> time - start).toArray();
  }

  /** Since midnight, in the zone of the first row. */
  private double secondsOf(Timestamp stamp, Timestamp first) {
    double[] clock = stamp.clock();
    double ahead = stamp.zone() - first.zone();
    double seconds = Double.isNaN(ahead) ? 0 : -ahead;
    double unit = clock.length == 2 && !stamp.hasDate() && isStopwatch(clock) ? 60 : 3600;
    for (double field : clock) {
      seconds += unit * field;
      unit /= 60;
    }
    return seconds;
  }

  /** Whether two fields are minutes and seconds. */
  private boolean isStopwatch(double[] clock) {
    String format = layout.dateFormat();
    if (format != null) {
      return STOPWATCH.matcher(format).find();
    }
    if (STOPWATCH.matcher(table.name(column)).find()
        || table.text(0, column).matches(".*\\d[.,]\\d+")
        || clock[1] % 1 != 0) {
      return true;
    }
    if (layout.timeUnit() == TimeScale.S) {
      throw table.error(
          "the times may be hours and minutes, or minutes and seconds; say which, with"
              + " date_format = \"%H:%M\" or \"%M:%S\"");
    }
    return false;
  }

  /** A clock that goes back by more than half a day has passed midnight. */
  private double[] byClock(int[] rows, List<Timestamp> stamps) {
    double[] written =
        stamps.stream().mapToDouble(stamp -> secondsOf(stamp, stamps.get(0))).toArray();
    double[] seconds = written.clone();
    boolean ofDay = Arrays.stream(written).allMatch(time -> time >= 0 && time < DAY);
    int back = 0;
    for (int row = 1; row < rows.length && ofDay; row++) {
      double step = written[row] - written[row - 1];
      seconds[row] = seconds[row - 1] + step + (step < -DAY / 2 ? DAY : 0);
      back = back == 0 && seconds[row] < seconds[row - 1] ? row : back;
    }
    boolean descends =
        IntStream.range(1, rows.length).allMatch(row -> written[row] <= written[row - 1]);
    DoubleSummaryStatistics range = Arrays.stream(written).summaryStatistics();
    if (back > 0 && !descends && range.getMax() - range.getMin() > DAY / 2) {
      throw table.error(
          rows[back],
          "the clock goes back here, so the day of each row cannot be told; add the dates,"
              + " or sort the rows");
    }
    if (back > 0 && !descends) {
      warnings.add(
          "the clock goes back on line "
              + table.line(rows[back])
              + ", and the rows were sorted as times of one day; if they are of several"
              + " days, or lack AM and PM, add those");
    }
    double[] times = back > 0 || !ofDay ? written : seconds;
    Timestamp origin = origin();
    if (origin != null && origin.hasDate()) {
      throw badOrigin();
    }
    double start =
        origin == null
            ? Arrays.stream(times).min().orElseThrow()
            : secondsOf(origin, stamps.get(0));
    if (origin == null && start > 0) {
      impliedOrigin = LocalTime.ofSecondOfDay(Math.round(start) % (long) DAY).toString();
    }
    double last = times[times.length - 1];
    // The origin is the one that is nearest to the first row, if the rows leave a choice.
    double days =
        origin != null && ofDay && (last >= DAY || start > last)
            ? Math.rint((times[0] - start) / DAY)
            : 0;
    return Arrays.stream(times).map(time -> time - start - DAY * days).toArray();
  }

  private @Nullable Timestamp origin() {
    String text = layout.origin();
    Timestamp origin = text == null ? null : Timestamp.parse(dateText(text.strip()));
    if (text != null && origin == null) {
      throw badOrigin();
    }
    return origin;
  }

  private InputException badOrigin() {
    return table.error(
        "the origin "
            + layout.origin()
            + " is no time like those in the file; write one such as \""
            + table.text(0, column)
            + "\"");
  }

  private @Nullable Timestamp stampAt(int row, int place) {
    return Timestamp.parse(dateText(table.text(row, place)));
  }

  private String dateText(String text) {
    return stated.map(order -> order.separated(text)).orElse(text);
  }
}
