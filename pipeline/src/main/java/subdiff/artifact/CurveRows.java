package subdiff.artifact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import subdiff.hdf5.Hdf5Reader;

/** The rows of a solution file's curves, in order of time. It holds only a few at once. */
public final class CurveRows {
  static final String VALUES = "probes/values";
  static final String SETTLED = "probes/settled";

  private static final int VALUES_PER_READ = 1 << 15;

  private final Hdf5Reader reader;
  private final long rows;
  private final int width;
  private double[] block = {};
  private double[] settled = {};
  private long fetched;
  private int next;

  CurveRows(Hdf5Reader reader) {
    this.reader = reader;
    this.rows = reader.has(VALUES) ? reader.entry(VALUES).shape()[0] : 0;
    this.width = rows == 0 ? 1 : (int) reader.entry(VALUES).shape()[1];
  }

  /** The time and then each curve; null after the last row. */
  public double @Nullable [] next() {
    if (next * width == block.length && !fetch()) {
      return null;
    }
    next++;
    return Arrays.copyOfRange(block, (next - 1) * width, next * width);
  }

  /** Whether the row that was given last lies past any start-up. */
  public boolean isSettled() {
    return settled.length == 0 || settled[next - 1] != 0;
  }

  private boolean fetch() {
    int count = (int) Math.min(rows - fetched, 1 + VALUES_PER_READ / width);
    if (count > 0) {
      block = reader.doubles(VALUES, fetched * width, count * width);
      settled = reader.has(SETTLED) ? reader.doubles(SETTLED, fetched, count) : settled;
      fetched += count;
      next = 0;
    }
    return count > 0;
  }
}
