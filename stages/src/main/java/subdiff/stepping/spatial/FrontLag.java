package subdiff.stepping.spatial;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import subdiff.kernel.MemoryKernel;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.system.Operators;

/** A front runs a little too fast or too slowly on the mesh, and that error mounts over the run. */
final class FrontLag {
  /** A field that changes so many times faster than over the whole run has a moving front. */
  private static final double SWIFT = 1.5;

  /**
   * A front that growth at the rate r pulls has a speed that is off by this times r h^2 / K.
   * Fitted.
   */
  private static final double PULLED = 0.025;

  private FrontLag() {}

  /** Adds that error, for a field in the data's unit. */
  static void addError(DataLoad data, CellGeometry geometry, double[] field, double[] error) {
    Operators operators = geometry.operators();
    double[] residual = operators.withoutDirichlet(data.residual(field));
    double[] pace = new double[field.length];
    operators
        .projection(OperatorMatrix.of(operators.mass()), operators.system().dirichletVertices())
        .solve(residual, pace);
    DoubleSummaryStatistics values = Arrays.stream(field).summaryStatistics();
    double rate = VectorKernels.maxAbs(pace) / (values.getMax() - values.getMin());
    if (!(rate > 0 && Double.isFinite(rate))) {
      return;
    }
    MemoryKernel kernel = data.system().kernel();
    double least = SWIFT * kernel.scaleAt(data.end());
    // Otherwise its speed is about as wrong as the interpolant of its rate of change.
    double share =
        rate < least
            ? 0
            : 2
                * Math.abs(
                    VectorKernels.dot(Bubbles.of(geometry, pace, 0).moments(), pace)
                        / VectorKernels.dot(residual, pace));
    double[] whole = Arrays.stream(field).map(value -> value / data.unit()).toArray();
    double[] losses = data.system().frozenAt(whole, data.end()).stiffness().columnSums();
    double pulled = 0;
    double weights = Double.MIN_NORMAL;
    for (int vertex = 0; vertex < field.length; vertex++) {
      if (-losses[vertex] > least * operators.lumpedMass()[vertex]
          && operators.couplings()[vertex] > 0) {
        double weight = Math.abs(residual[vertex]);
        pulled += weight * -losses[vertex] / operators.couplings()[vertex];
        weights += weight;
      }
    }
    // The mean over the leading half of the front, where growth is about half its greatest.
    share = Math.max(share, PULLED * 4 * operators.mesh().dimension() * pulled / weights);
    VectorKernels.add(
        error, Math.min(1, share) * data.end() / kernel.timeAt(rate) / rate, pace, 0, error.length);
  }
}
