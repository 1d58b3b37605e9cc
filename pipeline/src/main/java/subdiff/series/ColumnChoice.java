package subdiff.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import subdiff.text.NumberTable;
import subdiff.text.Timestamp;

/** Which columns of a table hold a curve, and whether that had to be guessed. */
final class ColumnChoice {
  private static final List<String> TIME_NAMES = List.of("t", "time");
  private static final Pattern LIKE_TIME =
      Pattern.compile("t|.*time.*|elapsed.*|(sec(ond)?|minute|hour|day|year)s?");

  /** What loggers write beside their readings. */
  private static final Pattern HOUSEKEEPING = Pattern.compile("rec(ord)?|batt.*|ms|index");

  private final NumberTable table;
  private final CurveLayout layout;
  private final List<Integer> free;
  private final int sigma;
  private final int time;
  private final int value;
  private boolean guessed;

  ColumnChoice(NumberTable table, CurveLayout layout) {
    this.table = table;
    this.layout = layout;
    this.free = new ArrayList<>(table.usedColumns());
    this.sigma = named(layout.sigma(), "sigma");
    int namedValue = named(layout.value(), "value");
    int namedTime = named(layout.time(), "time");
    this.time = namedTime < 0 ? take(nearestNamesake(chooseTime(), namedValue)) : namedTime;
    TimeColumn times = new TimeColumn(table, layout, time);
    free.remove((Integer) times.partner());
    this.value = namedValue < 0 ? take(chooseValue(times.isDated())) : namedValue;
    if (time == value) {
      throw table.error("time and value are both " + table.title(time) + "; name two columns");
    }
  }

  int time() {
    return time;
  }

  int value() {
    return value;
  }

  /** -1 if there is none. */
  int sigma() {
    return sigma;
  }

  Optional<String> warning() {
    boolean misaligned =
        !table.hasHeader()
            && Stream.of(layout.time(), layout.value(), layout.sigma())
                .anyMatch(name -> name != null && !table.find(name).isEmpty());
    String taken =
        "took " + table.title(time) + " for the time and " + table.title(value) + " for the value";
    if (misaligned || table.hasRowNames()) {
      return Optional.of(
          "the header and the rows differ in their number of cells"
              + (misaligned
                  ? ", so the names may point to the wrong columns; "
                  : ", so the first column was taken for row numbers; ")
              + taken
              + ". To be sure, give each column one heading without blanks");
    }
    return guessed && table.usedColumns().size() > 2
        ? Optional.of(
            taken
                + " ("
                + table.describeColumns()
                + "); to be sure, name the two with the keys time and value, or give their numbers")
        : Optional.empty();
  }

  private int named(@Nullable String name, String key) {
    if (name == null) {
      return -1;
    }
    List<Integer> found = table.find(name);
    if (found.size() > 1) {
      throw table.error(
          "several columns are called \"" + name + "\"; rename all but one, or give its number");
    }
    return take(
        Stream.concat(
                found.stream(),
                table.usedColumns().stream()
                    .filter(column -> name.equals(Integer.toString(column + 1))))
            .findFirst()
            .orElseThrow(
                () ->
                    table.error(
                        "there is no column \""
                            + name
                            + "\" ("
                            + table.describeColumns()
                            + "); correct the key "
                            + key)));
  }

  private int take(int column) {
    free.remove((Integer) column);
    return column;
  }

  private int chooseTime() {
    requireFreeColumn();
    int first = free.get(0);
    List<Integer> dated = free.stream().filter(this::isDated).toList();
    if (!dated.isEmpty()
        && (dated.get(0) == first || layout.timeUnit() != null || isIndex(first))) {
      guessed = dated.size() > (new TimeColumn(table, layout, dated.get(0)).partner() < 0 ? 1 : 2);
      return dated.get(0);
    }
    if (TIME_NAMES.contains(table.key(first))) {
      return first;
    }
    boolean unnamed = table.hasHeader() && table.name(first).isEmpty();
    // A capital T that is not the first column is most likely a temperature.
    Optional<Integer> later =
        free.stream()
            .skip(1)
            .filter(
                column ->
                    LIKE_TIME.matcher(table.key(column)).matches()
                        && (unnamed || !table.name(column).matches("T\\b.*")))
            .filter(
                column -> isMonotone(column) || (unnamed && TIME_NAMES.contains(table.key(column))))
            .findFirst();
    boolean plain = later.filter(column -> TIME_NAMES.contains(table.key(column))).isPresent();
    if (layout.value() == null && !unnamed) {
      refuseTimeElsewhere();
    }
    guessed =
        !(plain && (unnamed || !table.isNumber(0, first)))
            && free.size() > (layout.value() == null ? 2 : 1);
    if (later.isPresent()
        && (plain || unnamed || !table.isNumber(0, first))
        && table.usedColumns().size() > 2) {
      return later.get();
    }
    return isIndex(first)
            && free.size() > (layout.value() == null ? 2 : 1)
            && (isMonotone(free.get(1)) || !table.isNumber(0, first))
        ? free.get(1)
        : first;
  }

  /** Where each curve has its own column of times, the one just before the values. */
  private int nearestNamesake(int chosen, int values) {
    int nearest =
        free.stream()
            .filter(
                column ->
                    column < values
                        && !table.name(column).isEmpty()
                        && table.name(column).equals(table.name(chosen)))
            .reduce(chosen, Math::max);
    guessed |= nearest != chosen;
    return nearest;
  }

  private int chooseValue(boolean dated) {
    requireFreeColumn();
    List<Integer> likely = free.stream().filter(table.columns()::contains).toList();
    guessed |= likely.size() > 1;
    return Stream.of(
            likely.stream()
                .filter(
                    column ->
                        (column > time || layout.time() != null) && (!dated || isReading(column))),
            likely.stream(),
            free.stream())
        .flatMap(columns -> columns)
        .findFirst()
        .orElseThrow();
  }

  private void requireFreeColumn() {
    if (free.isEmpty()) {
      throw table.error("a curve needs two columns, time and value; add the missing one");
    }
  }

  // A header that puts the time elsewhere shows that the first two columns are not the curve.
  private void refuseTimeElsewhere() {
    if (free.stream().anyMatch(column -> TIME_NAMES.contains(table.key(column)))) {
      throw table.error(
          "the first two columns, "
              + table.title(free.get(0))
              + " and "
              + table.title(free.get(1))
              + ", do not look like time and value ("
              + table.describeColumns()
              + "); name the columns with the keys time and value");
    }
  }

  private boolean isDated(int column) {
    return Timestamp.parse(table.text(0, column)) != null;
  }

  private boolean isReading(int column) {
    return !HOUSEKEEPING.matcher(table.key(column)).matches()
        && IntStream.range(0, table.rowCount()).anyMatch(row -> table.isNumber(row, column));
  }

  /** Whether it is the unnamed column in which pandas, R and ImageJ count or label the rows. */
  private boolean isIndex(int column) {
    return !table.columns().contains(column)
        && !isDated(column)
        && (countsRows(column) || !table.isNumber(0, column));
  }

  private boolean countsRows(int column) {
    double[] numbers = numbersOf(column);
    return numbers.length > 1
        && (numbers[0] == 0 || numbers[0] == 1)
        && IntStream.range(0, numbers.length).allMatch(row -> numbers[row] == numbers[0] + row);
  }

  private boolean isMonotone(int column) {
    double[] numbers = numbersOf(column);
    double rise = numbers.length < 2 ? 0 : numbers[numbers.length - 1] - numbers[0];
    return rise != 0
        && IntStream.range(1, numbers.length)
            .allMatch(row -> (numbers[row] - numbers[row - 1]) * rise >= 0);
  }

  /** Up to the first cell that is no number. */
  private double[] numbersOf(int column) {
    return IntStream.range(0, table.rowCount())
        .takeWhile(row -> table.isNumber(row, column))
        .mapToDouble(row -> table.roughly(row, column))
        .toArray();
  }
}
