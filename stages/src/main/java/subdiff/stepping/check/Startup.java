package subdiff.stepping.check;

import subdiff.stepping.data.SourceTerms;
import subdiff.stepping.data.SteepChanges;
import subdiff.stepping.data.Times;
import subdiff.stepping.run.Run;
import subdiff.stepping.scheme.StepGrid;
import subdiff.stepping.system.DiscreteSystem;

/**
 * The times shortly after t = 0 or a sudden change in the data, at which a scheme's error is large
 * however short its steps are.
 *
 * @param opening how long that lasts after t = 0; 0 for an integrator that has no start-up
 * @param span how long it lasts at most, later on
 * @param steepChanges the times of the sudden changes that are no jumps of the sources
 */
public record Startup(SourceTerms sources, double opening, double span, double[] steepChanges) {
  /** The share of the data's range from which a change matters, to a scheme of second order. */
  private static final double NOTICED = 0.05;

  /** The same for higher orders, which answer a change with an error many times its size. */
  private static final double MAGNIFIED = 3e-4;

  /** The fewest steps that a flux needs. */
  private static final double FLUX_STEPS = 10;

  /**
   * A rate is a difference of masses over a step, which is rounding in a shorter share of a run.
   */
  private static final double SHORTEST_FOR_RATE = 1e-9;

  /** The start-up of so many of a run's steps. Its last is part of it, whatever the rounding. */
  public static Startup of(DiscreteSystem system, int settling, int order, StepGrid grid) {
    int steps = grid.stepsLikeLast();
    SteepChanges changes =
        new SteepChanges(system.sources(), grid.end(), steps, order > 2 ? MAGNIFIED : NOTICED);
    return new Startup(
        system.sources(),
        grid.end() * Math.pow((settling + 1e-6) / grid.steps(), grid.grading()),
        (settling + 1e-6) * (grid.end() / steps),
        changes.in(system.operators().mesh(), system.problem()));
  }

  public boolean covers(double time) {
    int latest = Times.countBefore(steepChanges, time) - 1;
    boolean steep = latest >= 0 && time - steepChanges[latest] < span;
    return time > 0
        && span > 0
        && (time < opening || steep || sources.jumpShortlyBefore(time, span));
  }

  /** The start-up of a flux, which is a derivative and so settles later. */
  public Startup ofFluxes(int settling, Run run) {
    Startup longer = times(Math.max(1, FLUX_STEPS / Math.max(1, settling)));
    // A graded step n is about grading / n of its time.
    double share = SHORTEST_FOR_RATE * run.steps() / run.grading();
    double noisy =
        run.grading() == 1 ? 0 : run.end() * Math.pow(share, run.grading() / (run.grading() - 1));
    return new Startup(sources, Math.max(longer.opening, noisy), longer.span, steepChanges);
  }

  /** The same, so many times as long. */
  Startup times(double factor) {
    return new Startup(sources, factor * opening, factor * span, steepChanges);
  }
}
