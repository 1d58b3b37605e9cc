package subdiff.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import subdiff.formula.Formula;
import subdiff.linalg.VectorKernels;

/**
 * Data, and the formula that should match them.
 *
 * @param model in the run's outputs, the parameters and t
 * @param logarithmic whether the residual is that of the logarithms
 * @param hasSigma whether the user has said how noisy the data are
 * @param times never falling, and within the run
 * @param sigmas the standard deviation of each residual; 1 if it is not known
 */
public record MeasuredCurve(
    String name,
    Formula model,
    boolean logarithmic,
    boolean hasSigma,
    double[] times,
    double[] values,
    double[] sigmas) {
  /** Below this share of the datum the logarithm is carried on, so that it takes any model. */
  private static final double FLOOR = 1e-3;

  private static final int EVEN_ROWS = 100;
  private static final int EARLY_ROWS = 30;

  int size() {
    return times.length;
  }

  /**
   * The datum less the model, in units of the row's sigma.
   *
   * @param background is added to both before a logarithm is taken
   */
  double residual(int row, double predicted, double background) {
    if (!logarithmic) {
      return (values[row] - predicted) / sigmas[row];
    }
    double share = (predicted + background) / (values[row] + background);
    return -(share >= FLOOR ? Math.log(share) : Math.log(FLOOR) + FastMath.asinh(share / FLOOR - 1))
        / sigmas[row];
  }

  double peak() {
    return VectorKernels.maxAbs(values);
  }

  /** The smallest share of the peak that its residuals tell apart. */
  double depth() {
    return logarithmic ? Arrays.stream(values).min().orElseThrow() / peak() : 1;
  }

  /** Whether a model lies so far below a datum that its residual is no logarithm. */
  boolean isFloored(int row, double predicted) {
    return logarithmic && predicted < FLOOR * values[row];
  }

  /** The root mean square of the residuals about the data's mean: all that there is to explain. */
  double spread() {
    double mean =
        logarithmic
            ? Math.exp(Arrays.stream(values).map(Math::log).average().orElseThrow())
            : Arrays.stream(values).average().orElseThrow();
    double spread =
        Math.sqrt(
            IntStream.range(0, size())
                .mapToDouble(row -> Math.pow(residual(row, mean, 0), 2))
                .average()
                .orElseThrow());
    double size = Math.abs(residual(0, 2 * values[0], 0));
    return spread > 1e-12 * size ? spread : size > 0 ? size : 1;
  }

  /** Some of its rows, the early ones above all, each weighted for those that it stands for. */
  MeasuredCurve thinned() {
    if (size() <= EVEN_ROWS + EARLY_ROWS) {
      return this;
    }
    int last = size() - 1;
    int[] rows =
        IntStream.concat(
                IntStream.rangeClosed(0, EVEN_ROWS)
                    .map(share -> (int) ((long) last * share / EVEN_ROWS)),
                IntStream.range(0, EARLY_ROWS)
                    .map(share -> (int) Math.pow(last, (double) share / EARLY_ROWS)))
            .distinct()
            .sorted()
            .toArray();
    double[] kept = new double[rows.length];
    Arrays.setAll(
        kept,
        index -> {
          double before = index == 0 ? -1 : rows[index - 1];
          double after = index == rows.length - 1 ? size() : rows[index + 1];
          return sigmas[rows[index]] / Math.sqrt((after - before) / 2);
        });
    return new MeasuredCurve(
        name,
        model,
        logarithmic,
        hasSigma,
        Arrays.stream(rows).mapToDouble(row -> times[row]).toArray(),
        Arrays.stream(rows).mapToDouble(row -> values[row]).toArray(),
        kept);
  }
}
