package subdiff.stepping;

import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import subdiff.core.InputException;
import subdiff.core.Memory;
import subdiff.kernel.MemoryKernel;
import subdiff.observable.Observables;
import subdiff.problem.Problem;
import subdiff.stepping.check.Growth;
import subdiff.stepping.check.Rounding;
import subdiff.stepping.check.Startup;
import subdiff.stepping.data.Regularity;
import subdiff.stepping.data.SourceTerms;
import subdiff.stepping.data.TimeFactor;
import subdiff.stepping.modal.LanczosBases;
import subdiff.stepping.modal.ModalRun;
import subdiff.stepping.output.RunOutput;
import subdiff.stepping.output.Timeline;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.run.Run;
import subdiff.stepping.scheme.ConvolutionScheme;
import subdiff.stepping.scheme.Discretization;
import subdiff.stepping.scheme.Forcing;
import subdiff.stepping.scheme.GradedScheme;
import subdiff.stepping.scheme.Scheme;
import subdiff.stepping.scheme.StepGrid;
import subdiff.stepping.stepper.TimeStepper;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.SystemProperties;

/** Runs a scheme on given steps, on the first engine that reaches its tolerance. */
record FixedStepIntegrator(Scheme scheme) implements TimeIntegrator {
  /** A product of two weights of a shorter step could overflow. */
  private static final double SHORTEST_STEP = 1e-150;

  @Override
  public String name() {
    return scheme.label();
  }

  @Override
  public boolean takesSteps() {
    return true;
  }

  @Override
  public OptionalDouble expectedOrder(Regularity data) {
    return data.varyingOperator() || data.singularEnd()
        ? OptionalDouble.empty()
        : scheme.expectedOrder(data);
  }

  @Override
  public OptionalDouble expectedOrder(Regularity data, Problem problem, Run run) {
    boolean atWorstStep = run.stepTimes().length > 0;
    if (scheme instanceof GradedScheme graded
        && (atWorstStep || run.grading() > 1 || !(scheme instanceof ConvolutionScheme))) {
      return data.varyingOperator() || data.mixedOrders()
          ? OptionalDouble.empty()
          : graded.gradedOrder(data, problem.kernel().order(), run.grading(), atWorstStep);
    }
    return atWorstStep ? OptionalDouble.empty() : expectedOrder(data);
  }

  @Override
  public double[] stepTimes(Run run) {
    return IntStream.rangeClosed(1, run.steps()).mapToDouble(gridOf(run)::timeOf).toArray();
  }

  @Override
  public int startupSteps() {
    return scheme.startupSteps();
  }

  @Override
  public Startup startup(Run run, DiscreteSystem system) {
    return Startup.of(system, scheme.startupSteps(), scheme.order(), gridOf(run));
  }

  @Override
  public double resolution(Run run) {
    return run.end() / run.steps();
  }

  @Override
  public void check(Problem problem, Run run) {
    if (run.grading() > 1 && !(scheme instanceof GradedScheme)) {
      throw new InputException(
          "time.grading",
          name() + " needs uniform steps; use l1 or l2-1sigma, or remove the grading");
    }
    if (gridOf(run).timeOf(1) < SHORTEST_STEP * Math.max(1, run.end())) {
      throw new InputException(
          "time.grading",
          "with "
              + run.steps()
              + " steps the first would be below "
              + SHORTEST_STEP
              + " of the run; take a smaller power, or fewer steps");
    }
    SystemProperties properties = SystemProperties.of(problem);
    EngineChoice.candidates(run.engine(), properties);
    Discretization discretization = discretize(problem.kernel(), run);
    boolean corrected = discretization.corrections().length > 0;
    if (discretization.takesInitialOperator()
        && (!problem.hasOneOrder() || !problem.varying().isEmpty())) {
      throw new InputException(
          "time.scheme",
          name()
              + (problem.hasOneOrder()
                  ? " cannot take " + problem.varying().get(0).key() + " with t or u in it"
                  : " needs a single derivative with one order and no tempering")
              + "; use cn2, a bdf scheme or l1, or leave out steps and scheme");
    }
    if (corrected && properties.timeDependentOperator().isPresent()) {
      throw new InputException(
          "time.scheme",
          name() + " needs transfer coefficients that are constant in time; use cn2");
    }
    for (TimeFactor factor : TimeFactor.allOf(problem, run.end())) {
      if (corrected) {
        discretization.requireFinite(factor.start(), factor.formula(), 0);
      }
    }
  }

  @Override
  public String sharingKey(Problem problem, Run run) {
    if (EngineChoice.candidates(run.engine(), SystemProperties.of(problem))
        .contains(Engine.MODAL)) {
      return Engine.MODAL.label();
    }
    Discretization discretization = discretize(problem.kernel(), run);
    return discretization.scale()
            * discretization.convolution().map(weights -> weights.first(1)[0]).orElse(0.0)
        + " "
        + discretization.theta();
  }

  @Override
  public Outcome integrate(
      DiscreteSystem system,
      Run run,
      Startup startup,
      LanczosBases bases,
      Observables observables,
      Recorder recorder) {
    Discretization plain = discretize(system.kernel(), run);
    Discretization discretization = system.properties().linear() ? plain : plain.forNonlinear();
    SourceTerms sources = system.sources();
    List<String> warnings = StepWarnings.of(system, discretization, startup, run);
    Timeline timeline =
        Timeline.ofSteps(run, discretization.grid(), scheme.order(), sources.breakpoints());
    requireRoom(sources, run);
    Forcing forcing = new Forcing(system, discretization);
    RunOutput output =
        new RunOutput(
            system, timeline, observables, recorder, forcing.lifting(), forcing::liftingAt);
    Iterator<Engine> engines =
        EngineChoice.candidates(run.engine(), system.properties()).iterator();
    Engine engine = engines.next();
    ModalRun modal = new ModalRun(system, bases, output);
    if (engine == Engine.MODAL
        && !modal.withSteps(discretization, forcing, run.engine() == Engine.AUTO)) {
      engine = engines.next();
      if (run.engine() == Engine.MODAL) {
        warnings.add(
            "time.engine: the modal engine did not reach its tolerance, or ran short of memory;"
                + " the engine \"march\" was used instead");
      }
    }
    double shift = modal.lastShift();
    if (engine != Engine.MODAL) {
      TimeStepper stepper =
          new TimeStepper(
              system, discretization, forcing, output, engine == Engine.DIRECT, bases::clear);
      shift = stepper.run();
      stepper.regrowth().ifPresent(warnings::add);
      StepWarnings.ofOutgrowing(
              Math.max(stepper.outgrown(), forcing.lifting().outgrown() ? timeline.timeOf(1) : 0))
          .ifPresent(warnings::add);
    }
    StepWarnings.ofRinging(discretization, startup, run, output.ringing().lastTime())
        .ifPresent(warnings::add);
    Growth.ofSteps(system, bases, discretization).ifPresent(warnings::add);
    Rounding.ofCorrection(system, discretization, forcing.relativeCorrection())
        .ifPresent(warnings::add);
    warnings.addAll(system.warnings(run.tolerance()));
    return new Outcome(engine, warnings, Double.NaN, shift);
  }

  private static void requireRoom(SourceTerms sources, Run run) {
    int sequences = 6 + sources.loads().size() + 3 * sources.dirichletData().size();
    Memory.require(
        "time.steps",
        (long) Double.BYTES * run.steps() * sequences,
        "the forcing of " + run.steps() + " steps",
        "take fewer steps");
  }

  private Discretization discretize(MemoryKernel kernel, Run run) {
    return Discretization.of(scheme, kernel, gridOf(run));
  }

  private static StepGrid gridOf(Run run) {
    return new StepGrid(run.end(), run.steps(), run.grading());
  }
}
