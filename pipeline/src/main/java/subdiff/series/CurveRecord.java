package subdiff.series;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import subdiff.core.InputException;
import subdiff.core.Numerals;
import subdiff.formula.Series;

/**
 * The rows of a measured curve that have a value, in order of time.
 *
 * @param sigmas none, unless a column was named for them
 * @param lines of the rows in the file
 * @param impliedOrigin the date or clock time that was taken for t = 0; empty if none had to be
 * @param notes what was skipped or sorted
 * @param warnings what had to be guessed
 */
public record CurveRecord(
    Path file,
    String timeColumn,
    String valueColumn,
    double[] times,
    double[] values,
    double[] sigmas,
    int[] lines,
    String impliedOrigin,
    List<String> notes,
    List<String> warnings) {
  /** The curve as a function of time, for which a time given twice in a row is a jump. */
  public Series toSeries(String name) {
    for (int row = 1; row < times.length; row++) {
      if (times[row] == times[row - 1] && values[row] != values[row - 1]) {
        requireJump(row);
      }
    }
    double span = times[times.length - 1] - times[0];
    if (times.length < 2) {
      throw new InputException(file + ": a series needs at least two rows with a value; add rows");
    }
    if (span == 0 || !Double.isFinite(span)) {
      throw new InputException(
          file + ": the times must span a finite interval; check the time column");
    }
    return new Series(name, times, values);
  }

  /** A message about a row. */
  public String at(int row, String message) {
    return file + ":" + lines[row] + ": " + message;
  }

  private void requireJump(int row) {
    String time = "the time " + Numerals.rounded(times[row], 12);
    if (row > 1 && times[row] == times[row - 2] && values[row - 1] != values[row - 2]) {
      throw new InputException(
          at(row, time + " has three values; keep one, or two to make a jump"));
    }
    int low = Math.min(lines[row], lines[row - 1]);
    int high = Math.max(lines[row], lines[row - 1]);
    if (high > low + 1 && Arrays.stream(lines).anyMatch(line -> line > low && line < high)) {
      throw new InputException(
          at(
              row,
              time
                  + " has another value on line "
                  + lines[row - 1]
                  + "; keep one, or put the two rows next to each other to make a jump"));
    }
  }
}
