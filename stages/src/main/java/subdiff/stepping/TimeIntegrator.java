package subdiff.stepping;

import java.util.OptionalDouble;
import subdiff.observable.Observables;
import subdiff.problem.Problem;
import subdiff.stepping.check.Startup;
import subdiff.stepping.data.Regularity;
import subdiff.stepping.modal.LanczosBases;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.run.Run;
import subdiff.stepping.system.DiscreteSystem;

/** A way to carry a discrete system through time. {@link TimeIntegrators} lists them. */
public interface TimeIntegrator {
  /** The value of {@code time.scheme} that selects it. */
  String name();

  /** Whether a run must say how many steps to take. */
  boolean takesSteps();

  /** The order in the step, at a fixed time, that theory gives for such data, if it gives one. */
  default OptionalDouble expectedOrder(Regularity data) {
    return OptionalDouble.empty();
  }

  /** The same for one run: on its steps, and at the worst of them if it keeps their fields. */
  default OptionalDouble expectedOrder(Regularity data, Problem problem, Run run) {
    return OptionalDouble.empty();
  }

  /** The steps that the error of the start, or of a jump in the data, needs to die down. */
  default int startupSteps() {
    return 0;
  }

  /** The times of a run at which that error is large. */
  default Startup startup(Run run, DiscreteSystem system) {
    return new Startup(system.sources(), 0, 0, new double[0]);
  }

  /** The times of a run's steps, from step 1; none if it chooses its own. */
  default double[] stepTimes(Run run) {
    return new double[0];
  }

  /** The shortest time that it resolves in this run. */
  double resolution(Run run);

  /** Throws the input errors of a run that can be found without a mesh. */
  void check(Problem problem, Run run);

  /** Runs of one system with equal keys share a factorisation, as far as can be told beforehand. */
  String sharingKey(Problem problem, Run run);

  /**
   * Computes a run that has passed {@link #check}, and hands its output to the recorder.
   *
   * @param startup what {@link #startup} gave for this run
   */
  Outcome integrate(
      DiscreteSystem system,
      Run run,
      Startup startup,
      LanczosBases bases,
      Observables observables,
      Recorder recorder);
}
