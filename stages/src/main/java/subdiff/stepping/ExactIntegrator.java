package subdiff.stepping;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import subdiff.core.InputException;
import subdiff.linalg.NotPositiveDefiniteException;
import subdiff.observable.Observables;
import subdiff.problem.Problem;
import subdiff.stepping.check.Startup;
import subdiff.stepping.data.TimeFactor;
import subdiff.stepping.modal.ExactResponse;
import subdiff.stepping.modal.LanczosBases;
import subdiff.stepping.modal.ModalRun;
import subdiff.stepping.output.RunOutput;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.run.Run;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.SystemProperties;

/**
 * Takes no steps: reduces the system to scalar modes, and solves each by Laplace inversion. If that
 * misses a tolerance that the run has, the adaptive scheme takes over.
 */
final class ExactIntegrator implements TimeIntegrator {
  /** Steps would not do better than this error. */
  private static final double HOPELESS = 1e-11;

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public boolean takesSteps() {
    return false;
  }

  @Override
  public double resolution(Run run) {
    return 1e-9 * run.end();
  }

  @Override
  public void check(Problem problem, Run run) {
    Optional<String> obstacle = EngineChoice.obstacleToModes(SystemProperties.of(problem));
    if (obstacle.isPresent()) {
      throw new InputException(
          "time.scheme",
          "the solution that is exact in time needs data that separate, and "
              + obstacle.get()
              + "; use the scheme \"adaptive\", or compare with the previous run");
    }
    TimeFactor.allOf(problem, run.end());
  }

  @Override
  public String sharingKey(Problem problem, Run run) {
    return Engine.MODAL.label();
  }

  @Override
  public Outcome integrate(
      DiscreteSystem system,
      Run run,
      Startup startup,
      LanczosBases bases,
      Observables observables,
      Recorder recorder) {
    RunOutput output = new RunOutput(system, run, observables, recorder);
    ModalRun modal = new ModalRun(system, bases, output);
    OptionalDouble error = modal.exactly();
    if (error.isEmpty()) {
      requireNoOverflow(system, run);
    }
    if (run.tolerance() > 0 && error.orElse(1) > Math.max(run.tolerance(), HOPELESS)) {
      recorder.restart();
      bases.clear();
      return TimeIntegrators.ADAPTIVE.integrate(system, run, startup, bases, observables, recorder);
    }
    if (error.isEmpty()) {
      throw new InputException(
          "time.scheme",
          "the solution that is exact in time did not converge on a basis of "
              + ModalRun.LARGEST_BASIS
              + " vectors, or in the memory there is; leave out snapshots just after a jump, or use"
              + " the scheme \"adaptive\"");
    }
    List<String> warnings = new ArrayList<>(system.warnings(run.tolerance()));
    if (error.getAsDouble() > run.promisedError()) {
      warnings.add(AdaptiveIntegrator.shortfall(run, error.getAsDouble(), ""));
    }
    return new Outcome(Engine.MODAL, warnings, error.getAsDouble(), modal.lastShift());
  }

  // A + shift M is indefinite exactly if a mode grows faster than the shift allows.
  private static void requireNoOverflow(DiscreteSystem system, Run run) {
    double shift = system.kernel().scaleAt(run.end() / ExactResponse.MOST_FOLDS);
    try {
      system.operators().solver(shift);
    } catch (NotPositiveDefiniteException e) {
      throw new InputException(
          "equation",
          "the solution overflows before t = "
              + (float) run.end()
              + "; check the sign of the reaction, or shorten the run");
    }
  }
}
