package subdiff.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Judges a study by its last rate in L2.
 *
 * @param size the largest magnitude of the solution
 * @param unsettled whether that rate rests on a run with too few steps for its scheme
 */
record Diagnosis(Study study, Theory theory, double size, boolean unsettled) {
  /** How far a rate may fall below the expected one before that needs explaining. */
  private static final double TOLERANCE = 0.25;

  /** The same where a loss is foreseen, which may be as small as that of t^-0.1 under cn1. */
  private static final double FORESEEN_TOLERANCE = 0.05;

  /** Runs are computed to about 1e-12 of their size, and rates suffer from well above that. */
  private static final double FLOOR = 2e-11;

  /** Up to here rounding is the likeliest cause of a low rate that theory does not foresee. */
  private static final double NEAR_FLOOR = 1e-9;

  /** Below this an error has stalled, which no corner and no roughness in time accounts for. */
  private static final double STALLED_RATE = 0.5;

  /** The likely causes of a low rate; none if the rate is as good as the method allows. */
  List<Cause> causes() {
    OptionalDouble measured = study.finest().l2().rate();
    if (measured.isEmpty()) {
      return List.of();
    }
    double rate = measured.getAsDouble();
    double target = theory.expected().orElse(theory.best());
    if (unsettled && Math.abs(rate - target) > TOLERANCE) {
      return List.of(Cause.TOO_FEW_STEPS);
    }
    double floor = theory.obstacle().isPresent() ? FLOOR : NEAR_FLOOR;
    if (study.finest().max().error() <= floor * size) {
      return rate < target - TOLERANCE ? List.of(Cause.ROUNDING_FLOOR) : List.of();
    }
    if (missesFormula(rate)) {
      return List.of(Cause.WRONG_FORMULA);
    }
    List<Cause> causes = new ArrayList<>();
    theory.obstacle().flatMap(obstacle -> foreseen(obstacle, rate)).ifPresent(causes::add);
    if (isUnexpectedlyLow(rate) && (causes.isEmpty() || study.against() == Reference.FORMULA)) {
      causes.add(suspect());
    }
    return causes;
  }

  private Optional<Cause> foreseen(Cause obstacle, double rate) {
    // A jump or a kink between steps makes the rates swing, so one good rate proves nothing.
    double before = study.rows().get(study.rows().size() - 2).l2().rate().orElse(rate);
    boolean swings = obstacle == Cause.JUMP_IN_TIME || obstacle == Cause.NONSMOOTH_IN_TIME;
    double lower = swings ? Math.min(rate, before) : rate;
    if (lower < theory.best() - FORESEEN_TOLERANCE) {
      return Optional.of(obstacle);
    }
    return obstacle == Cause.SINGULAR_SOURCE && rate > theory.expected().orElseThrow() + TOLERANCE
        ? Optional.of(Cause.HIDDEN_SINGULARITY)
        : Optional.empty();
  }

  private boolean isUnexpectedlyLow(double rate) {
    return theory.expected().isPresent()
        ? rate < theory.expected().getAsDouble() - TOLERANCE
        : rate < STALLED_RATE && study.against() == Reference.FORMULA;
  }

  /** A large error that does not fall says nothing about the scheme or the data. */
  private boolean missesFormula(double rate) {
    return study.against() == Reference.FORMULA
        && rate < TOLERANCE
        && study.finest().max().error() > 0.1 * size;
  }

  private Cause suspect() {
    if (study.against() != Reference.FORMULA) {
      return theory.suspect();
    }

    if (study.direction() == Direction.TIME) {
      return Cause.SPACE_ERROR_DOMINATES;
    }
    return study.finest().run().steps() > 0 ? Cause.TIME_ERROR_DOMINATES : theory.suspect();
  }
}
