package subdiff.series;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import subdiff.core.Numerals;
import subdiff.text.NumberTable;

/** Reads a measured curve from a table, and says what it leaves out. */
public final class CurveReader {
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)|#?n[./]?a\\.?|-?nan|null|none|missing|[-–—?.]{1,3}|#[A-Z/0]+[!?]");
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(mean|average|median|sd|std|stdev|sem?|min|max|total|sum):?");

  /** What instruments write for no value. */
  private static final Pattern SENTINEL =
      Pattern.compile(
          "-99\\.9+|-[679]99+|[67]999|"
              + "-999+(\\.9+|\\.25)?|9999+(\\.9+)?|-?3276[78]|-?9\\.9*e\\d\\d|-?1e3\\d");

  private final NumberTable table;
  private final CurveLayout layout;
  private final ColumnChoice columns;
  private final TimeColumn clock;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private CurveReader(NumberTable table, CurveLayout layout) {
    this.table = table;
    this.layout = layout;
    this.columns = new ColumnChoice(table, layout);
    this.clock = new TimeColumn(table, layout, columns.time());
  }

  public static CurveRecord read(Path file, CurveLayout layout) {
    return new CurveReader(NumberTable.read(file, layout.sheet()), layout).read();
  }

  private CurveRecord read() {
    table.doubt().ifPresent(warnings::add);
    columns.warning().map(this::inFile).ifPresent(warnings::add);
    if (layout.timeUnit() != null && !clock.isDated()) {
      warnings.add(
          inFile(
              "the times in "
                  + table.title(columns.time())
                  + " are plain numbers, which time_unit does not convert; remove it, or"
                  + " for dates such as 20240314 add date_format = \"%Y%m%d\""));
    }
    int[] timed =
        IntStream.range(0, endOfData())
            .filter(row -> clock.hasTime(row) || !isMissing(row, columns.value()))
            .toArray();
    int[] kept = withValues(timed);
    double[] times = clock.of(timed);
    clock.warnings().forEach(warning -> warnings.add(inFile(warning)));
    int[] order = inOrder(kept, timed, times);
    int[] rows = Arrays.stream(order).map(index -> timed[index]).toArray();
    double[] values = numbers(rows, columns.value());
    warnOfSentinel(values);
    return new CurveRecord(
        table.file(),
        table.title(columns.time()),
        table.title(columns.value()),
        Arrays.stream(order).mapToDouble(index -> times[index]).toArray(),
        values,
        columns.sigma() < 0 ? new double[0] : numbers(rows, columns.sigma()),
        Arrays.stream(rows).map(table::line).toArray(),
        clock.impliedOrigin(),
        List.copyOf(notes),
        List.copyOf(warnings));
  }

  /** Rows at the end without a time, or with a label such as Mean, sum up those above. */
  private int endOfData() {
    int end = table.rowCount();
    while (end > 1 && clock.hasTime(0) && (!clock.hasTime(end - 1) || isLabelled(end - 1))) {
      end--;
    }
    int[] skipped =
        IntStream.range(end, table.rowCount())
            .filter(row -> !table.isEmpty(row, columns.value()))
            .toArray();
    noteSkipped(skipped, "below the data");
    return end;
  }

  private boolean isLabelled(int row) {
    return table.usedColumns().stream()
        .anyMatch(
            column ->
                SUMMARY.matcher(table.text(row, column)).matches()
                    && !SUMMARY.matcher(table.text(0, column)).matches());
  }

  /** Places in {@code timed}. Empty cells before the first value and after the last are no gaps. */
  private int[] withValues(int[] timed) {
    int[] kept =
        IntStream.range(0, timed.length)
            .filter(
                index ->
                    !isMissing(timed[index], columns.value())
                        && (columns.sigma() < 0 || !isMissing(timed[index], columns.sigma())))
            .toArray();
    if (kept.length == 0) {
      throw table.error(
          table.title(columns.value()) + " has no values; name another column with the key value");
    }
    noteSkipped(
        IntStream.range(0, timed.length)
            .filter(index -> Arrays.binarySearch(kept, index) < 0)
            .filter(
                index ->
                    !table.isEmpty(timed[index], columns.value())
                        || (index > kept[0] && index < kept[kept.length - 1]))
            .map(index -> timed[index])
            .toArray(),
        "with a missing value");
    return kept;
  }

  private boolean isMissing(int row, int column) {
    return table.isNumber(row, column)
        ? layout.missing().length > 0
            && Arrays.stream(layout.missing())
                .anyMatch(
                    marker ->
                        Math.abs(marker - table.number(row, column)) <= 1e-7 * Math.abs(marker))
        : NO_VALUE.matcher(table.text(row, column)).matches();
  }

  /** A file that runs backwards is turned round first, so that its jumps keep their sense. */
  private int[] inOrder(int[] kept, int[] timed, double[] times) {
    int last = kept.length - 1;
    boolean backwards = times[kept[0]] > times[kept[last]];
    int[] listed =
        IntStream.rangeClosed(0, last)
            .map(index -> kept[backwards ? last - index : index])
            .toArray();
    OptionalInt astray =
        IntStream.rangeClosed(1, last)
            .filter(index -> times[listed[index]] < times[listed[index - 1]])
            .findFirst();
    if (astray.isEmpty()) {
      return listed;
    }
    notes.add(
        inFile(
            "sorted the rows by time; line "
                + table.line(timed[listed[astray.getAsInt()]])
                + " is out of order"));
    return Arrays.stream(listed)
        .boxed()
        .sorted(Comparator.comparingDouble(index -> times[index]))
        .mapToInt(index -> index)
        .toArray();
  }

  private double[] numbers(int[] rows, int column) {
    return Arrays.stream(rows).mapToDouble(row -> table.number(row, column)).toArray();
  }

  private void warnOfSentinel(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    for (double extreme : new double[] {range.getMin(), range.getMax()}) {
      DoubleSummaryStatistics rest =
          Arrays.stream(values).filter(value -> value != extreme).summaryStatistics();
      double gap = Math.max(rest.getMin() - extreme, extreme - rest.getMax());
      if (SENTINEL.matcher(Numerals.exact(extreme)).matches()
          && rest.getCount() > 0
          && gap > (rest.getMax() - rest.getMin()) / 2) {
        warnings.add(
            inFile(
                "the value "
                    + Numerals.exact(extreme)
                    + " lies far from the others, and often stands for no value; if it does"
                    + " here, set missing = ["
                    + Numerals.exact(extreme)
                    + "]"));
      }
    }
  }

  private void noteSkipped(int[] rows, String why) {
    if (rows.length > 0) {
      notes.add(
          inFile(
              "skipped "
                  + Numerals.count(rows.length, "row")
                  + " "
                  + why
                  + (rows.length > 1 ? ", the first" : ",")
                  + " on line "
                  + table.line(rows[0])));
    }
  }

  private String inFile(String message) {
    return table.file().getFileName() + ": " + message;
  }
}
