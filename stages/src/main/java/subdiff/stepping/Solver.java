package subdiff.stepping;

import java.util.ArrayList;
import java.util.List;
import subdiff.assembly.SpatialSystem;
import subdiff.core.Memo;
import subdiff.formula.Range;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.observable.Observables;
import subdiff.problem.Problem;
import subdiff.stepping.check.CurveLayers;
import subdiff.stepping.check.DataBounds;
import subdiff.stepping.check.Growth;
import subdiff.stepping.check.Rounding;
import subdiff.stepping.check.SolutionMonitor;
import subdiff.stepping.check.Startup;
import subdiff.stepping.modal.LanczosBases;
import subdiff.stepping.run.LinearMethod;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.run.Run;
import subdiff.stepping.spatial.SpaceError;
import subdiff.stepping.spatial.SpaceEstimator;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.InitialValue;
import subdiff.stepping.system.LinearMethods;
import subdiff.stepping.system.Operators;

/**
 * Solves runs on one assembled system. Runs share factorisations and Lanczos bases, and may come
 * from several threads. A run's result does not depend on which others are made.
 */
public final class Solver {
  private static final int KEPT_BOUNDS = 64;

  private final Operators operators;
  private final InitialValue initial;
  private final LanczosBases bases;
  private final SpaceEstimator space;
  private final Memo<Observables, CurveLayers> curves = new Memo<>(2);
  private final Memo<List<Object>, Range> bounds = new Memo<>(KEPT_BOUNDS);

  public Solver(Mesh mesh, SpatialSystem system) {
    this(mesh, system, new LinearMethods(mesh, LinearMethod.DIRECT));
  }

  /** Shares the ordering of its unknowns with other systems on the same mesh. */
  public Solver(Mesh mesh, SpatialSystem system, LinearMethods methods) {
    this.operators = new Operators(mesh, system, methods);
    this.initial = new InitialValue(operators);
    this.bases = new LanczosBases(operators);
    this.space = new SpaceEstimator(operators);
  }

  public SpatialSystem system() {
    return operators.system();
  }

  /** Solves one run of a problem whose {@linkplain Problem#inSpace part in space} was assembled. */
  public Outcome solve(Problem problem, Run run, Observables observables, Recorder recorder) {
    TimeIntegrator integrator = TimeIntegrators.named(run.scheme());
    integrator.check(problem, run);
    DiscreteSystem system =
        DiscreteSystem.of(problem, operators, initial, run.end(), integrator.resolution(run));
    Startup startup = integrator.startup(run, system);
    Range range = bounds.get(List.of(problem, run.end()), () -> DataBounds.of(system, run.end()));
    CurveLayers watched =
        system.isFrozen()
            ? curves.get(observables, () -> new CurveLayers(operators, initial, observables))
            : new CurveLayers(frozenAtStart(system, run), initial, observables);
    SolutionMonitor monitor =
        new SolutionMonitor(
            system,
            run,
            range,
            startup,
            observables.fluxes().isEmpty()
                ? startup
                : startup.ofFluxes(integrator.startupSteps(), run),
            watched,
            recorder);
    Outcome outcome = integrator.integrate(system, run, startup, bases, watched.all(), monitor);
    List<String> warnings = new ArrayList<>(observables.warnings());
    warnings.addAll(outcome.warnings());
    Rounding.ofOperator(system, run.end()).ifPresent(warnings::add);
    Growth.ofRounding(system, bases, run.end(), VectorKernels.maxAbs(monitor.lastField()))
        .ifPresent(warnings::add);
    monitor.warning().ifPresent(warnings::add);
    warnings.addAll(monitor.fluxWarnings());
    if (system.varying() != null) {
      system
          .varying()
          .pecletWarning(initial.localMeans(), monitor.lastField())
          .ifPresent(warnings::add);
    }
    Outcome solved =
        new Outcome(
            outcome.engine(),
            warnings,
            outcome.timeError(),
            Double.NaN,
            outcome.shift(),
            outcome.chosenSteps());
    return recorder.wantsSpaceError() && run.estimatesSpace(!observables.isEmpty())
        ? withSpaceError(system, run, monitor.lastField(), solved)
        : solved;
  }

  /** Adds the estimate in space to a run that has none, from its last field. */
  public Outcome withSpaceError(Problem problem, Run run, double[] field, Outcome outcome) {
    double resolution = TimeIntegrators.named(run.scheme()).resolution(run);
    return withSpaceError(
        DiscreteSystem.of(problem, operators, initial, run.end(), resolution), run, field, outcome);
  }

  private Operators frozenAtStart(DiscreteSystem system, Run run) {
    double early = 1e-3 * run.end();
    double[] field = operators.withoutDirichlet(initial.localMeans());
    system.sources().addDirichlet(early, field);
    return system.frozenAt(field, early);
  }

  private Outcome withSpaceError(DiscreteSystem system, Run run, double[] field, Outcome outcome) {
    double scale = system.kernel().scaleAt(run.end());
    SpaceError error;
    if (system.isFrozen() && system.properties().symmetric()) {
      // With a changing Robin term, the run's own factor was of another matrix.
      error =
          space.of(
              system,
              run.end(),
              field,
              outcome.shift() > 0 && system.robin() == null
                  ? outcome.shift()
                  : scale + operators.growthBound());
    } else {
      Operators frozen = system.frozenAt(field, run.end());
      error =
          new SpaceEstimator(
                  frozen.with(
                      frozen.mass(),
                      frozen.stiffness().withSums(sum -> Math.max(0, sum)),
                      frozen.system().initialLoad()))
              .of(system, run.end(), field, scale);
    }
    return outcome.withSpaceError(error.relative(), error.warning());
  }
}
