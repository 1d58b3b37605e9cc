package subdiff.norm;

import subdiff.assembly.MatrixAssembler;
import subdiff.assembly.SparsityPattern;
import subdiff.assembly.form.DiffusionForm;
import subdiff.assembly.form.MassForm;
import subdiff.assembly.quadrature.Patch;
import subdiff.formula.Formula;
import subdiff.linalg.SparseMatrix;
import subdiff.mesh.Mesh;

/** Norms of many piecewise linear fields on one mesh. Safe for several threads. */
public final class PreparedNorms {
  private static final int RUN = 512;

  /** The two vertices of each edge, and of each vertex with itself. */
  private final int[] ends;

  /** For each of those pairs, its weight in the squared L2 norm and in that of the gradient. */
  private final double[] weights;

  private PreparedNorms(int[] ends, double[] weights) {

    this.ends = ends;
    this.weights = weights;
  }

  /** Prepares a mesh, so that each field then costs about as much as one matrix product. */
  public static PreparedNorms on(Mesh mesh) {
    Patch cells = Patch.cellsOf(mesh);
    SparsityPattern pattern = SparsityPattern.ofCells(mesh);
    MatrixAssembler values = new MatrixAssembler(pattern);
    MatrixAssembler slopes = new MatrixAssembler(pattern);
    MatrixAssembler.addTogether(
        new MatrixAssembler.Contribution(MassForm.of(Formula.ONE, cells), values),
        new MatrixAssembler.Contribution(DiffusionForm.laplacian(cells), slopes));
    SparseMatrix mass = values.matrix().entries();
    SparseMatrix stiffness = slopes.matrix().entries();
    int[] ends = new int[mass.columns().length + mass.rowCount()];
    double[] weights = new double[ends.length];
    int count = 0;
    for (int row = 0; row < mass.rowCount(); row++) {
      for (int entry = mass.rowStarts()[row]; entry < mass.rowStarts()[row + 1]; entry++) {
        int column = mass.columns()[entry];
        if (column <= row) {
          ends[count] = row;
          weights[count++] = mass.values()[entry] * (column == row ? 1 : 2);
          ends[count] = column;
          weights[count++] = -stiffness.values()[entry];
        }
      }
    }
    return new PreparedNorms(ends, weights);
  }

  /** The norms of a field, given by its values at the vertices. They are exact. */
  public FieldNorms of(double[] field) {
    return Norms.fromSquares(field, unit -> squares(field, unit));
  }

  private double[] squares(double[] field, double unit) {
    double[] squares = new double[2];
    for (int from = 0; from < ends.length; from += RUN) {
      addSquares(field, unit, from, Math.min(ends.length, from + RUN), squares);
    }
    return squares;
  }

  // The gradient is summed over differences along edges, which do not cancel for a level field.
  private void addSquares(double[] field, double unit, int from, int to, double[] squares) {
    double values = 0;
    double slopes = 0;
    for (int pair = from; pair < to; pair += 2) {
      double first = field[ends[pair]] * unit;
      double second = field[ends[pair + 1]] * unit;
      values += weights[pair] * first * second;
      slopes += weights[pair + 1] * (first - second) * (first - second);
    }
    squares[0] += values;
    squares[1] += slopes;
  }
}
