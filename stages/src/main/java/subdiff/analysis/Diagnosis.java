package subdiff.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Judges a study by its last rate in L2.
 *
 * @param size the largest magnitude of the solution
 */
record Diagnosis(Study study, Theory theory, double size) {
  /** How far a rate may fall below the expected one before that needs explaining. */
  private static final double TOLERANCE = 0.25;

  /** The same where a loss is foreseen, which may be as small as that of t^-0.1 under cn1. */
  private static final double FORESEEN_TOLERANCE = 0.05;

  /** Runs are computed to about 1e-12 of their size, and rates suffer from well above that. */
  private static final double FLOOR = 2e-11;

  /** No singularity in the problem brings the order of linear elements below this. */
  private static final double LOWEST_ORDER_IN_SPACE = 0.5;

  /** The likely causes of a low rate; none if the rate is as good as the method allows. */
  List<Cause> causes() {
    OptionalDouble measured = study.finest().l2().rate();
    if (measured.isEmpty()) {
      return List.of();
    }
    double rate = measured.getAsDouble();
    if (study.finest().max().error() <= FLOOR * size) {
      boolean asExpected = Math.abs(rate - theory.expected().orElse(theory.best())) <= TOLERANCE;
      return asExpected ? List.of() : List.of(Cause.ROUNDING_FLOOR);
    }
    List<Cause> causes = new ArrayList<>();
    if (theory.obstacle().isPresent() && rate < theory.best() - FORESEEN_TOLERANCE) {
      causes.add(theory.obstacle().get());
    }
    if (isUnsettled() && Math.abs(rate - theory.best()) > TOLERANCE) {
      causes.add(Cause.TOO_FEW_STEPS);
    } else if (rate < theory.expected().orElse(leastWithoutTheory()) - TOLERANCE) {
      causes.add(suspect(rate));
    }
    return causes;
  }

  /** Against a formula an error that stalls has a second cause, whatever else is foreseen. */
  private double leastWithoutTheory() {
    return study.against() == Reference.FORMULA
        ? LOWEST_ORDER_IN_SPACE + TOLERANCE
        : Double.NEGATIVE_INFINITY;
  }

  /** Whether the last rate rests on a run with too few steps for its scheme. */
  private boolean isUnsettled() {
    if (study.direction() != Direction.TIME) {
      return false;
    }
    RunLabel coarser = study.rows().get(study.rows().size() - 2).run();
    return theory.best() >= 5 && coarser.steps() < 40 * (theory.best() - 4);
  }

  private Cause suspect(double rate) {
    if (study.against() != Reference.FORMULA) {
      return theory.suspect();
    }
    if (rate < TOLERANCE && study.finest().max().error() > 0.1 * size) {
      return Cause.WRONG_FORMULA;
    }
    if (study.direction() == Direction.TIME) {
      return Cause.SPACE_ERROR_DOMINATES;
    }
    return study.finest().run().steps() > 0 ? Cause.TIME_ERROR_DOMINATES : theory.suspect();
  }
}
