package subdiff.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Judges a study by its last rate in L2. Theory proposes causes, and one is named alone only if it
 * can account for the rate.
 *
 * @param size the largest magnitude of the solution
 * @param steps that the finest run takes to the time at which it is judged
 * @param unsettled whether that rate rests on a run with too few steps for its scheme
 * @param sinceJump the time from the data's last breakpoint to the end, in start-up periods of the
 *     coarsest run that the rate rests on
 * @param budget asked only against a formula, and only if there is something to explain
 */
record Diagnosis(
    Study study,
    Theory theory,
    double size,
    int steps,
    boolean unsettled,
    DoubleSupplier sinceJump,
    Supplier<ErrorBudget> budget) {
  /** How far a rate may fall below the expected one before that needs explaining. */
  private static final double TOLERANCE = 0.25;

  /** The same where a loss is foreseen, which may be as small as that of t^-0.1 under cn1. */
  private static final double FORESEEN_TOLERANCE = 0.05;

  /** Runs are computed to about 1e-12 of their size, and rates suffer from well above that. */
  private static final double FLOOR = 2e-11;

  /** Up to here rounding may be the cause of a low rate that theory does not foresee. */
  private static final double NEAR_FLOOR = 1e-9;

  /** An error above this share of the solution shows a run too coarse for any order to hold. */
  private static final double COARSE = 0.25;

  /** Even a slit leaves order 1 in L2, as does a change of condition on a straight side. */
  private static final double LOWEST_AT_CORNER = 0.9;

  /** The start-up periods after which a jump no longer disturbs a rate. */
  private static final double JUMP_FORGOTTEN = 4;

  /** None if the rate is as good as the method allows. */
  List<Finding> findings() {
    OptionalDouble measured = study.finest().l2().rate();
    if (measured.isEmpty()) {
      return List.of();
    }
    double rate = measured.getAsDouble();
    List<Cause> own = ownCauses(rate);
    boolean atFloor = study.finest().max().error() <= FLOOR * size;
    if (own.isEmpty()) {
      return List.of();
    }
    boolean asForeseen =
        own.contains(Cause.HIDDEN_SINGULARITY)
            || (own.contains(Cause.LOW_GRADING) && theory.expected().isPresent());
    if (study.against() != Reference.FORMULA || atFloor || asForeseen) {
      return List.of(new Finding(own));
    }
    return againstFormula(own, budget.get());
  }

  /** The candidates if the error is all of the kind that the study refines. */
  private List<Cause> ownCauses(double rate) {
    double target = theory.expected().orElse(theory.best());
    double error = study.finest().max().error();
    boolean low = isBelow(rate, target);
    if (unsettled && Math.abs(rate - target) > TOLERANCE) {
      return List.of(Cause.TOO_FEW_STEPS);
    }
    if (error <= FLOOR * size) {
      return low ? List.of(Cause.ROUNDING_FLOOR) : List.of();
    }
    if (theory.suspect() == Cause.LONG_FIRST_STEP && error > NEAR_FLOOR * size) {
      return atStart(rate);
    }
    List<Cause> causes = new ArrayList<>();
    theory.obstacle().flatMap(obstacle -> foreseen(obstacle, rate)).ifPresent(causes::add);
    if (low && theory.obstacle().isEmpty() && error <= NEAR_FLOOR * size) {
      causes.add(Cause.ROUNDING_FLOOR);
    }
    if (low && (theory.obstacle().isEmpty() || exceedsObstacle(rate, error))) {
      causes.addAll(suspects());
    }
    if (low
        && study.direction() == Direction.SPACE
        && study.against() != Reference.FORMULA
        && undamped() * size > error) {
      causes.add(Cause.UNDAMPED_MODES);
    }
    return causes;
  }

  /** An order as low as a small alpha gives at the worst step is missed by less. */
  private static boolean isBelow(double rate, double order) {
    return rate < order - Math.min(TOLERANCE, order / 2);
  }

  /** The causes for a scheme that allows grading, if its worst step is one of the first. */
  private List<Cause> atStart(double rate) {
    Optional<Cause> obstacle = theory.obstacle();
    double target = theory.expected().orElse(theory.best());
    if (!isBelow(rate, target) || (theory.expected().isEmpty() && obstacle.isPresent())) {
      // A rate well above the expected one shows a smoother start than theory assumes.
      boolean limited = isBelow(rate, theory.best()) && rate < target + TOLERANCE;
      return limited ? obstacle.stream().toList() : List.of();
    }
    // A rough start leaves its error in a layer that thins as the root of t^alpha, so the rate in
    // H1 trails that in L2 by half the order that a smooth start would have.
    boolean inLayer = rate - study.finest().h1().rate().orElse(rate) > target / 4;
    return List.of(inLayer ? Cause.ROUGH_START : Cause.LONG_FIRST_STEP);
  }

  private Optional<Cause> foreseen(Cause obstacle, double rate) {
    // A jump or a kink between steps makes the rates swing, so one good rate proves nothing.
    double before = rowBefore().l2().rate().orElse(rate);
    boolean swings =
        List.of(Cause.JUMP_IN_TIME, Cause.NONSMOOTH_IN_TIME, Cause.LATE_CHANGE).contains(obstacle);
    double lower = swings ? Math.min(rate, before) : rate;
    if (lower < theory.best() - FORESEEN_TOLERANCE) {
      return Optional.of(obstacle);
    }
    return obstacle == Cause.SINGULAR_SOURCE && rate > theory.expected().orElseThrow() + TOLERANCE
        ? Optional.of(Cause.HIDDEN_SINGULARITY)
        : Optional.empty();
  }

  /** Whether the study is worse than the obstacle that theory knows of would make it. */
  private boolean exceedsObstacle(double rate, double error) {
    if (study.direction() == Direction.SPACE) {
      return rate < LOWEST_AT_CORNER || error > COARSE * size;
    }
    return theory.expected().isPresent() || error > COARSE * size;
  }

  /** What is left of the stiffest mode: a scheme between steps keeps theta / (1 - theta) a step. */
  private double undamped() {
    RunLabel run = study.finest().run();
    boolean between = run.scheme().startsWith("cn") || run.scheme().equals("l2-1sigma");
    double theta = Double.isNaN(run.alpha()) ? 0 : run.alpha() / 2;
    return between ? Math.pow(theta / (1 - theta), steps) : 0;
  }

  private List<Cause> suspects() {
    if (theory.suspect() == Cause.ROUGH_START) {
      return List.of(Cause.ROUGH_START, Cause.ROUGH_IN_SPACE);
    }
    if (theory.suspect() != Cause.RECENT_JUMP) {
      return List.of(theory.suspect());
    }
    double periods = sinceJump.getAsDouble();
    if (periods <= 1) {
      return List.of(Cause.RECENT_JUMP);
    }
    return periods > JUMP_FORGOTTEN
        ? List.of(Cause.NOT_YET_ASYMPTOTIC)
        : List.of(Cause.RECENT_JUMP, Cause.NOT_YET_ASYMPTOTIC);
  }

  /** The error then also holds parts that the study does not reduce. */
  private List<Finding> againstFormula(List<Cause> own, ErrorBudget parts) {
    boolean inTime = study.direction() == Direction.TIME;
    Direction across = inTime ? Direction.SPACE : Direction.TIME;
    double other = parts.part(across, study.finest().run());
    boolean shown = parts.misfitIsShown();
    double misfit = shown || parts.misfitIsPossible() ? parts.remainder() : 0;
    List<Cause> formula = isNoticeable(misfit) ? parts.causesOfMisfit() : List.of();
    List<Cause> crossing =
        isNoticeable(other) || !parts.isMeasured(across)
            ? List.of(inTime ? Cause.SPACE_ERROR_DOMINATES : Cause.TIME_ERROR_DOMINATES)
            : List.of();
    boolean explained =
        (isNoticeable(misfit) && shown) || (isNoticeable(other) && parts.isMeasured(across));
    boolean ownStands =
        explained
            ? staysLow(other + misfit, own)
            : crossing.isEmpty()
                || isNoticeable(parts.part(study.direction(), study.finest().run()));
    List<Cause> standing =
        own.stream().filter(cause -> ownStands && !formula.contains(cause)).toList();
    if (!explained || (isNoticeable(misfit) && !shown)) {
      return List.of(
          new Finding(Stream.of(crossing, standing, formula).flatMap(List::stream).toList()));
    }
    return Stream.of(formula, crossing, standing)
        .filter(causes -> !causes.isEmpty())
        .map(Finding::new)
        .toList();
  }

  private boolean isNoticeable(double part) {
    return part >= ErrorBudget.NOTICEABLE * study.finest().l2().error();
  }

  /** Whether the rate would be low even without a part of this size, whatever its sign. */
  private boolean staysLow(double constant, List<Cause> own) {
    boolean hindered = theory.obstacle().filter(own::contains).isPresent();
    double target = hindered ? theory.best() : theory.expected().orElse(theory.best());
    double fine = study.finest().l2().error() - constant;
    OptionalDouble rate =
        Rates.fromErrors(
            rowBefore().run().resolution(study.direction()),
            study.finest().run().resolution(study.direction()),
            rowBefore().l2().error() + constant,
            fine);
    return fine > constant && isBelow(rate.orElse(target), target);
  }

  private ConvergenceRow rowBefore() {
    return study.rows().get(study.rows().size() - 2);
  }
}
