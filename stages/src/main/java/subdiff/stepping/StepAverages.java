package subdiff.stepping;

import subdiff.signal.GaussRule;
import subdiff.signal.Piece;

/**
 * B-spline averages of polynomial pieces over a range of steps. They are integrated step by step:
 * differences of antiderivatives would lose the square of the step count in accuracy.
 */
final class StepAverages {
  private final int order;
  private final Run run;
  private final int firstStep;
  private final double[][] sums;
  private final double[] spline;
  private final double[] values;

  /** Room for {@code width} integrands and {@code count} steps from {@code firstStep} on. */
  StepAverages(int order, Run run, int firstStep, int count, int width) {
    this.order = order;
    this.run = run;
    this.firstStep = firstStep;
    this.sums = new double[width][count];
    this.spline = new double[order];
    this.values = new double[width];
  }

  /** A row for each integrand, a column for each step. */
  double[][] sums() {
    return sums;
  }

  /** Adds a scalar piece. */
  void add(Piece piece) {
    add(
        piece.origin(),
        piece.from(),
        piece.to(),
        piece.coefficients().length - 1,
        (offset, result) -> result[0] = piece.value(piece.position(offset)));
  }

  /** Adds polynomials of some degree, from {@code origin + from} to {@code origin + to}. */
  void add(double origin, double from, double to, int degree, Integrand integrand) {
    // Counted in steps from the origin, so that a whole step has a width of exactly 1.
    double originInSteps = origin / run.end() * run.steps();
    int base = (int) Math.rint(originInSteps);
    double shift = Math.abs(originInSteps - base) <= 0x1p-49 * base ? 0 : originInSteps - base;
    double low = from / run.end() * run.steps();
    double high = to / run.end() * run.steps();
    GaussRule rule = GaussRule.of(points(degree, high - low));
    int last = Math.min(run.steps() - base, (int) Math.ceil(shift + high)) - 1;
    for (int k = Math.max(-base, (int) Math.floor(shift + low)); k <= last; k++) {
      double stepStart = k - shift;
      double start = Math.max(low, stepStart);
      double end = Math.min(high, stepStart + 1);
      double width = start == stepStart && end == stepStart + 1 ? 1 : end - start;
      for (int i = 0; i < rule.size() && width > 0; i++) {
        double along = rule.nodes()[i] * width;
        integrand.evaluate((start + along) * run.stepSize(), values);
        spread(base + k + 1, (start - stepStart) + along, rule.weights()[i] * width);
      }
    }
  }

  // Over one of many steps, a piece is as good as a polynomial of low degree.
  private int points(int degree, double steps) {
    int effective = Math.min(degree, steps > 2000 ? 5 : steps > 100 ? 9 : steps > 16 ? 15 : degree);
    return (effective + order + 1) / 2;
  }

  private void spread(int step, double fraction, double weight) {
    spline[0] = weight;
    for (int k = 2; k <= order; k++) {
      spline[k - 1] = 0;
      for (int j = k - 1; j >= 0; j--) {
        double x = j + 1 - fraction;
        spline[j] = (x * spline[j] + (j > 0 ? (k - x) * spline[j - 1] : 0)) / (k - 1);
      }
    }
    int column = step - firstStep;
    int count = Math.min(order, sums[0].length - column);
    for (int row = 0; row < values.length; row++) {
      for (int j = 0; j < count; j++) {
        sums[row][column + j] += spline[j] * values[row];
      }
    }
  }

  /** Polynomials in time. */
  @FunctionalInterface
  interface Integrand {
    void evaluate(double offset, double[] values);
  }
}
