package subdiff.stepping.scheme;

import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.commons.numbers.core.DD;
import subdiff.signal.Piece;
import subdiff.signal.Profile;
import subdiff.special.PowerSeries;

/**
 * A backward difference formula, applied m times to the m-fold integral of the data. That equals
 * their average under a B-spline over the last m steps, filtered m times by {@code q(z)}.
 * Integrating first is what makes singular data harmless (Zhou and Tian, 2022 and 2024).
 *
 * @param integrals m
 * @param formulaOrder of the formula, which gives q; see {@link BdfWeights}
 */
record SplineAverage(int integrals, int formulaOrder) {
  /** The steps after its own on which a time has an effect. */
  int reach() {
    return integrals * formulaOrder - 1;
  }

  /** The averages of a scalar, by step. */
  double[] of(Profile profile, StepGrid grid) {
    if (needsWidePrecision()) {
      return filtered(wideSplineAverages(profile, grid));
    }
    StepQuadrature quadrature = new StepQuadrature(integrals, grid);
    double[] sums = new double[grid.steps() + 1];
    forEachPart(
        profile,
        grid,
        piece ->
            quadrature.visit(
                piece.origin(),
                piece.from(),
                piece.to(),
                piece.degree(),
                (step, whole, part, weights) -> {
                  double value = piece.value(piece.position((whole + part) * grid.stepSize()));
                  for (int j = 0; j < Math.min(weights.length, sums.length - step); j++) {
                    sums[step + j] += weights[j] * value;
                  }
                }));
    return filtered(sums);
  }

  /** The filter, applied to B-spline averages. */
  double[] filtered(double[] averages) {
    if (needsWidePrecision()) {
      return filtered(Arrays.stream(averages).mapToObj(DD::of).toArray(DD[]::new));
    }
    double[] filtered = averages;
    for (int i = 0; i < integrals; i++) {
      filtered = PowerSeries.product(filtered, BdfWeights.quotient(formulaOrder), averages.length);
    }
    return filtered;
  }

  private static void forEachPart(Profile profile, StepGrid grid, Consumer<Piece> action) {
    for (Piece piece : profile.pieces()) {
      if (!piece.isZero()) {
        StepQuadrature.partsOf(piece, grid).forEach(action);
      }
    }
  }

  // The filter magnifies rounding 4e4 times at order 5, and 7e6 times at order 6.
  private boolean needsWidePrecision() {
    return formulaOrder >= 5;
  }

  private double[] filtered(DD[] values) {
    for (int pass = 0; pass < integrals; pass++) {
      DD[] differences = new DD[formulaOrder];
      Arrays.fill(differences, DD.ZERO);
      for (int step = 0; step < values.length; step++) {
        DD difference = values[step];
        values[step] = DD.ZERO;
        for (int j = 0; j < formulaOrder; j++) {
          values[step] = values[step].add(difference.divide(j + 1));
          DD next = difference.subtract(differences[j]);
          differences[j] = difference;
          difference = next;
        }
      }
    }
    return Arrays.stream(values).mapToDouble(DD::doubleValue).toArray();
  }

  private DD[] wideSplineAverages(Profile profile, StepGrid grid) {
    StepQuadrature quadrature = new StepQuadrature(integrals, grid);
    DD[] sums = new DD[grid.steps() + 1];
    Arrays.fill(sums, DD.ZERO);
    forEachPart(
        profile,
        grid,
        piece -> {
          double middle = grid.inSteps(piece.from() + piece.width() / 2);
          double radius = grid.inSteps(piece.width() / 2);
          quadrature.visit(
              piece.origin(),
              piece.from(),
              piece.to(),
              piece.degree(),
              (step, whole, part, weights) -> {
                DD value = wideValue(piece, DD.ofSum(whole, part).subtract(middle).divide(radius));
                for (int j = 0; j < Math.min(weights.length, sums.length - step); j++) {
                  sums[step + j] = sums[step + j].add(value.multiply(weights[j]));
                }
              });
        });
    return sums;
  }

  // Clenshaw's recurrence at x in [-1, 1].
  private static DD wideValue(Piece piece, DD x) {
    DD twice = x.multiply(2);
    DD next = DD.ZERO;
    DD afterNext = DD.ZERO;
    for (int degree = piece.degree(); degree > 0; degree--) {
      DD current = twice.multiply(next).subtract(afterNext).add(piece.coefficient(degree));
      afterNext = next;
      next = current;
    }
    return x.multiply(next).subtract(afterNext).add(piece.coefficient(0));
  }
}
