package subdiff.stepping;

import java.util.ArrayList;
import java.util.List;
import subdiff.core.Numerals;
import subdiff.observable.Observables;
import subdiff.problem.Problem;
import subdiff.stepping.adaptive.AdaptiveRun;
import subdiff.stepping.check.Growth;
import subdiff.stepping.check.Startup;
import subdiff.stepping.data.TimeFactor;
import subdiff.stepping.modal.LanczosBases;
import subdiff.stepping.output.RunOutput;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.run.Run;
import subdiff.stepping.system.DiscreteSystem;

/** Chooses its own steps, to a tolerance, for any problem. */
final class AdaptiveIntegrator implements TimeIntegrator {
  /** Growth by e to this power overflows, even if it begins late in the run. */
  private static final double MOST_FOLDS = 1e4;

  @Override
  public String name() {
    return "adaptive";
  }

  @Override
  public boolean takesSteps() {
    return false;
  }

  /** Only a front inside a convolution is followed on a fixed scale, by cubics. */
  @Override
  public double resolution(Run run) {
    return run.end() * Math.max(1e-4, Math.sqrt(run.promisedError()));
  }

  @Override
  public void check(Problem problem, Run run) {
    TimeFactor.allOf(problem, run.end());
  }

  @Override
  public String sharingKey(Problem problem, Run run) {
    return name() + " " + problem.kernel();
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
    double rate = Growth.rate(system, bases, run.end());
    double growth = rate == 0 ? 0 : 1 / system.kernel().timeAt(rate);
    if (growth * run.end() > MOST_FOLDS && system.robin() == null && system.isFrozen()) {
      throw RunOutput.overflowBefore(run.end());
    }
    AdaptiveRun.Reached reached = new AdaptiveRun(system, output, resolution(run), growth).solve();
    List<String> warnings = new ArrayList<>(system.warnings(run.tolerance()));
    warnings.addAll(reached.warnings());
    if (reached.error() > run.promisedError()) {
      warnings.add(shortfall(run, reached.error(), " at t = " + Numerals.rounded(reached.time())));
    }
    return new Outcome(
        Engine.MARCH, warnings, reached.error(), Double.NaN, reached.shift(), reached.steps());
  }

  /** The warning for a run that has missed its tolerance. */
  static String shortfall(Run run, double error, String when) {
    return "time.tolerance: "
        + Numerals.exact(run.promisedError())
        + " was not reached: the relative error in time is about "
        + Numerals.rounded(error, 2)
        + when
        + ". Rounding, data that are singular at that time, or an unstable solution allow"
        + " no better;"
        + " ask for a larger tolerance, or move that output time";
  }
}
