package subdiff.assembly.quadrature;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import subdiff.core.Numerals;
import subdiff.core.Parallel;

/** Shares a bounded amount of work out among the hard simplices, and reports what they miss. */
final class HardCells {
  /** Evaluations for all simplices of a round, and the bounds on each one's part of them. */
  private static final long FIRST_BUDGET = 400_000_000;

  private static final long SECOND_BUDGET = 60_000_000;
  private static final long MOST_BUDGET = 10_000_000;

  /** By the number of corners. */
  private static final long[] LEAST_BUDGETS = {0, 0, 300, 1_500, 8_000};

  private static final double LOOSENING = 30;
  private static final double LOOSEST = 1e-3;
  private static final long ESTIMATE_BUDGET = 20_000;
  private static final int MOST_ESTIMATES = 256;

  private final Job job;
  private final int[] hard;
  private final double[] means;
  private final double[] errors;
  private final boolean[] finished;
  private final boolean[] dips;

  private HardCells(Job job, int[] hard, double[] means) {
    this.job = job;
    this.hard = hard;
    this.means = means;
    this.errors = new double[hard.length];
    this.dips = new boolean[hard.length];
    this.finished = new boolean[hard.length];
    Arrays.fill(errors, Double.POSITIVE_INFINITY);
  }

  /**
   * Completes the means with those of the hard simplices. Those that run out of work get more, as
   * they are usually few, and a looser tolerance each round.
   */
  static Integrals integrate(Job job, int[] hard, double[] means) {
    HardCells cells = new HardCells(withPeaksInScale(job, hard), hard, means);
    cells.round(job.tolerance(), Math.min(FIRST_BUDGET / hard.length, MOST_BUDGET / 10));
    double tolerance = job.tolerance();
    for (int left = cells.left(); left > 0 && tolerance < LOOSEST; left = cells.left()) {
      boolean tooMany = SECOND_BUDGET / left < ESTIMATE_BUDGET / 2;
      tolerance = tooMany ? LOOSEST : Math.min(LOOSEST, tolerance * LOOSENING);
      cells.round(tolerance, Math.min(SECOND_BUDGET / left, MOST_BUDGET));
    }
    return new Integrals(job.patch(), job.moments(), means, cells.judge(), cells.firstDip());
  }

  private OptionalInt firstDip() {
    for (int i = 0; i < hard.length; i++) {
      if (dips[i]) {
        return OptionalInt.of(hard[i]);
      }
    }
    return OptionalInt.empty();
  }

  private int left() {
    int left = 0;
    for (boolean done : finished) {
      left += done ? 0 : 1;
    }
    return left;
  }

  private void round(double tolerance, long budget) {
    Parallel.forRanges(
        hard.length,
        Math.min(32, 1 + hard.length / 16),
        (from, to) -> {
          Ladder ladder = job.ladder();
          for (int i = from; i < to; i++) {
            if (!finished[i]) {
              attempt(i, ladder, tolerance, Math.max(LEAST_BUDGETS[job.patch().corners()], budget));
            }
          }
        });
  }

  private void attempt(int i, Ladder ladder, double tolerance, long budget) {
    Piece cell = Piece.whole(job.patch(), hard[i]);
    Effort effort = new Effort(job, cell, tolerance, budget);
    Tally tally = CellIntegrator.integrate(effort, ladder, cell);
    tally.addError(tolerance > job.tolerance() ? tolerance * (tally.size() + job.scale()) : 0);
    double error = tally.error() * job.patch().measure(hard[i]);
    finished[i] = !effort.isSpent();
    if (!(error > errors[i])) {
      errors[i] = error;
      double mean = 0;
      for (int corner = 0; corner < cell.corners(); corner++) {
        mean += tally.sums()[corner];
      }
      dips[i] = tally.size() - mean > Integrals.PROMISE * tally.size() + 4 * tally.error();
      System.arraycopy(tally.sums(), 0, means, hard[i] * tally.width(), tally.width());
    }
  }

  // Samples miss a narrow peak. Its tails would then be held to a tolerance relative to themselves.
  private static Job withPeaksInScale(Job job, int[] hard) {
    Patch patch = job.patch();
    Ladder ladder = job.ladder();
    double mass = 0;
    int estimates = 0;
    for (int i = 0; i < hard.length && estimates < MOST_ESTIMATES; i++) {
      if (job.integrand().isSteepIn(patch.box(hard[i], hard[i] + 1))) {
        Piece cell = Piece.whole(patch, hard[i]);
        Effort glance = new Effort(job, cell, LOOSEST, ESTIMATE_BUDGET);
        mass += patch.measure(hard[i]) * CellIntegrator.integrate(glance, ladder, cell).size();
        estimates++;
      }
    }
    double measure = 0;
    for (int simplex = 0; simplex < patch.size() && mass > 0; simplex++) {
      measure += patch.measure(simplex);
    }
    double scale = mass > 0 ? Math.max(job.scale(), mass / measure) : job.scale();
    return new Job(patch, job.integrand(), job.moments(), job.tolerance(), scale);
  }

  private Optional<String> judge() {
    double error = 0;
    int worst = 0;
    for (int i = 0; i < errors.length; i++) {
      error += errors[i];
      worst = errors[i] > errors[worst] ? i : worst;
    }
    Patch patch = job.patch();
    double total = 0;
    for (int entry = 0; entry < means.length && error > 0; entry++) {
      total += Math.abs(means[entry]) * patch.measure(entry / job.moments().width());
    }
    if (error <= Integrals.PROMISE * total) {
      return Optional.empty();
    }
    double[] centre = patch.point(hard[worst], patch.centreWeights());
    return Optional.of(
        job.integrand()
            .formula()
            .warning(
                "could be integrated only to a relative error of about "
                    + Numerals.rounded(Math.min(1, error / total), 1)
                    + ", worst near "
                    + job.integrand().describe(centre, job.axes())
                    + "; refine the mesh there, or let its cells follow the formula's features"));
  }
}
