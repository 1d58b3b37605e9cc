package subdiff.linalg.direct;

import java.util.Arrays;
import java.util.List;
import subdiff.core.InputException;
import subdiff.core.Memory;
import subdiff.core.Parallel;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;

/**
 * The order of elimination for a symmetric pattern, and the shape of the factor that follows. One
 * serves any number of factorisations, on any threads.
 */
public final class SymbolicFactor implements LinearSolver.Factory {
  static final String FACTOR = "the Cholesky factor";
  static final String REMEDY = "use a coarser mesh";
  static final int SKIPPED = -1;

  /** Ordering keeps two ints a vertex for each of a dozen level structures, and a dozen more. */
  private static final long ORDERING_BYTES_PER_ROW = 160;

  private static final long MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

  final Supernodes nodes;
  final List<Branch> branches;
  final int[][] patterns;
  final SubstitutionLayout[] layouts;
  final int[] skipped;
  final int[] rowOfColumn;
  final int[] columnOfRow;
  final int largestFront;
  private final long peakFrontBytes;
  private final long entries;

  private SymbolicFactor(Graph graph, EliminationTree tree, int rowCount, int[] skipped) {
    this.skipped = skipped.clone();
    long entrySum = 0;
    for (int length : tree.lengths) {
      entrySum += length;
    }
    entries = entrySum;
    nodes = Amalgamation.of(tree);
    branches = Branch.cut(nodes);
    largestFront = nodes.largestFront();
    peakFrontBytes = nodes.peakFrontBytes();
    requireRoom();
    patterns = nodes.patterns(graph);
    rowOfColumn = new int[graph.size()];
    columnOfRow = new int[rowCount];
    numberColumns(graph);
    layouts = new SubstitutionLayout[branches.size()];
    for (Branch branch : branches) {
      layouts[branch.index()] =
          new SubstitutionLayout(branch, nodes, patterns, rowOfColumn, layouts);
    }
  }

  /**
   * Analyses a matrix without some of its rows and columns.
   *
   * @param pattern a symmetric matrix; stored zeros count as entries
   * @param skipped the rows and columns to leave out
   * @param points the position of each row, {@code axes} numbers each; they only guide the order
   */
  public static SymbolicFactor of(SparseMatrix pattern, int[] skipped, double[] points, int axes) {
    int rows = pattern.rowCount();
    if (pattern.columnCount() != rows || axes < 1 || axes > 3 || points.length != rows * axes) {
      throw new IllegalArgumentException(
          "the matrix must be square, with a point of 1 to 3 coordinates for each row");
    }
    Memory.require(
        "mesh",
        ORDERING_BYTES_PER_ROW * rows + (long) Integer.BYTES * pattern.columns().length,
        "ordering the unknowns",
        REMEDY);
    Graph graph = Graph.of(pattern, skipped);
    EliminationTree tree = new EliminationTree(graph, NestedDissection.order(graph, points, axes));
    return new SymbolicFactor(graph, tree, rows, skipped);
  }

  /** The entries of the triangular factor, without the zeros that pad its storage. */
  public long factorEntries() {
    return entries;
  }

  @Override
  public LinearSolver solverFor(OperatorMatrix matrix) {
    if (matrix.columnSums().length != columnOfRow.length) {
      throw new IllegalArgumentException("the matrix differs in size from the analysed pattern");
    }
    return Multifrontal.factor(this, matrix);
  }

  @Override
  public long solverBytes() {
    long stored = 0;
    for (Branch branch : branches) {
      stored += branch.entries();
    }
    return Double.BYTES * stored;
  }

  /** The memory that a factorisation needs, with its working space. */
  long peakBytes() {
    // Subtrees in progress together are smaller the more there are, so threads add slowly.
    double overlap = 1.5 + 0.5 * Math.log(Parallel.threads());
    return solverBytes() + (long) (overlap * (double) peakFrontBytes);
  }

  Branch root() {
    return branches.get(branches.size() - 1);
  }

  private void requireRoom() {
    long indices = 4L * nodes.order().length;
    for (int height : nodes.heights()) {
      indices += height;
    }
    Memory.require("mesh", 2L * Integer.BYTES * indices + peakBytes(), FACTOR, REMEDY);
    for (Branch branch : branches) {
      if (branch.entries() > MAX_ARRAY_LENGTH) {
        throw new InputException(
            FACTOR
                + " has a dense block of "
                + Memory.describe(Double.BYTES * branch.entries())
                + ", and the limit is "
                + Memory.describe(Double.BYTES * MAX_ARRAY_LENGTH)
                + "; "
                + REMEDY);
      }
    }
  }

  private void numberColumns(Graph graph) {
    Arrays.fill(columnOfRow, SKIPPED);
    int[] order = nodes.order();
    int[] rows = graph.rows();
    for (int column = 0; column < order.length; column++) {
      rowOfColumn[column] = rows[order[column]];
      columnOfRow[rowOfColumn[column]] = column;
    }
  }
}
