package subdiff.linalg.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import subdiff.core.Parallel;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.NotPositiveDefiniteException;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.RefinedSolver;
import subdiff.linalg.SparseMatrix;

/**
 * The numerical factorisation of one branch. Each supernode sums its columns of the matrix and what
 * its children left over into a dense front, eliminates its own columns, and leaves the rest.
 */
final class Multifrontal {
  /**
   * A pivot so many times smaller than an entry beside it costs digits, which refinement regains.
   */
  private static final double HARMLESS_GROWTH = 1e3;

  /** The fronts hold the triangle of L, and then that of U if the matrix is not symmetric. */
  private record Leftover(int node, Front[] fronts) {}

  private final SymbolicFactor symbolic;
  private final Supernodes nodes;
  private final OperatorMatrix matrix;
  private final ColumnPool sharedColumns;
  private final FrontPool pool;
  private final List<Leftover> leftovers = new ArrayList<>();
  private final int[] places;

  /** The matrix by columns and, unless it is symmetric, by rows. */
  private final SparseMatrix[] triangles;

  /**
   * Without a negative column sum nothing grows, and a negative pivot comes from fast flow alone.
   */
  private final boolean needsPositivePivots;

  private double growth;

  private Multifrontal(
      SymbolicFactor symbolic,
      OperatorMatrix matrix,
      ColumnPool sharedColumns,
      boolean needsPositivePivots) {
    this.symbolic = symbolic;
    this.needsPositivePivots = needsPositivePivots;
    this.triangles =
        matrix.isSymmetric()
            ? new SparseMatrix[] {matrix.entries()}
            : new SparseMatrix[] {matrix.byColumns(), matrix.entries()};
    this.nodes = symbolic.nodes;
    this.matrix = matrix;
    this.sharedColumns = sharedColumns;
    pool = new FrontPool(sharedColumns);
    places = new int[symbolic.largestFront];
  }

  /** Pivots are taken in the analysed order, and guarded as in Li and Demmel (2003). */
  static LinearSolver factor(SymbolicFactor symbolic, OperatorMatrix matrix) {
    Multifrontal root =
        new Multifrontal(
            symbolic,
            matrix,
            new ColumnPool(symbolic.largestFront),
            matrix.isSymmetric() || Arrays.stream(matrix.columnSums()).anyMatch(sum -> sum < 0));
    double[][][] values = new double[root.triangles.length][symbolic.branches.size()][];
    try (Reservation memory = new Reservation(values.length * symbolic.peakBytes())) {
      root.factor(symbolic.root(), values, memory);
    }
    LinearSolver factors = new TriangularFactors(symbolic, values[0], values[values.length - 1]);
    return root.growth > HARMLESS_GROWTH
        ? new RefinedSolver(matrix.entries(), matrix.byColumns(), factors)
        : factors;
  }

  private void factor(Branch branch, double[][][] values, Reservation memory) {
    if (!branch.children().isEmpty()) {
      Multifrontal[] workers = {
        this, new Multifrontal(symbolic, matrix, sharedColumns, needsPositivePivots)
      };
      Parallel.forEach(
          2, child -> workers[child].factor(branch.children().get(child), values, memory));
      leftovers.addAll(workers[1].leftovers);
      workers[1].leftovers.clear();
      growth = Math.max(growth, workers[1].growth);
    }
    for (double[][] triangle : values) {
      triangle[branch.index()] = memory.allocate((int) branch.entries());
    }
    eliminate(branch, values);
  }

  // The loop's body is not a method of its own: that would grow hot, and compiling all its callees
  // again would take a good part of a factorisation's time.
  private void eliminate(Branch branch, double[][][] values) {
    int filled = 0;
    for (int node = branch.from(); node < branch.to(); node++) {
      int[] pattern = symbolic.patterns[node];
      int width = nodes.width(node);
      Front[] fronts = new Front[triangles.length];
      for (int side = 0; side < fronts.length; side++) {
        fronts[side] = pool.take(pattern.length);
        fronts[side].clear(pattern.length);
        addColumns(triangles[side], pattern, width, fronts[side]);
      }
      addLeftovers(node, fronts);
      growth = Math.max(growth, fronts[0].eliminate(width, fronts[fronts.length - 1]));
      checkPivots(pattern, width, fronts[0]);
      int start = filled;
      for (int side = 0; side < fronts.length; side++) {
        filled = fronts[side].storePanels(width, values[side][branch.index()], start);
      }
      leave(node, fronts);
    }
  }

  private void addColumns(SparseMatrix entries, int[] pattern, int width, Front front) {
    for (int own = 0; own < width; own++) {
      addColumn(entries, pattern, own, front);
    }
  }

  private void addColumn(SparseMatrix entries, int[] pattern, int own, Front front) {
    int index = pattern.length - 1 - own;
    double[] target = front.columns[index];

    int column = pattern[own];
    int row = symbolic.rowOfColumn[column];
    front.columnSums[index] = matrix.columnSums()[row];
    int[] columns = entries.columns();
    double[] values = entries.values();
    int end = entries.rowStarts()[row + 1];
    for (int entry = entries.rowStarts()[row]; entry < end; entry++) {
      int other = symbolic.columnOfRow[columns[entry]];
      if (other == SymbolicFactor.SKIPPED) {
        front.columnSums[index] -= values[entry];
      } else if (other > column) {
        int place = Arrays.binarySearch(pattern, own, pattern.length, other);
        if (place < 0) {
          throw new IllegalArgumentException("row " + row + " leaves the analysed pattern");
        }
        target[pattern.length - 1 - place] = values[entry];
      }
    }
  }

  private void addLeftovers(int node, Front[] fronts) {
    int last = leftovers.size() - 1;
    for (; last >= 0 && nodes.parents()[leftovers.get(last).node()] == node; last--) {
      addLeftover(leftovers.remove(last), symbolic.patterns[node], fronts);
    }
  }

  private void addLeftover(Leftover leftover, int[] pattern, Front[] fronts) {
    int height = nodes.heights()[leftover.node()];
    findPlaces(symbolic.patterns[leftover.node()], height, pattern);
    for (int side = 0; side < fronts.length; side++) {
      fronts[side].add(leftover.fronts()[side], places, height);
      pool.give(leftover.fronts()[side], 0, height);
    }
  }

  private void leave(int node, Front[] fronts) {
    int height = nodes.heights()[node];
    for (Front front : fronts) {
      pool.give(front, height, symbolic.patterns[node].length);
    }
    if (height > 0) {
      leftovers.add(new Leftover(node, fronts));
    }
  }

  // Fronts number their rows from the end of the pattern.
  private void findPlaces(int[] childPattern, int height, int[] pattern) {
    int index = 0;
    for (int place = 0; index < height; place++) {
      places[index] = place;
      int row = childPattern[childPattern.length - 1 - index];
      index += pattern[pattern.length - 1 - place] == row ? 1 : 0;
    }
  }

  private void checkPivots(int[] pattern, int width, Front front) {
    for (int own = 0; own < width; own++) {
      int index = pattern.length - 1 - own;
      double pivot = front.columns[index][index];
      double size = needsPositivePivots ? pivot : Math.abs(pivot);
      if (!(size >= Double.MIN_NORMAL && size <= Double.MAX_VALUE)) {
        throw new NotPositiveDefiniteException(symbolic.rowOfColumn[pattern[own]], pivot);
      }
    }
  }
}
