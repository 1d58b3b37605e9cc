package subdiff.assembly;

import subdiff.assembly.form.BilinearForm;
import subdiff.assembly.form.Element;
import subdiff.assembly.quadrature.Patch;
import subdiff.core.Parallel;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;

/**
 * Sums the element matrices of bilinear forms. Each entry gets its terms in the order of the
 * elements, so the rows can be shared out among threads in any way, and a symmetric form gives a
 * matrix that is symmetric to the bit.
 */
public final class MatrixAssembler {
  /** Each task scans all elements for its rows, so there are few. */
  private static final int MOST_TASKS = 4;

  private static final int LEAST_ROWS = 4096;

  /** Elements a call: the JIT compiler takes up a short loop much sooner than a long one. */
  private static final int RUN = 256;

  private final SparsityPattern pattern;
  private final SparseMatrix matrix;
  private final double[] columnSums;
  private boolean symmetric = true;

  public MatrixAssembler(SparsityPattern pattern) {
    this.pattern = pattern;
    this.matrix = pattern.zeros();
    this.columnSums = new double[matrix.rowCount()];
  }

  MatrixAssembler add(BilinearForm form) {
    addTogether(new Contribution(form, this));
    return this;
  }

  /** Adds forms on one domain to matrices of one pattern, which costs little more than one does. */
  public static void addTogether(Contribution... contributions) {
    for (Contribution contribution : contributions) {
      contribution.target().symmetric &= contribution.form().isSymmetric();
    }
    Patch domain = contributions[0].form().domain();
    int rowCount = domain.mesh().vertexCount();
    Parallel.forRanges(
        rowCount,
        Math.max(LEAST_ROWS, (rowCount + MOST_TASKS - 1) / MOST_TASKS),
        (from, to) -> {
          RowTask task = new RowTask(contributions, domain, new Element(domain), from, to);
          for (int start = 0; start < domain.size(); start += RUN) {
            task.addRun(start, Math.min(domain.size(), start + RUN));
          }
        });
  }

  /** The sum of the forms so far. */
  public OperatorMatrix matrix() {
    if (!symmetric) {
      return OperatorMatrix.unsymmetric(matrix, columnSums);
    }
    Parallel.forRanges(columnSums.length, LEAST_ROWS, this::setDiagonals);
    return new OperatorMatrix(matrix, columnSums);
  }

  private void setDiagonals(int from, int to) {
    for (int row = from; row < to; row++) {
      double others = 0;
      int diagonal = -1;
      for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
        if (matrix.columns()[entry] == row) {
          diagonal = entry;
        } else {
          others += matrix.values()[entry];
        }
      }
      if (diagonal >= 0) {
        matrix.values()[diagonal] = columnSums[row] - others;
      }
    }
  }

  /** A form, and the matrix that it is added to. */
  public record Contribution(BilinearForm form, MatrixAssembler target) {}

  /** Fills the rows from {@code from} up to {@code to}. */
  private record RowTask(
      Contribution[] contributions, Patch domain, Element element, int from, int to) {
    void addRun(int first, int end) {
      for (int simplex = first; simplex < end; simplex++) {
        if (touches(simplex)) {
          element.moveTo(simplex);
          for (int v = 0; v < domain.corners(); v++) {
            addColumnSum(v);
            for (int u = 0; u < v; u++) {
              addPair(u, v);
            }
          }
        }
      }
    }

    private void addColumnSum(int corner) {
      int row = domain.vertex(element.index(), corner);
      for (int i = 0; i < contributions.length && holds(row); i++) {
        contributions[i].target().columnSums[row] +=
            contributions[i].form().columnSum(element, corner);
      }
    }

    private void addPair(int u, int v) {
      SparsityPattern pattern = contributions[0].target().pattern;
      int rowOfU = domain.vertex(element.index(), u);
      int rowOfV = domain.vertex(element.index(), v);
      int inRowOfU = holds(rowOfU) ? pattern.place(rowOfU, rowOfV) : -1;
      int inRowOfV = holds(rowOfV) ? pattern.place(rowOfV, rowOfU) : -1;
      for (Contribution contribution : contributions) {
        BilinearForm form = contribution.form();
        double[] values = contribution.target().matrix.values();
        double coupling = form.coupling(element, u, v);
        if (inRowOfV >= 0) {
          values[inRowOfV] += coupling;
        }
        if (inRowOfU >= 0) {
          values[inRowOfU] += form.isSymmetric() ? coupling : form.coupling(element, v, u);
        }
      }
    }

    private boolean holds(int row) {
      return row >= from && row < to;
    }

    private boolean touches(int simplex) {
      for (int corner = 0; corner < domain.corners(); corner++) {
        if (holds(domain.vertex(simplex, corner))) {
          return true;
        }
      }
      return false;
    }
  }
}
