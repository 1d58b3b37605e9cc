package subdiff.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.norm.FieldNorms;
import subdiff.problem.Region;

/**
 * Divides the error against a formula, in L2 at one {@link Moment}, between the steps, the mesh and
 * the formula itself. Differences between runs give the first two, and what they cannot account for
 * is the formula's. Where the sweep's own runs leave that open, its finest run is refined further.
 */
final class ErrorBudget {
  /** A part of the error that does not fall costs a quarter of an order from about here on. */
  static final double NOTICEABLE = 1.0 / 6;

  /** How far the remainder must exceed the most that the runs allow, to convict the formula. */
  private static final double MARGIN = 2;

  /** How far it must exceed what they foretell, to make the formula a candidate. */
  private static final double SLACK = 1.5;

  /** Decay, growth and anisotropy raise the error in space far above that of interpolation. */
  private static final double INTERPOLATION_MARGIN = 1000;

  /** So does an interface inside a cell, by an amount that wanders from mesh to mesh. */
  private static final double INTERFACE_MARGIN = 30;

  /** Of the solution's size: what the engines promise, with a margin. */
  private static final double ROUNDING = 1e-9;

  private final Moment moment;
  private final KnownSolution known;
  private final TrialRun trial;
  private final Extrapolation inTime;
  private final Extrapolation inSpace = new Extrapolation(2, 1);
  private final RunLabel finest;
  private final double errorOfFinest;
  private final double rounding;
  private final double gapAtCurves;
  private final boolean hasInterfaces;
  private double changeToExact;
  private double mostOnOneMesh = Double.POSITIVE_INFINITY;
  private FieldNorms left;
  private FieldNorms interpolation;

  /** Takes the runs of one scheme and one problem. */
  ErrorBudget(
      List<RunLabel> runs,
      Moment moment,
      Theory theory,
      Solutions solutions,
      Levels levels,
      double allowance) {
    this.moment = moment;
    List<RunLabel> sorted = new ArrayList<>(runs);
    sorted.removeIf(run -> !moment.isIn(solutions, run));
    sorted.sort(RunLabel.COARSE_TO_FINE);
    finest = sorted.get(sorted.size() - 1);
    known = new KnownSolution(solutions.exact(finest), moment.time());
    double order = theory.expected().orElse(Extrapolation.LOWEST_ORDER);
    inTime =
        new Extrapolation(theory.best(), Math.max(Extrapolation.LOWEST_ORDER, Math.min(1, order)));
    addDifferences(sorted, Direction.TIME, solutions, levels);
    addDifferences(sorted, Direction.SPACE, solutions, levels);
    Mesh mesh = levels.mesh(finest.refine());
    double[] field = moment.field(solutions, finest);
    trial = new TrialRun(solutions, finest, moment, mesh, field, allowance);
    left = known.error(mesh, field);
    interpolation = known.interpolationError(mesh);
    errorOfFinest = left.l2();
    rounding = ROUNDING * VectorKernels.maxAbs(field);
    int coarsest = sorted.get(0).refine();
    gapAtCurves =
        Math.scalb(
            CurvedSides.effect(levels.mesh(coarsest), moment.field(solutions, sorted.get(0))),
            coarsest);
    List<Region> regions = solutions.problem(finest).regions();
    hasInterfaces =
        regions.size() > 1
            || regions.get(0).material().diffusivity().entries().stream()
                .anyMatch(entry -> !entry.switchesInSpace().isEmpty());
    lookCloser();
    if (inSpace.isEmpty() && !isCleared()) {
      mostOnOneMesh =
          INTERPOLATION_MARGIN * known.lateInterpolationError(mesh) * left.l2() / left.max();
    }
  }

  /** The likely error that the steps, or the mesh, cause in a run with the most steps. */
  double part(Direction direction, RunLabel run) {
    if (direction == Direction.TIME) {
      return trial.steps() == 0 ? changeToExact : inTime.errorAt(finest.steps());
    }
    double measured = inSpace.errorAt(run.resolution(direction));
    // Meshes that all miss a thin feature agree with one another.
    double unseen = isResolvedInSpace() || misfitIsShown() ? 0 : left.l2();
    return Math.max(measured, inSpace.isEmpty() ? Math.min(interpolation.l2(), left.l2()) : unseen);
  }

  /** Whether {@link #part} rests on runs, and not on a guess. */
  boolean isMeasured(Direction direction) {
    return isCleared()
        || (direction == Direction.TIME
            ? Double.isFinite(most(direction))
                && isResolvedInTime()
                && trial.tolerated() <= NOTICEABLE * errorOfFinest
            : !inSpace.isEmpty() || most(direction) < left.l2());
  }

  /** The error of the best run that was made. */
  double remainder() {
    return left.l2();
  }

  /** Whether neither more steps nor finer cells can remove the remainder. */
  boolean misfitIsShown() {
    return left.l2() > MARGIN * (most(Direction.TIME) + most(Direction.SPACE))
        && left.max() > rounding
        && isResolvedInSpace()
        && isResolvedInTime();
  }

  /** Whether the remainder is more than the runs foretell. */
  boolean misfitIsPossible() {
    double foretold = likely() + (inSpace.isEmpty() ? interpolation.l2() : 0);
    return left.l2() > SLACK * foretold && left.max() > rounding;
  }

  /** Flat sides for curved ones, or cells across an interface, leave a small remainder too. */
  List<Cause> causesOfMisfit() {
    if (left.l2() < gapAtCurves) {
      return List.of(Cause.CURVED_SIDES, Cause.WRONG_FORMULA);
    }
    return hasInterfaces && left.max() < INTERFACE_MARGIN * interpolation.max()
        ? List.of(Cause.ROUGH_IN_SPACE, Cause.WRONG_FORMULA)
        : List.of(Cause.WRONG_FORMULA);
  }

  private void lookCloser() {
    if ((trial.steps() > 0 || trial.tolerated() > 0) && !isDecided()) {
      changeToExact = trial.makeExactInTime().orElse(0.0);
      left = known.error(trial.mesh(), trial.field());
    }
    while (!isDecided()) {
      boolean stepsFirst =
          trial.steps() > 0
              && (!isResolvedInTime() || most(Direction.TIME) > most(Direction.SPACE));
      Direction direction = stepsFirst ? Direction.TIME : Direction.SPACE;
      double coarse = trial.resolution(direction);
      Optional<Double> change = trial.refine(direction);
      if (change.isEmpty()) {
        return;
      }
      extrapolation(direction).add(coarse, 2 * coarse, change.get());
      left = known.error(trial.mesh(), trial.field());
      interpolation = stepsFirst ? interpolation : known.interpolationError(trial.mesh());
    }
  }

  private boolean isDecided() {
    return misfitIsShown() || isCleared();
  }

  /** Whether better runs have taken away nearly all of the error. */
  private boolean isCleared() {
    return left.max() <= rounding || left.l2() + likely() < NOTICEABLE * errorOfFinest;
  }

  private double likely() {
    return inSpace.likely() + (trial.steps() == 0 ? trial.tolerated() : inTime.likely());
  }

  private double most(Direction direction) {
    if (direction == Direction.TIME) {
      return trial.steps() == 0 ? trial.tolerated() : inTime.most();
    }
    return inSpace.isEmpty() ? mostOnOneMesh : inSpace.most();
  }

  private boolean isResolvedInSpace() {
    return left.max() > MARGIN * interpolation.max();
  }

  private boolean isResolvedInTime() {
    return trial.steps() == 0
        || left.max() > MARGIN * known.bendInLastStep(trial.mesh(), moment.lastStep(trial.steps()));
  }

  private Extrapolation extrapolation(Direction direction) {
    return direction == Direction.TIME ? inTime : inSpace;
  }

  private void addDifferences(
      List<RunLabel> sorted, Direction direction, Solutions solutions, Levels levels) {
    List<RunLabel> line = new ArrayList<>(sorted);
    line.removeIf(run -> !run.differsOnlyIn(direction, finest));
    for (int index = 1; index < line.size(); index++) {
      RunLabel coarse = line.get(index - 1);
      RunLabel fine = line.get(index);
      double[] before =
          levels.prolong(moment.field(solutions, coarse), coarse.refine(), fine.refine());
      double size =
          TrialRun.distance(levels.mesh(fine.refine()), moment.field(solutions, fine), before);
      extrapolation(direction).add(coarse.resolution(direction), fine.resolution(direction), size);
    }
  }
}
