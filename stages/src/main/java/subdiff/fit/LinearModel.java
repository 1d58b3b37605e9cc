package subdiff.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import subdiff.linalg.VectorKernels;

/**
 * The residuals near a point, to first order.
 *
 * @param columns of the Jacobian J: the residuals' change with each coordinate
 */
record LinearModel(Trial trial, double[][] columns) {
  /** The residuals' variance, from their size here. */
  double variance() {
    return trial.cost() / Math.max(1, trial.residuals().length - columns.length);
  }

  /** The residuals' change over a step. */
  double[] times(double[] step) {
    double[] change = new double[trial.residuals().length];
    VectorKernels.addCombination(change, step, columns, step.length, 0, change.length);
    return change;
  }

  /** J^T times a vector. */
  double[] overlaps(double[] vector) {
    return Arrays.stream(columns)
        .mapToDouble(column -> VectorKernels.dot(column, vector))
        .toArray();
  }

  /** J^T J. */
  double[][] gram() {
    return Arrays.stream(columns).map(this::overlaps).toArray(double[][]::new);
  }

  /** Without the columns of those parameters that lie at a bound and are pushed against it. */
  LinearModel within(List<FitParameter> parameters) {
    double[] slopes = overlaps(trial.residuals());
    double[][] free = columns.clone();
    for (int index = 0; index < free.length; index++) {
      double coordinate = trial.coordinates()[index];
      if (slopes[index] > 0 ? coordinate <= 0 : coordinate >= parameters.get(index).span()) {
        free[index] = new double[free[index].length];
      }
    }
    return new LinearModel(trial, free);
  }

  /** By a damping d, the step that takes most off some residuals: -(J^T J + d)^-1 J^T r. */
  DoubleFunction<double[]> steps(double[] residuals) {
    if (columns.length == 0) {
      return damping -> new double[0];
    }
    SingularValueDecomposition svd =
        new SingularValueDecomposition(new Array2DRowRealMatrix(gram()));
    double[] slopes = svd.getV().preMultiply(overlaps(residuals));
    double[] curvatures = svd.getSingularValues();
    double least = 1e-14 * curvatures[0] + Double.MIN_NORMAL;
    return damping ->
        svd.getV()
            .operate(
                IntStream.range(0, slopes.length)
                    .mapToDouble(mode -> -slopes[mode] / (curvatures[mode] + damping + least))
                    .toArray());
  }

  /** What the cost can still lose, in variances. Directions that hardly matter count less. */
  double gain() {
    return trial.cost() == 0
        ? 0
        : -VectorKernels.dot(
                overlaps(trial.residuals()), steps(trial.residuals()).apply(variance()))
            / variance();
  }

  /** The same with each residual multiplied by a factor. */
  LinearModel weighted(double[] factors) {
    UnaryOperator<double[]> weigh =
        vector ->
            IntStream.range(0, vector.length)
                .mapToDouble(row -> vector[row] * factors[row])
                .toArray();
    return new LinearModel(
        Trial.of(trial.coordinates(), weigh.apply(trial.residuals())),
        Arrays.stream(columns).map(weigh).toArray(double[][]::new));
  }

  /** The sum of squares of what this model misses of the change to another trial. */
  double missOf(Trial other) {
    double[] missed =
        VectorKernels.difference(other.changeFrom(trial), times(other.stepFrom(trial)));
    return VectorKernels.dot(missed, missed);
  }
}
