package subdiff.linalg.multigrid;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import subdiff.core.InputException;
import subdiff.core.Memo;
import subdiff.core.Memory;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.NotPositiveDefiniteException;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;

/** The iterative method for one pattern. It numbers the unknowns so that neighbours lie close. */
public final class Multigrid implements LinearSolver.Factory {
  private static final int BYTES_PER_ENTRY = 30;

  private final long bytes;

  /** Each unknown's row, and each row's unknown or -1. */
  private final int[] rows;

  private final int[] unknowns;
  private final BiFunction<SparseMatrix, int[], LinearSolver.Factory> coarse;
  private final Supplier<LinearSolver.Factory> direct;
  private final Memo<String, LinearSolver.Factory> fallback = new Memo<>(1);

  /**
   * For the matrices of a symmetric pattern, without some rows and columns.
   *
   * @param coarse gives a direct method for a small pattern, of whose unknowns it is told the rows
   * @param direct takes over where the iteration does not converge
   */
  public Multigrid(
      SparseMatrix pattern,
      int[] skipped,
      BiFunction<SparseMatrix, int[], LinearSolver.Factory> coarse,
      Supplier<LinearSolver.Factory> direct) {
    this.coarse = coarse;
    this.direct = direct;
    this.bytes = (long) BYTES_PER_ENTRY * pattern.columns().length;
    this.unknowns = new int[pattern.rowCount()];
    this.rows = breadthFirst(pattern, skipped);
    Arrays.fill(unknowns, -1);
    for (int unknown = 0; unknown < rows.length; unknown++) {
      unknowns[rows[unknown]] = unknown;
    }
  }

  @Override
  public LinearSolver solverFor(OperatorMatrix matrix) {
    Memory.require("mesh", 2 * bytes, "the multigrid solver", "use a coarser mesh");
    Memo<String, LinearSolver> factor = new Memo<>(1);
    Supplier<LinearSolver> factored = () -> factor.get("", () -> factor(matrix));
    if (rows.length == 0) {
      return factored.get();
    }
    // Without growth the matrix is positive definite, and only rounding can make it seem otherwise.
    boolean definite =
        Arrays.stream(rows).allMatch(row -> matrix.columnSums()[row] >= 0) || !matrix.isSymmetric();
    try {
      KrylovSolver solver = new KrylovSolver(this, matrix, false, factored);
      return solver.passesTrial() ? solver : factored.get();
    } catch (NotPositiveDefiniteException e) {
      if (!definite) {
        throw e;
      }
      return factored.get();
    }
  }

  @Override
  public long solverBytes() {
    return bytes;
  }

  int[] rows() {
    return rows;
  }

  int unknownOf(int row) {
    return unknowns[row];
  }

  Hierarchy hierarchyOf(SparseMatrix matrix, boolean symmetric) {
    return new Hierarchy(matrix, symmetric, rows, coarse);
  }

  private LinearSolver factor(OperatorMatrix matrix) {
    try {
      return fallback.get("", direct).solverFor(matrix);
    } catch (InputException e) {
      throw new InputException(
          "mesh",
          "the multigrid solver does not converge, as may happen with very flat cells or a"
              + " flow that far outweighs diffusion, and the direct one cannot take over: "
              + e.getMessage());
    }
  }

  private static int[] breadthFirst(SparseMatrix pattern, int[] skipped) {
    boolean[] seen = new boolean[pattern.rowCount()];
    Arrays.stream(skipped).forEach(row -> seen[row] = true);
    int[] order = new int[seen.length];
    int count = 0;
    int next = 0;
    for (int seed = 0; seed < seen.length; seed++) {
      if (!seen[seed]) {
        seen[seed] = true;
        order[count++] = seed;
      }
      for (; next < count; next++) {
        for (int entry = pattern.rowStarts()[order[next]];
            entry < pattern.rowStarts()[order[next] + 1];
            entry++) {
          int column = pattern.columns()[entry];
          if (!seen[column]) {
            seen[column] = true;
            order[count++] = column;
          }
        }
      }
    }
    return Arrays.copyOf(order, count);
  }
}
