package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import subdiff.core.Breakdown;
import subdiff.formula.Formula;
import subdiff.problem.MassMatrix;
import subdiff.stepping.system.DiscreteSystem;

/** Decides when steps that fail mean that a pass cannot go on, and names the cause. */
final class StepFailures {
  /**
   * So many steps in a row may be as short as can be and still too long, as after a singularity.
   */
  private static final int MOST_FORCED = 60;

  /** Progress is judged over so many steps. */
  private static final int WINDOW = 2000;

  /** The e-folds over the time so far, at the present rate of growth, that mean a blow-up. */
  private static final double EXPLOSIVE = 1e6;

  private final Optional<Formula> nonlinear;
  private final boolean mayDip;
  private boolean falls;
  private double folds;
  private int forcedSteps;
  private int failedSteps;
  private double windowStart;

  StepFailures(DiscreteSystem system) {
    this.nonlinear = system.properties().nonlinear();
    this.mayDip =
        system.problem().massMatrix() == MassMatrix.CONSISTENT
            && Arrays.stream(system.initial().localMeans()).allMatch(value -> value >= 0);
  }

  /** Takes the present rate of growth, times the time so far, and the latest field. */
  void setGrowth(double present, double[] field) {
    folds = present;
    falls =
        mayDip
            && Arrays.stream(field).min().orElseThrow() < -Arrays.stream(field).max().orElseThrow();
  }

  Breakdown growth() {
    if (falls && nonlinear.isPresent()) {
      return new Breakdown(
          key(),
          "the solution blows up towards minus infinity. If u should stay above 0, a dip"
              + " beside a steep front has grown; set mass_matrix = \"lumped\", which has"
              + " no such dips, or write max(u, 0) for u in the source");
    }
    return new Breakdown(
        key(),
        nonlinear.isPresent()
            ? "the solution blows up: it grows without bound in a finite time. Check the"
                + " sign of the terms in u, or end the run before then"
            : "the solution overflows; check the sign of the reaction and the size of the data");
  }

  Breakdown iteration() {
    return nonlinear.isEmpty() || folds > EXPLOSIVE
        ? growth()
        : new Breakdown(
            key(),
            "Newton's method fails even on very short steps, as it does where a formula"
                + " jumps in u or is infinitely steep; smooth it, for example with tanh((u"
                + " - level) / width)");
  }

  /** A step has failed. If no shorter one can be tried, so has the pass. */
  void note(Breakdown cause, boolean forced) {
    failedSteps++;
    if (forced) {
      throw folds > EXPLOSIVE ? growth() : cause;
    }
  }

  void noteTaken(boolean accurate) {
    forcedSteps = accurate ? 0 : forcedSteps + 1;
  }

  /** Throws if the steps of a nonlinear problem have collapsed. */
  void requireProgress(double time, int steps) {
    boolean stalled = false;
    if (steps % WINDOW == 0) {
      stalled = time - windowStart < (failedSteps > WINDOW / 10 ? 1e-2 : 1e-5) * time;
      windowStart = time;
      failedSteps = 0;
    }
    if (nonlinear.isPresent() && (stalled || forcedSteps > MOST_FORCED)) {
      throw iteration();
    }
  }

  void save(List<double[]> state) {
    state.add(new double[] {folds, forcedSteps, failedSteps, windowStart});
  }

  void restore(Iterator<double[]> state) {
    double[] row = state.next();
    folds = row[0];
    forcedSteps = (int) row[1];
    failedSteps = (int) row[2];
    windowStart = row[3];
  }

  private String key() {
    return nonlinear.map(Formula::key).orElse("equation");
  }
}
