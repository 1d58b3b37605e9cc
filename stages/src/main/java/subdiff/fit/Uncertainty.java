package subdiff.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import subdiff.linalg.VectorKernels;

/**
 * The covariance of a least-squares estimate, {@code variance (J^T J)^-1}, and Student's intervals
 * from it (Seber and Wild, 1989). That of a scale is symmetric in its logarithm.
 */
final class Uncertainty {
  /** A parameter with this share in a direction that has no effect cannot be determined. */
  private static final double INVOLVED = 0.03;

  private final List<FitParameter> parameters;
  private final LinearModel model;
  private final int count;
  private final double quantile;

  /** Of the coordinates, without the directions that have no effect. */
  private final double[][] covariance;

  private final boolean[] unidentifiable;
  private double weakest = 1;

  /**
   * For residuals of some variance.
   *
   * @param accuracy of the Jacobian: a direction with less effect, beside its columns, has none
   */
  Uncertainty(List<FitParameter> parameters, LinearModel model, double variance, double accuracy) {
    this.parameters = parameters;
    this.model = model;
    this.count = parameters.size();
    this.quantile = student(model).inverseCumulativeProbability(0.975);
    this.covariance = new double[count][count];
    this.unidentifiable = new boolean[count];
    if (count > 0) {
      invert(variance, accuracy);
    }
  }

  static TDistribution student(LinearModel model) {
    return new TDistribution(
        null, Math.max(1, model.trial().residuals().length - model.columns().length));
  }

  /** The effect of the weakest direction, if each parameter alone has an effect of 1. */
  double weakest() {
    return weakest;
  }

  List<FittedParameter> estimates() {
    return IntStream.range(0, count).mapToObj(this::estimate).toList();
  }

  /** Of the parameters' values; NaN beside one that has no finite error. */
  double[][] covariance() {
    double[][] scaled = new double[count][count];
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < count; column++) {
        scaled[row][column] =
            unidentifiable[row] || unidentifiable[column]
                ? (row == column ? Double.POSITIVE_INFINITY : Double.NaN)
                : covariance[row][column] * slope(row) * slope(column);
      }
    }
    return scaled;
  }

  /**
   * The places of those whose interval is as wide as the bounds or, for a scale, as a factor of 7.
   */
  List<Integer> undetermined() {
    return IntStream.range(0, count)
        .filter(
            index -> {
              FitParameter parameter = parameters.get(index);
              return unidentifiable[index]
                  || halfWidth(index)
                      > (parameter.isScale()
                          ? Math.abs(value(index))
                          : (parameter.upper() - parameter.lower()) / 2);
            })
        .boxed()
        .toList();
  }

  /** For a change of residuals of variance 1, how far each parameter moves, in half intervals. */
  double[] shifts(double[] change) {
    double[] slopes = model.overlaps(change);
    return IntStream.range(0, count)
        .mapToDouble(
            index ->
                unidentifiable[index]
                    ? 0
                    : Math.abs(VectorKernels.dot(covariance[index], slopes))
                        / (quantile * Math.sqrt(covariance[index][index])))
        .toArray();
  }

  /** How many parameters a range of residuals of variance 1 determines: their summed leverage. */
  double leverage(int from, int to) {
    double[][] columns =
        Arrays.stream(model.columns())
            .map(column -> Arrays.copyOfRange(column, from, to))
            .toArray(double[][]::new);
    double[][] gram = new LinearModel(model.trial(), columns).gram();
    return IntStream.range(0, count)
        .mapToDouble(row -> VectorKernels.dot(gram[row], covariance[row]))
        .sum();
  }

  private void invert(double variance, double accuracy) {
    double[][] gram = model.gram();
    double[] norms =
        IntStream.range(0, count)
            .mapToDouble(index -> Math.sqrt(gram[index][index]) + 1e-100)
            .toArray();
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < count; column++) {
        gram[row][column] /= norms[row] * norms[column];
      }
    }
    SingularValueDecomposition svd = new SingularValueDecomposition(new Array2DRowRealMatrix(gram));
    for (int mode = 0; mode < count; mode++) {
      double curvature = svd.getSingularValues()[mode];
      double[] direction = svd.getV().getColumn(mode);
      weakest = Math.sqrt(curvature);
      for (int row = 0; row < count; row++) {
        unidentifiable[row] |= weakest < accuracy && Math.abs(direction[row]) > INVOLVED;
        for (int column = 0; column < count && weakest >= accuracy; column++) {
          covariance[row][column] +=
              variance
                  * direction[row]
                  * direction[column]
                  / (curvature * norms[row] * norms[column]);
        }
      }
    }
  }

  private FittedParameter estimate(int index) {
    FitParameter parameter = parameters.get(index);
    double value = value(index);
    double half = halfWidth(index);
    double factor = Math.exp(half / value);
    double one = parameter.isScale() ? value / factor : value - half;
    double other = parameter.isScale() ? value * factor : value + half;
    return new FittedParameter(
        parameter.name(),
        value,
        half / quantile,
        Math.max(parameter.lower(), Math.min(one, other)),
        Math.min(parameter.upper(), Math.max(one, other)));
  }

  private double halfWidth(int index) {
    return unidentifiable[index]
        ? Double.POSITIVE_INFINITY
        : quantile * slope(index) * Math.sqrt(covariance[index][index]);
  }

  private double value(int index) {
    return parameters.get(index).valueAt(model.trial().coordinates()[index]);
  }

  private double slope(int index) {
    return parameters.get(index).slopeAt(value(index));
  }
}
