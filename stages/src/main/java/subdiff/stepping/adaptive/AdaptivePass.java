package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import subdiff.core.Breakdown;
import subdiff.linalg.NotPositiveDefiniteException;
import subdiff.stepping.adaptive.GalerkinSolution.SolvedSlab;
import subdiff.stepping.adaptive.Preconditioners.Preconditioner;
import subdiff.stepping.data.SourceTerms;
import subdiff.stepping.output.RunOutput;
import subdiff.stepping.output.Timeline;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.FluxBalance;

/**
 * One pass through a run, to a local tolerance. A second solution of one degree less takes the same
 * steps with its own history and data, and its distance from the first measures the error.
 */
final class AdaptivePass {
  /** The share of the tolerance that the iteration may leave, and that the kernel may miss. */
  private static final double ITERATION_SHARE = 0.05;

  static final double KERNEL_SHARE = 1e-3;

  /** The relative errors that rounding leaves in an iteration, and in a step's defect. */
  static final double ROUNDING = 1e-15;

  private static final double NOISE = 2e-14;
  private static final double SETTLED = 1e-11;

  /**
   * The share of the last coefficient but one that the last should have, unless it vanishes by
   * chance.
   */
  private static final double NEXT_TO_LAST = 0.1;

  /** The share of a defect that a kink in a Robin coefficient, close ahead, keeps from fading. */
  private static final double AT_KINK = 0.01;

  private final DiscreteSystem system;

  private final Timeline timeline;
  private final double tolerance;
  private final RunData data;
  private final SlabEquation equation;
  private final Preconditioners preconditioners;
  private final GalerkinSolution solution;
  private final GalerkinSolution check;
  private final StepControl control;
  private final MeasuredError error;
  private final SolutionSizes sizes;
  private final PassRecord record;
  private final StepFailures failures;
  private final UnstableStates unstableStates;
  private final boolean hasFluxes;
  private final boolean measures;
  private double time;
  private int steps;

  /** The share of the last step's defect that does not fade. */
  private double lasting;

  private double lastShift;

  AdaptivePass(
      DiscreteSystem system,
      SourceTerms robin,
      FluxBalance balance,
      RunOutput output,
      double tolerance,
      double growth) {
    this.system = system;

    this.timeline = output.timeline();
    this.tolerance = tolerance;
    this.hasFluxes = balance.count() > 0;
    this.measures = output.recorder().wantsTimeError();
    this.data = new RunData(system, robin, balance);
    this.equation = new SlabEquation(system, data.pattern());
    this.preconditioners = new Preconditioners(system, data.pattern());
    int stages = stagesFor(tolerance);
    double accuracy = Math.max(KERNEL_SHARE * tolerance, ROUNDING);
    this.solution =
        new GalerkinSolution(system, equation, balance, timeline.end(), stages, accuracy);
    this.check =
        new GalerkinSolution(system, equation, balance, timeline.end(), stages - 1, 10 * accuracy);
    this.control = new StepControl(stages, tolerance, growth);
    this.sizes = new SolutionSizes(system, equation, tolerance);
    this.error = new MeasuredError(equation.norm(system.initial().localMeans()));
    this.record = new PassRecord(system, output, equation, sizes, error);
    this.failures = new StepFailures(system);
    this.unstableStates = new UnstableStates(system, timeline.end());
  }

  /** The coefficients on a step: more pay at a tighter tolerance. */
  static int stagesFor(double tolerance) {
    return (int) Math.max(4, Math.min(8, Math.rint(2.5 - 0.7 * Math.log10(tolerance))));
  }

  boolean isDone() {
    return time == timeline.end();
  }

  double time() {
    return time;
  }

  int steps() {
    return steps;
  }

  MeasuredError error() {
    return error;
  }

  Optional<String> doubt() {
    return unstableStates.doubt();
  }

  double lastShift() {
    return lastShift;
  }

  /**
   * Takes the next step that passes, and records the outputs in it.
   *
   * @throws Breakdown if there is none
   */
  void advance() {
    int point = timeline.pointBy(time) + 1;
    double next = timeline.timeOf(Math.min(point, timeline.points()));
    double shortest = Math.max(0x1p-44 * time, 1e-25 * next);
    failures.requireProgress(time, steps);
    Slab slab;
    do {
      slab = propose(next, shortest);
    } while (!tryStep(slab, next, slab.width() <= 2 * shortest));
  }

  void save(List<double[]> state) {
    state.add(new double[] {time, steps, lasting});
    error.save(state);
    failures.save(state);
    unstableStates.save(state);
    control.save(state);
    preconditioners.save(state);
    solution.save(state);
    check.save(state);
  }

  void restore(Iterator<double[]> state) {
    double[] row = state.next();
    time = row[0];
    steps = (int) row[1];
    lasting = row[2];
    error.restore(state);
    failures.restore(state);
    unstableStates.restore(state);
    control.restore(state);
    preconditioners.restore(state);
    solution.restore(state);
    check.restore(state);
  }

  private Slab propose(double next, double shortest) {
    double left = timeline.end() - time;
    double smooth = data.smoothUntil(time);

    // Means show what a step misses of rough data only to an output that is a step away.
    double longest =
        Math.min(
            Math.min(left, control.longestWithin(timeline.end())),
            Math.max(smooth - time, (next - time) / 2));
    double step = control.propose(next - time, longest, system.robin() == null ? 1e3 : 4, lasting);
    double end =
        step == left
            ? timeline.end()
            : step == smooth - time
                ? smooth
                : time + (step < longest && 2 * step > longest ? longest / 2 : step);
    Slab slab = data.limit(new Slab(time, end));
    // What the polynomials miss of a coefficient multiplies u, so that error does not fade.
    while (slab.width() > shortest
        && data.missedOfCoefficients(slab, solution.stages()) > 0.1 * tolerance) {
      slab =
          new Slab(
              time,
              smooth < slab.end()
                  ? Math.max(smooth, time + slab.width() / 4)
                  : time + slab.width() / 2);
    }
    end = Math.max(slab.end(), time + shortest);
    return new Slab(time, end > timeline.end() - shortest ? timeline.end() : end);
  }

  private boolean tryStep(Slab slab, double next, boolean forced) {
    try {
      return takeIfAccurate(slab, next, forced);
    } catch (NotPositiveDefiniteException e) {
      failures.note(failures.growth(), forced);
    } catch (Breakdown e) {
      failures.note(e, forced);
    }
    control.note(slab.width() / 3, 0, false);
    return false;
  }

  private boolean takeIfAccurate(Slab slab, double next, boolean forced) {
    data.check(slab);
    SlabData given = data.on(slab, solution.stages());
    Preconditioner factor =
        preconditioners.of(solution.derivativesOn(slab), given, solution.latest());
    control.setPersistence(
        factor.persistence().with(unstableStates.rateAt(time, solution, factor, error.peak())));
    failures.setGrowth(factor.persistence().growth() * slab.end(), solution.latest());
    // Beside an unstable state the smallest values matter, and only a full iteration settles them.
    boolean unstable = control.isUnstableUntil(timeline.end());
    ToDoubleFunction<double[][]> allowed = field -> iterationError(slab, field, unstable);
    SolvedSlab solved =
        solution
            .attempt(given, factor, solution.guessOn(slab, unstable), allowed)
            .filter(step -> Double.isFinite(sizes.of(step.field())))
            .orElseThrow(failures::iteration);
    boolean accurate = passes(solved, factor, next);
    if (!accurate && !forced) {
      return false;
    }
    if (system.varying() != null) {
      system
          .varying()
          .terms()
          .requireDiffusion(solved.valueOf(solved.field(), slab.end()), slab.end());
    }
    SolvedSlab checked = measures ? companion(solved, factor, unstable, allowed) : solved;
    record.take(solved, checked, solution.advance(solved), data::isSingularBefore);
    time = slab.end();
    steps++;
    lastShift = factor.shifts()[0];
    failures.noteTaken(accurate);
    unstableStates.noteTaken(slab);
    return true;
  }

  /** Takes the same step with the second solution. */
  private SolvedSlab companion(
      SolvedSlab solved,
      Preconditioner factor,
      boolean unstable,
      ToDoubleFunction<double[][]> allowed) {
    double[][] guess =
        unstable
            ? check.guessOn(solved.slab(), true)
            : Arrays.stream(solved.field(), 0, check.stages())
                .map(double[]::clone)
                .toArray(double[][]::new);
    SolvedSlab checked =
        check
            .attempt(data.on(solved.slab(), check.stages()), factor, guess, allowed)
            .orElseThrow(failures::iteration);
    check.advance(checked);
    return checked;
  }

  /** Errors of the iteration add up over the steps, and a flux divides them by the step. */
  private double iterationError(Slab slab, double[][] field, boolean unstable) {
    double aim = unstable ? Math.min(tolerance, SETTLED) : tolerance;
    double size = sizes.aimedAt(field);
    double share = slab.width() / slab.end();
    double wanted = ITERATION_SHARE * aim * (hasFluxes ? share : Math.sqrt(share));
    return Math.max(
        Math.max(wanted * (unstable ? size : error.scaleOf(size, 0)), ROUNDING * sizes.of(field)),
        ROUNDING * MeasuredError.TINY);
  }

  private boolean passes(SolvedSlab step, Preconditioner factor, double next) {
    Slab slab = step.slab();
    double[][] field = step.field();
    double size = Math.max(sizes.of(field), MeasuredError.TINY);
    double floor = error.scaleOf(0, size);
    double atEnd = sizes.of(step.valueOf(field, slab.end()));
    control.setFall(
        Math.max(0, 2 * Math.log(size / Math.max(atEnd, MeasuredError.TINY)) / slab.width()),
        Math.max(1, size / floor));
    double scale = sizes.aimedAt(field);
    for (int point : outputsIn(slab)) {
      scale = Math.min(scale, sizes.aimedAt(step.valueOf(field, timeline.timeOf(point))));
    }
    double allowed = Math.max(tolerance * Math.max(scale, floor), NOISE * size);
    double unresolved =
        Math.max(
            equation.norm(field[field.length - 1]),
            NEXT_TO_LAST * equation.norm(field[field.length - 2]));
    if (timeline.pointBy(slab.end()) > timeline.pointBy(slab.start())) {
      unresolved = Math.max(unresolved, step.errorNear(next));
    }
    // Where the operator varies, so does what an output depends on, about as roughly as u does.
    lasting = system.varying() == null ? 0 : unresolved / size;
    if (system.properties().timeDependentOperator().isPresent()) {
      double kink = data.nextRobinBreakpoint(slab.start());
      lasting +=
          Math.sqrt(data.missedOfCoefficients(slab, check.stages()))
              + AT_KINK * control.fading(slab.width(), kink - slab.end());
    }

    double nearness = slab.width() / Math.max(slab.width(), next - slab.start());
    double doubt = data.doubtOn(step, solution.latest(), factor.solver(), equation::norm, nearness);
    double influence = Math.min(1, control.influence(slab.width(), next - slab.end()) + lasting);
    double defect = Math.max(unresolved, doubt / influence) / allowed;
    boolean accepted = defect * influence <= 1;
    if (doubt > unresolved * influence) {
      lasting = 1;
      defect *= influence;
    }

    control.note(slab.width(), defect, accepted);
    return accepted;
  }

  /** A sample of the points in a step, with its first and its last. */
  private int[] outputsIn(Slab slab) {
    int first = timeline.pointBy(slab.start()) + 1;
    int last = timeline.pointBy(slab.end());
    int stride = 1 + (last - first) / 8;
    return IntStream.rangeClosed(first, last)
        .filter(point -> (point - first) % stride == 0 || point == last)
        .toArray();
  }
}
