package subdiff.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * How noisy each curve is, as its residuals show. Curves with a sigma keep their weights, and share
 * one factor that can only widen the intervals. The others share one level too, unless their
 * residuals differ by more than chance allows, as those of curves in other units do.
 */
final class NoiseLevels {
  /** No solve is more accurate than this share of a curve's spread. */
  private static final double LEAST = 1e-8;

  private static final double CHANCE = 1e-3;
  private static final double FEWEST_DEGREES = 3;

  private final List<MeasuredCurve> curves;

  /**
   * Of each curve: the sum of its squared residuals, not yet divided by a noise, and their degrees
   * of freedom.
   */
  private final double[] squares;

  private final double[] degrees;
  private final double[] noises;

  NoiseLevels(Misfit misfit, LinearModel model) {
    this.curves = misfit.predictor().curves();
    this.squares = new double[curves.size()];
    this.degrees = new double[curves.size()];
    Uncertainty uncertainty =
        new Uncertainty(misfit.parameters(), model, 1, Math.sqrt(misfit.predictor().noise()));
    int first = 0;
    for (int curve = 0; curve < squares.length; curve++) {
      int end = first + curves.get(curve).size();
      squares[curve] =
          Arrays.stream(model.trial().residuals(), first, end)
                  .map(residual -> residual * residual)
                  .sum()
              * Math.pow(misfit.noises()[curve], 2);
      degrees[curve] = end - first - uncertainty.leverage(first, end);
      first = end;
    }
    this.noises =
        IntStream.range(0, squares.length)
            .mapToDouble(
                curve ->
                    Math.max(
                        LEAST * curves.get(curve).spread(),
                        noiseOf(curve, misfit.noises()[curve] * Math.sqrt(model.variance()))))
            .toArray();
  }

  /** Before anything is known: curves without a sigma are taken to be right to some percent. */
  static double[] guess(List<MeasuredCurve> curves) {
    return curves.stream()
        .mapToDouble(curve -> curve.hasSigma() ? 1 : 0.03 * curve.spread())
        .toArray();
  }

  double[] noises() {
    return noises;
  }

  /** Whether the curves' weights, against each other, are about those of some other levels. */
  boolean agreeWith(double[] others) {
    DoubleSummaryStatistics ratios =
        IntStream.range(0, noises.length)
            .mapToDouble(curve -> noises[curve] / others[curve])
            .summaryStatistics();
    return ratios.getMax() < 1.01 * ratios.getMin();
  }

  /** What takes each residual from some other levels to these. */
  double[] factorsFrom(double[] others) {
    return IntStream.range(0, noises.length)
        .flatMap(curve -> IntStream.range(0, curves.get(curve).size()).map(row -> curve))
        .mapToDouble(curve -> others[curve] / noises[curve])
        .toArray();
  }

  /** Whether a curve's residuals exceed its sigma by more than chance allows. */
  boolean exceedsSigma(int curve) {
    return curves.get(curve).hasSigma() && tail(curve, 1) < CHANCE;
  }

  private double noiseOf(int curve, double otherwise) {
    MeasuredCurve own = curves.get(curve);
    int[] peers =
        IntStream.range(0, squares.length)
            .filter(
                other ->
                    curves.get(other).hasSigma() == own.hasSigma()
                        && (own.hasSigma() || curves.get(other).logarithmic() == own.logarithmic()))
            .toArray();
    double freedom = Arrays.stream(peers).mapToDouble(peer -> degrees[peer]).sum();
    double pooled =
        Math.sqrt(
            Arrays.stream(peers).mapToDouble(peer -> squares[peer]).sum()
                / Math.max(freedom, 1e-3));
    if (own.hasSigma()) {
      return Math.max(1, pooled);
    }
    if (freedom >= FEWEST_DEGREES
        && Arrays.stream(peers)
            .allMatch(peer -> Math.abs(tail(peer, pooled) - 0.5) < 0.5 - CHANCE)) {
      return pooled;
    }
    return degrees[curve] < FEWEST_DEGREES ? otherwise : Math.sqrt(squares[curve] / degrees[curve]);
  }

  /** The chance of larger residuals than a curve has, at some level of noise. */
  private double tail(int curve, double noise) {
    return noise == 0
        ? 0.5
        : Gamma.regularizedGammaQ(
            Math.max(1, degrees[curve]) / 2, Math.min(1e15, squares[curve] / (2 * noise * noise)));
  }
}
