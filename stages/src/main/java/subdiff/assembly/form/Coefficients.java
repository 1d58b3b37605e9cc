package subdiff.assembly.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import subdiff.assembly.quadrature.Block;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.Places;
import subdiff.core.Numerals;
import subdiff.core.Parallel;
import subdiff.formula.Formula;
import subdiff.problem.Diffusivity;

/**
 * Checks the signs of coefficients: near the middle and near each corner of every simplex, and in
 * the mean. Vertices themselves are left out, so that a diffusivity may vanish on the boundary.
 */
final class Coefficients {

  private static final int SIMPLICES_PER_TASK = 32 * Block.CAPACITY;

  private Coefficients() {}

  static void requireDefinite(Diffusivity diffusivity, Patch cells) {
    List<Integrand> entries = new ArrayList<>();
    for (Formula entry : diffusivity.entries()) {
      entries.add(Integrand.of(entry));
    }
    sample(
        entries,
        cells,
        (values, cell, weights) -> {
          if (!Tensors.isSymmetric(values, diffusivity.size())
              || !Tensors.isDefinite(values, cells, cell)) {
            throw Tensors.refusal(diffusivity, values, " at " + place(cells, cell, weights));
          }
        });
  }

  /** Checks the means, given entry by entry for each cell or for all. */
  static void requireDefiniteMeans(Diffusivity diffusivity, Patch cells, double[][] means) {
    double[] values = new double[means.length];
    // On a curved mesh even a constant tensor acts differently along each cell.
    int count =
        means.length > 1 && cells.mesh().dimension() < cells.mesh().axes() ? cells.size() : 0;
    for (double[] entry : means) {
      count = Math.min(cells.size(), Math.max(count, entry.length));
    }
    for (int cell = 0; cell < count; cell++) {
      for (int entry = 0; entry < values.length; entry++) {
        values[entry] = means[entry][Math.min(cell, means[entry].length - 1)];
      }
      if (!Tensors.isDefinite(values, cells, cell)) {
        String place = place(cells, cell, cells.centreWeights());
        throw Tensors.refusal(diffusivity, values, " on average in the cell at " + place);
      }
    }
  }

  /** The moments of a coefficient that, by the rule which is given, must not be negative. */
  static Integrals notNegative(Integrand coefficient, Patch patch, String rule) {
    Check check =
        (values, simplex, weights) -> {
          if (values[0] < 0) {
            throw coefficient
                .formula()
                .error(
                    "is negative ("
                        + Numerals.rounded(values[0])
                        + ") at "
                        + coefficient.describe(patch.point(simplex, weights), patch.mesh().axes())
                        + "; "
                        + rule);
          }
        };
    sample(List.of(coefficient), patch, check);
    Integrals integrals = Integrals.quadratic(patch, coefficient);
    for (int simplex = 0; simplex < patch.size(); simplex++) {
      check.accept(new double[] {integrals.mean(simplex)}, simplex, patch.centreWeights());
    }
    refuseDip(coefficient, integrals, rule);
    return integrals;
  }

  /** Refuses a coefficient whose integration met negative values between the sampled points. */
  static void refuseDip(Integrand coefficient, Integrals integrals, String rule) {
    if (integrals.dip().isPresent()) {
      Patch patch = integrals.patch();
      double[] centre = patch.point(integrals.dip().getAsInt(), patch.centreWeights());
      String place = coefficient.describe(centre, patch.mesh().axes());
      throw coefficient.formula().error("is negative in a spot near " + place + "; " + rule);
    }
  }

  private static void sample(List<Integrand> formulas, Patch patch, Check check) {
    boolean varies = false;
    for (Integrand integrand : formulas) {
      varies |= integrand.formula().dependsOnSpace();
    }
    Parallel.forRanges(
        varies ? patch.size() : Math.min(1, patch.size()),
        SIMPLICES_PER_TASK,
        (from, to) -> sample(formulas, patch, from, to, check));
  }

  private static void sample(List<Integrand> formulas, Patch patch, int from, int to, Check check) {
    Block[] blocks = new Block[formulas.size()];
    Arrays.setAll(blocks, entry -> new Block(patch, formulas.get(entry)));
    double[][] rows = new double[blocks.length][Block.CAPACITY];
    double[] values = new double[blocks.length];
    for (int start = from; start < to; start += Block.CAPACITY) {
      int end = Math.min(to, start + Block.CAPACITY);
      for (Block block : blocks) {
        block.select(start, end);
      }
      for (double[] weights : samplePoints(patch.corners())) {
        for (int entry = 0; entry < blocks.length; entry++) {
          blocks[entry].evaluate(weights, rows[entry]);
        }
        for (int simplex = start; simplex < end; simplex++) {
          for (int entry = 0; entry < blocks.length; entry++) {
            values[entry] = rows[entry][simplex - start];
            if (!Double.isFinite(values[entry])) {
              double[] point = patch.point(simplex, weights);
              throw formulas.get(entry).notFinite(values[entry], point, patch.mesh().axes());
            }
          }
          check.accept(values, simplex, weights);
        }
      }
    }
  }

  // Irrational weights keep the points off the round places where a formula may be singular.
  private static double[][] samplePoints(int corners) {
    double[][] points = new double[corners + 1][corners];
    for (int point = 0; point <= corners; point++) {
      double sum = 0;
      for (int corner = 0; corner < corners; corner++) {
        points[point][corner] = Math.log(corner + 10.0) * (corner + 1 == point ? 1000 : 1);
        sum += points[point][corner];
      }
      for (int corner = 0; corner < corners; corner++) {
        points[point][corner] /= sum;
      }
    }
    return points;
  }

  private static String place(Patch patch, int simplex, double[] weights) {
    return Places.describe(patch.point(simplex, weights), patch.mesh().axes());
  }

  @FunctionalInterface
  private interface Check {
    void accept(double[] values, int simplex, double[] weights);
  }
}
