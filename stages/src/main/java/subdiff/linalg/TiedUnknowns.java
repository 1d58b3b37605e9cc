package subdiff.linalg;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Unknowns that are one, as on periodic sides. Only a solve knows of them: it adds up their
 * equations, and gives each the common value. Matrices, loads and fields keep an entry for each.
 */
public final class TiedUnknowns {
  private final int[] leaders;
  private final int[] followers;
  private final SparseMatrix whole;
  private final SparseMatrix pattern;

  /** For each entry of the whole pattern, its place in the folded one. */
  private final int[] places;

  /** For matrices of one pattern, and for each row the one that it follows, or itself. */
  public TiedUnknowns(SparseMatrix whole, int[] leaders) {
    this.leaders = leaders;
    this.whole = whole;
    this.followers =
        IntStream.range(0, leaders.length).filter(row -> leaders[row] != row).toArray();
    long size = leaders.length;
    long[] keys = new long[whole.columns().length + followers.length];
    for (int row = 0; row < size; row++) {
      for (int entry = whole.rowStarts()[row]; entry < whole.rowStarts()[row + 1]; entry++) {
        keys[entry] = leaders[row] * size + leaders[whole.columns()[entry]];
      }
    }
    for (int i = 0; i < followers.length; i++) {
      keys[whole.columns().length + i] = followers[i] * (size + 1);
    }
    long[] sorted = Arrays.stream(keys).sorted().toArray();
    long[] distinct =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .mapToLong(i -> sorted[i])
            .toArray();
    this.places = Arrays.stream(keys).mapToInt(key -> Arrays.binarySearch(distinct, key)).toArray();
    int[] starts = new int[leaders.length + 1];
    int[] columns = new int[distinct.length];
    for (int entry = 0; entry < distinct.length; entry++) {
      starts[(int) (distinct[entry] / size) + 1] = entry + 1;
      columns[entry] = (int) (distinct[entry] % size);
    }
    this.pattern = new SparseMatrix(leaders.length, starts, columns, new double[columns.length]);
  }

  /**
   * The same method on the folded matrices. It is made from their pattern, and the rows to skip.
   */
  public LinearSolver.Factory around(
      BiFunction<SparseMatrix, int[], LinearSolver.Factory> method, int[] skipped) {
    LinearSolver.Factory folded =
        method.apply(
            pattern,
            IntStream.concat(Arrays.stream(skipped), Arrays.stream(followers))
                .sorted()
                .distinct()
                .toArray());
    return new LinearSolver.Factory() {
      @Override
      public LinearSolver solverFor(OperatorMatrix matrix) {
        return new FoldedSolver(
            folded.solverFor(
                new OperatorMatrix(
                    pattern.withValues(foldEntries(matrix.entries().values())),
                    fold(matrix.columnSums()),
                    matrix.isSymmetric() ? matrix.mirrored() : foldEntries(matrix.mirrored()))));
      }

      @Override
      public long solverBytes() {
        return folded.solverBytes();
      }
    };
  }

  private double[] foldEntries(double[] values) {
    double[] sums = new double[pattern.columns().length];
    for (int entry = 0; entry < whole.columns().length; entry++) {
      sums[places[entry]] += values[entry];
    }
    return sums;
  }

  private double[] fold(double[] load) {
    double[] sums = load.clone();
    for (int row : followers) {
      sums[leaders[row]] += load[row];
      sums[row] = 0;
    }
    return sums;
  }

  private final class FoldedSolver implements LinearSolver {
    private final LinearSolver inner;

    FoldedSolver(LinearSolver inner) {
      this.inner = inner;
    }

    @Override
    public void solve(double[] rhs, double[] solution) {
      inner.solve(fold(rhs), solution);
      for (int row : followers) {
        solution[row] = solution[leaders[row]];
      }
    }

    @Override
    public LinearSolver transposed() {
      return new FoldedSolver(inner.transposed());
    }
  }
}
