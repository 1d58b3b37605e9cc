package subdiff.norm;

import java.util.function.DoubleFunction;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.core.Parallel;
import subdiff.formula.Formula;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Gradients;
import subdiff.mesh.Mesh;
import subdiff.mesh.Simplices;

/** Norms of one piecewise linear field. For many on one mesh, see {@link PreparedNorms}. */
public final class Norms {
  private static final int CELLS_PER_TASK = 4096;

  private Norms() {}

  /** The norms of a field, given by its values at the vertices. They are exact. */
  public static FieldNorms of(Mesh mesh, double[] field) {
    return mesh.geometry().isRadial()
        ? PreparedNorms.on(mesh).of(field)
        : fromSquares(field, unit -> squares(mesh, field, unit));
  }

  /** The norms of a field's difference from a formula, which is bound, at a time. */
  public static FieldNorms against(Mesh mesh, double[] field, Formula exact, double time) {
    Formula ready = time > 0 ? exact.until(time) : exact;
    return ErrorIntegral.of(Patch.cellsOf(mesh), field, Integrand.of(ready).atTime(time, 0));
  }

  /** The function gives the squared L2 norms of a multiple of the field, and of its gradient. */
  static FieldNorms fromSquares(double[] field, DoubleFunction<double[]> ofMultiple) {
    double max = VectorKernels.maxAbs(field);
    if (max == 0 || !Double.isFinite(max)) {
      return new FieldNorms(max, max, max);
    }
    // Scaling by a power of two keeps the squares from overflow and underflow.
    double unit = Math.scalb(1.0, -Math.getExponent(max));
    double[] squares = ofMultiple.apply(unit);
    double l2 = Math.sqrt(squares[0]) / unit;
    return new FieldNorms(l2, Math.sqrt(squares[0] + Math.max(0, squares[1])) / unit, max);
  }

  private static double[] squares(Mesh mesh, double[] field, double unit) {
    double[][] parts = new double[1 + mesh.cellCount() / CELLS_PER_TASK][2];
    Parallel.forRanges(
        mesh.cellCount(),
        CELLS_PER_TASK,
        (from, to) -> {
          Gradients gradients = new Gradients(mesh, mesh.cells());
          for (int cell = from; cell < to; cell++) {
            addCell(mesh, cell, gradients.of(cell), field, unit, parts[from / CELLS_PER_TASK]);
          }
        });
    double[] squares = new double[2];
    for (double[] part : parts) {
      squares[0] += part[0];
      squares[1] += part[1];
    }
    return squares;
  }

  private static void addCell(
      Mesh mesh, int cell, double[] hats, double[] field, double unit, double[] squares) {
    int corners = mesh.cornersPerCell();
    double first = field[mesh.cells()[cell * corners]] * unit;
    double sum = 0;
    double sumOfSquares = 0;
    double x = 0;
    double y = 0;
    double z = 0;
    for (int corner = 0; corner < corners; corner++) {
      double value = field[mesh.cells()[cell * corners + corner]] * unit;
      sum += value;
      sumOfSquares += value * value;
      x += (value - first) * hats[3 * corner];
      y += (value - first) * hats[3 * corner + 1];
      z += (value - first) * hats[3 * corner + 2];
    }
    double measure = Simplices.cellMeasure(mesh, cell);
    squares[0] += measure * (sum * sum + sumOfSquares) / (corners * (corners + 1));
    squares[1] += measure * (x * x + y * y + z * z);
  }
}
