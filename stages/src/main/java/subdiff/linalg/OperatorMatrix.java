package subdiff.linalg;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import subdiff.core.Parallel;

/**
 * A square matrix of symmetric pattern, whose column sums are known apart from its entries. Where
 * diffusion is far stronger than mass, reaction and Robin terms, the diagonal is rounded by more
 * than those terms, although they decide the solution. The sums hold them to full precision, so
 * products and factorisations use the sums and never the diagonal (Grassmann, Taksar and Heyman,
 * 1985). Transport adds nothing to a column's sum, as it conserves mass.
 *
 * @param mirrored the values of the transpose; none if the matrix is symmetric
 */
public record OperatorMatrix(SparseMatrix entries, double[] columnSums, double[] mirrored) {
  /** A symmetric one. */
  public OperatorMatrix(SparseMatrix entries, double[] columnSums) {
    this(entries, columnSums, new double[0]);
  }

  /** For a symmetric matrix whose columns do not cancel, or whose sums are known no better. */
  public static OperatorMatrix of(SparseMatrix entries) {
    double[] ones = new double[entries.columnCount()];
    Arrays.fill(ones, 1);
    return new OperatorMatrix(entries, entries.times(ones));
  }

  /** One that need not be symmetric. Its diagonal is set from the sums. */
  public static OperatorMatrix unsymmetric(SparseMatrix entries, double[] columnSums) {
    double[] mirrored = new double[entries.values().length];
    int[] next = entries.rowStarts().clone();
    for (int entry = 0; entry < mirrored.length; entry++) {
      mirrored[next[entries.columns()[entry]]++] = entries.values()[entry];
    }
    for (int row = 0; row < columnSums.length; row++) {
      int diagonal = entries.place(row, row);
      if (diagonal >= 0) {
        mirrored[diagonal] = 0;
        double others = 0;
        for (int entry = entries.rowStarts()[row]; entry < entries.rowStarts()[row + 1]; entry++) {
          others += mirrored[entry];
        }
        mirrored[diagonal] = columnSums[row] - others;
        entries.values()[diagonal] = mirrored[diagonal];
      }
    }
    return new OperatorMatrix(entries, columnSums, mirrored);
  }

  public boolean isSymmetric() {
    return mirrored.length == 0;
  }

  /** The entries of the transpose, in whose rows the columns lie. */
  public SparseMatrix byColumns() {
    return isSymmetric() ? entries : entries.withValues(mirrored);
  }

  /** This matrix times {@code vector}, from the vector's differences. */
  public double[] times(double[] vector) {
    double[] result = new double[columnSums.length];
    for (int row = 0; row < result.length; row++) {
      result[row] = (columnSums[row] + skew(row)) * vector[row] + exchange(row, vector);
    }
    return result;
  }

  /**
   * Adds this matrix times each of some vectors to the sum of the same index, on several threads.
   */
  public void addProducts(double[][] vectors, double[][] sums) {
    Parallel.forRanges(
        columnSums.length,
        2 * VectorKernels.STRIP,
        (from, to) -> {
          for (int first = 0; first < vectors.length; first += 4) {
            addFourProducts(vectors, sums, first, from, to);
          }
        });
  }

  // A row is too short a loop to pay for one vector. The last stands in for any that are missing.
  private void addFourProducts(double[][] vectors, double[][] sums, int first, int from, int to) {
    int count = Math.min(4, vectors.length - first);
    double[] a = vectors[first];
    double[] b = vectors[first + Math.min(1, count - 1)];
    double[] c = vectors[first + Math.min(2, count - 1)];
    double[] d = vectors[first + count - 1];
    for (int row = from; row < to; row++) {
      double rowSum = columnSums[row] + skew(row);
      double sumA = rowSum * a[row];
      double sumB = rowSum * b[row];
      double sumC = rowSum * c[row];
      double sumD = rowSum * d[row];
      for (int entry = entries.rowStarts()[row]; entry < entries.rowStarts()[row + 1]; entry++) {
        int column = entries.columns()[entry];
        double value = entries.values()[entry];
        sumA += value * (a[column] - a[row]);
        sumB += value * (b[column] - b[row]);
        sumC += value * (c[column] - c[row]);
        sumD += value * (d[column] - d[row]);
      }
      sums[first][row] += sumA;
      if (count > 1) {
        sums[first + 1][row] += sumB;
      }
      if (count > 2) {
        sums[first + 2][row] += sumC;
      }
      if (count > 3) {
        sums[first + 3][row] += sumD;
      }
    }
  }

  /** The part of a row's product with {@code vector} that vanishes on constants. */
  public double exchange(int row, double[] vector) {
    return entries.exchange(row, vector);
  }

  /** This matrix plus a multiple of one whose pattern lies within its own. */
  public OperatorMatrix plus(double weight, OperatorMatrix other) {
    double[] sums = columnSums.clone();
    VectorKernels.add(sums, weight, other.columnSums, 0, sums.length);
    return new OperatorMatrix(
        entries.plus(weight, other.entries),
        sums,
        isSymmetric() && other.isSymmetric()
            ? mirrored
            : byColumns().plus(weight, other.byColumns()).values());
  }

  /** A row's sum less its column's. */
  private double skew(int row) {
    double sum = 0;
    int end = isSymmetric() ? 0 : entries.rowStarts()[row + 1];
    for (int entry = entries.rowStarts()[row]; entry < end; entry++) {
      sum += entries.values()[entry] - mirrored[entry];
    }
    return sum;
  }

  /** A symmetric matrix with the same sums, that keeps of each pair of entries what they share. */
  public OperatorMatrix symmetrised() {
    double[] shared = entries.values().clone();
    for (int entry = 0; entry < mirrored.length; entry++) {
      double other = mirrored[entry];
      shared[entry] =
          (shared[entry] > 0) != (other > 0)
              ? 0
              : Math.abs(other) < Math.abs(shared[entry]) ? other : shared[entry];
    }
    return new OperatorMatrix(
        unsymmetric(entries.withValues(shared), columnSums).entries, columnSums);
  }

  /** This matrix with other column sums, which only changes its diagonal. */
  public OperatorMatrix withSums(DoubleUnaryOperator change) {
    OperatorMatrix changed =
        unsymmetric(
            entries.withValues(entries.values().clone()),
            Arrays.stream(columnSums).map(change).toArray());
    return isSymmetric() ? new OperatorMatrix(changed.entries, changed.columnSums) : changed;
  }

  /**
   * The magnitudes beside a row's diagonal, summed for the symmetric part and for the skew part.
   */
  public double[] couplings(int row) {
    double[] others = byColumns().values();
    double[] sums = new double[2];
    for (int entry = entries.rowStarts()[row]; entry < entries.rowStarts()[row + 1]; entry++) {
      if (entries.columns()[entry] != row) {
        sums[0] += Math.abs(entries.values()[entry] + others[entry]) / 2;
        sums[1] += Math.abs(entries.values()[entry] - others[entry]) / 2;
      }
    }
    return sums;
  }
}
