package subdiff.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import subdiff.core.Parallel;

/**
 * The numerical factorisation of one branch. Each supernode sums its columns of the matrix and what
 * its children left over into a dense front, eliminates its own columns, and leaves the rest.
 */
final class Multifrontal {
  private record Leftover(int node, Front front) {}

  private final Elimination elimination;
  private final Supernodes nodes;
  private final SparseMatrix matrix;
  private final FrontPool pool = new FrontPool();
  private final List<Leftover> leftovers = new ArrayList<>();
  private int[] places = {};

  private Multifrontal(Elimination elimination, SparseMatrix matrix) {
    this.elimination = elimination;
    this.nodes = elimination.nodes;
    this.matrix = matrix;
  }

  /** The panels of each branch. */
  static double[][] factor(Elimination elimination, SparseMatrix matrix) {
    double[][] values = new double[elimination.branches.size()][];
    new Multifrontal(elimination, matrix).factor(elimination.root(), values);
    return values;
  }

  /** An estimate of the most memory that the fronts hold at one time. */
  static long workingBytes(Elimination elimination) {
    Supernodes nodes = elimination.nodes;
    long[] childBytes = new long[nodes.count()];
    long held = 0;
    long peak = 0;
    for (int node = 0; node < nodes.count(); node++) {
      peak = Math.max(peak, held + Front.bytes(elimination.patterns[node].length));
      long leftover = Front.bytes(nodes.heights()[node]);
      held += leftover - childBytes[node];
      if (nodes.parents()[node] != Forest.NONE) {
        childBytes[nodes.parents()[node]] += leftover;
      }
    }
    // Subtrees in progress together are smaller the more there are, so threads add slowly.
    return (long) ((double) peak * (1 + Math.log(Parallel.threads())));
  }

  private void factor(Branch branch, double[][] values) {
    if (!branch.children().isEmpty()) {
      Multifrontal[] workers = {this, new Multifrontal(elimination, matrix)};
      Parallel.forEach(2, child -> workers[child].factor(branch.children().get(child), values));
      leftovers.addAll(workers[1].leftovers);
      workers[1].leftovers.clear();
    }
    double[] panels = new double[(int) branch.entries()];
    int filled = 0;
    for (int node = branch.from(); node < branch.to(); node++) {
      filled = eliminate(node, panels, filled);
    }
    values[branch.index()] = panels;
  }

  private int eliminate(int node, double[] panels, int start) {
    int[] pattern = elimination.patterns[node];
    int width = nodes.width(node);
    Front front = pool.take(pattern.length);
    for (int own = 0; own < width; own++) {
      addColumn(pattern, own, front.column(pattern.length - 1 - own));
    }
    while (!leftovers.isEmpty()
        && nodes.parents()[leftovers.get(leftovers.size() - 1).node()] == node) {
      addLeftover(leftovers.remove(leftovers.size() - 1), pattern, front);
    }
    front.eliminate(width);
    checkPivots(pattern, width, front);
    int end = front.storePanels(width, panels, start);
    if (width == pattern.length) {
      pool.give(front);
    } else {
      pool.trim(front, pattern.length - width);
      leftovers.add(new Leftover(node, front));
    }
    return end;
  }

  private void addColumn(int[] pattern, int own, double[] target) {
    int column = pattern[own];
    int row = elimination.rowOfColumn[column];
    int[] columns = matrix.columns();
    double[] values = matrix.values();
    int end = matrix.rowStarts()[row + 1];
    for (int entry = matrix.rowStarts()[row]; entry < end; entry++) {
      int other = elimination.columnOfRow[columns[entry]];
      if (other >= column) {
        int place = Arrays.binarySearch(pattern, own, pattern.length, other);
        if (place < 0) {
          throw new IllegalArgumentException("row " + row + " leaves the analysed pattern");
        }
        target[pattern.length - 1 - place] = values[entry];
      }
    }
  }

  private void addLeftover(Leftover leftover, int[] pattern, Front front) {
    int height = nodes.heights()[leftover.node()];
    if (places.length < height) {
      places = new int[2 * height];
    }
    findPlaces(elimination.patterns[leftover.node()], height, pattern);
    front.add(leftover.front(), places, height);
    pool.give(leftover.front());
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
      double pivot = front.column(index)[index];
      if (!(pivot >= Double.MIN_NORMAL && pivot <= Double.MAX_VALUE)) {
        throw new NotPositiveDefiniteException(elimination.rowOfColumn[pattern[own]], pivot);
      }
    }
  }
}
