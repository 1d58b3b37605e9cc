package subdiff.artifact;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import subdiff.analysis.Solutions;
import subdiff.hdf5.Hdf5Reader;

/** A solution file's rows of curves outside any start-up, on demand, to read several in step. */
public final class SettledRows implements Solutions.Readings {
  private static final String VALUES = "probes/values";
  private static final String SETTLED = "probes/settled";
  private static final int VALUES_PER_READ = 1 << 15;

  private final Hdf5Reader reader;
  private final long rows;
  private final int width;
  private double[] block = {};
  private double[] settled = {};
  private long fetched;
  private int next;

  /** Opens the file of a run that has curves. */
  public SettledRows(Path file) {
    reader = Artifact.open(file, SolutionFile.KIND);
    rows = reader.entry(VALUES).shape()[0];
    width = (int) reader.entry(VALUES).shape()[1];
  }

  @Override
  public double @Nullable [] next() {
    while (next * width < block.length || fetch()) {
      int row = next++;
      if (settled.length == 0 || settled[row] != 0) {
        return Arrays.copyOfRange(block, row * width, (row + 1) * width);
      }
    }
    return null;
  }

  @Override
  public void close() {
    reader.close();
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
