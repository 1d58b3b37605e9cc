package subdiff.assembly.quadrature;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import subdiff.core.Parallel;

/**
 * The means of a formula times the {@link Moments} over each simplex of a patch. In radial
 * coordinates they include the factor on the measure.
 *
 * @param means simplex by simplex
 * @param warning set if the estimated error is above {@link #PROMISE}
 * @param dip the first simplex that is not smooth and in part of which the formula is negative
 */
public record Integrals(
    Patch patch, Moments moments, double[] means, Optional<String> warning, OptionalInt dip) {
  /** The estimated error, relative to the integral of the absolute value, that earns a warning. */
  static final double PROMISE = 1e-7;

  /** The aim for one simplex, by its number of corners. Errors of neighbours largely cancel. */
  private static final double[] TOLERANCES = {0, 1e-13, 1e-13, 1e-10, 1e-9};

  /** The aim when results at several times are to be interpolated. */
  private static final double TOLERANCE_IN_TIME = 3e-11;

  private static final int SCALE_SAMPLES = 256;
  private static final int BLOCKS_PER_TASK = 16;

  /** The integrals against the hat functions. */
  public static Integrals linear(Patch patch, Integrand integrand) {
    return of(patch, integrand, new Moments(patch.corners(), false));
  }

  /** The integrals against the hat functions and their products. */
  public static Integrals quadratic(Patch patch, Integrand integrand) {
    return of(patch, integrand, new Moments(patch.corners(), true));
  }

  /** The mean of the formula itself over a simplex. */
  public double mean(int simplex) {
    double sum = 0;
    for (int corner = 0; corner < patch.corners(); corner++) {
      sum += means[simplex * moments.width() + corner];
    }
    return sum;
  }

  /** The mean of the formula times a corner's hat function. */
  public double meanWithHat(int simplex, int corner) {
    return means[simplex * moments.width() + corner];
  }

  /** The mean of the formula times the hat functions of two different corners. */
  public double meanWithHats(int simplex, int corner, int other) {
    return means[simplex * moments.width() + moments.ofPair(corner, other)];
  }

  /** Adds the integral against each vertex's hat function to that vertex's entry. */
  public void addLoad(double[] load) {
    for (int from = 0; from < patch.size(); from += Patch.BLOCK) {
      addLoad(from, Math.min(patch.size(), from + Patch.BLOCK), load);
    }
  }

  private void addLoad(int from, int to, double[] load) {
    int width = moments.width();
    for (int simplex = from; simplex < to; simplex++) {
      for (int corner = 0; corner < patch.corners(); corner++) {
        load[patch.vertex(simplex, corner)] +=
            patch.measure(simplex) * means[simplex * width + corner];
      }
    }
  }

  private static Integrals of(Patch patch, Integrand plain, Moments moments) {
    Integrand integrand = plain.weightedBy(patch.mesh().geometry().coordinates());
    double tolerance = TOLERANCES[patch.corners()];
    if (integrand.formula().dependsOnTime()) {
      tolerance = Math.min(tolerance, TOLERANCE_IN_TIME);
    }
    IntegrationTask task =
        new IntegrationTask(patch, integrand, moments, tolerance, scale(patch, integrand));
    double[] means = new double[Math.multiplyExact(patch.size(), moments.width())];
    int[] hard = integrateEasy(task, means);
    return hard.length == 0
        ? new Integrals(patch, moments, means, Optional.empty(), OptionalInt.empty())
        : HardCells.integrate(task, hard, means);
  }

  /** The mean size at scattered points, without the few that may have hit a spike. */
  private static double scale(Patch patch, Integrand integrand) {
    if (patch.size() == 0 || !integrand.formula().dependsOnSpace()) {
      return 0;
    }
    double[][] nodes = SimplexRule.ofRank(patch.corners(), 3).nodes();
    double[] sizes = new double[SCALE_SAMPLES];
    for (int i = 0; i < sizes.length; i++) {
      double value = integrand.at(patch.point(patch.scattered(i), nodes[i % nodes.length]));
      sizes[i] = Double.isFinite(value) ? Math.abs(value) : 0;
    }
    Arrays.sort(sizes);
    int rounds = 1 + sizes.length / nodes.length / patch.size();
    double sum = 0;
    for (int i = 0; i < sizes.length - 2 * rounds; i++) {
      sum += sizes[i] / sizes.length;
    }
    return sum;
  }

  /** Returns the simplices that are left. */
  private static int[] integrateEasy(IntegrationTask task, double[] means) {
    boolean[] isHard = new boolean[task.patch().size()];
    Parallel.forRanges(
        isHard.length,
        BLOCKS_PER_TASK * Patch.BLOCK,
        (from, to) -> {
          BlockIntegrator integrator = new BlockIntegrator(task);
          for (int start = from; start < to; start += Patch.BLOCK) {
            integrator.integrate(start, Math.min(to, start + Patch.BLOCK), means, isHard);
          }
        });
    int[] hard = new int[16];
    int count = 0;
    for (int simplex = 0; simplex < isHard.length; simplex++) {
      if (isHard[simplex]) {
        hard = count == hard.length ? Arrays.copyOf(hard, 2 * count) : hard;
        hard[count++] = simplex;
      }
    }
    return Arrays.copyOf(hard, count);
  }
}
