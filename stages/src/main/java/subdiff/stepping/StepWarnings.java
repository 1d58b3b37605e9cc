package subdiff.stepping;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import subdiff.formula.Formula;
import subdiff.mesh.Mesh;
import subdiff.problem.Derivative;
import subdiff.problem.Problem;
import subdiff.stepping.check.Startup;
import subdiff.stepping.data.Regularity;
import subdiff.stepping.data.Times;
import subdiff.stepping.data.UnresolvedData;
import subdiff.stepping.run.Run;
import subdiff.stepping.scheme.Discretization;
import subdiff.stepping.scheme.Scheme;
import subdiff.stepping.scheme.StepGrid;
import subdiff.stepping.system.DiscreteSystem;

/** The warnings that a run earns by its steps. */
final class StepWarnings {
  private static final int MOST_LISTED = 24;

  /** With a smaller theta the fastest modes die within the start-up. */
  private static final double RINGING_THETA = 0.38;

  private StepWarnings() {}

  static List<String> of(
      DiscreteSystem system, Discretization discretization, Startup startup, Run run) {
    Scheme scheme = discretization.scheme();
    StepGrid grid = discretization.grid();
    List<String> warnings = new ArrayList<>();
    int settling = scheme.startupSteps();
    if (grid.steps() < settling) {
      warnings.add(
          "time.steps: "
              + scheme.label()
              + " needs at least "
              + settling
              + " steps before its start-up error has decayed, and "
              + grid.steps()
              + " are too few; take more steps or a scheme of lower order");
    }
    addUnsettledOutputs(
        startup, discretization, Times.union(run.times(), run.curves().times()), warnings);
    if (system.problem().flows() && !isStable(system, discretization)) {
      warnings.add(
          "time.scheme: "
              + scheme.label()
              + " is unstable for so fast a flow on steps this long, and may amplify its"
              + " errors without bound; use cn2 or bdf2, take more steps, or leave out"
              + " steps and scheme");
    }
    Mesh mesh = system.operators().mesh();
    boolean pointwise = discretization.takesValues();
    // The convolution smooths a short injection into a singularity, of which values lose the mass.
    Problem problem =
        pointwise
            ? system.problem().under(new Derivative.Caputo(Formula.ONE, Formula.ABSENT))
            : system.problem();
    warnings.addAll(
        UnresolvedData.warnings(
            mesh, problem, grid.end(), grid.steps(), grid.grading(), pointwise));
    if (pointwise
        && grid.grading() * (1 + Regularity.of(mesh, problem, grid.end()).lowestPower()) < 1) {
      warnings.add(
          "time.scheme: "
              + scheme.label()
              + " takes values of data that are singular in time, and converges very slowly;"
              + " use cn2");
    }
    return warnings;
  }

  /** For a run in which a flux last went up and down at this time. */
  static Optional<String> ofRinging(
      Discretization discretization, Startup startup, Run run, double time) {
    Scheme scheme = discretization.scheme();
    if (discretization.theta() < RINGING_THETA
        || time == 0
        || startup.ofFluxes(scheme.startupSteps(), run).covers(time)) {
      return Optional.empty();
    }
    return Optional.of(
        "time.scheme: up to t = "
            + (float) time
            + " a flux goes up and down from step to step, since "
            + scheme.label()
            + " barely damps the fastest modes near alpha = 1; use bdf2, or leave out steps and"
            + " scheme");
  }

  /** For a run in which a nonlinear term last outgrew a step at this time, or 0. */
  static Optional<String> ofOutgrowing(double time) {
    return time == 0
        ? Optional.empty()
        : Optional.of(
            "time.steps: up to t = "
                + (float) time
                + " the solution grows faster than a step can follow, so its rise is wrong;"
                + " take more steps, or leave out steps and scheme");
  }

  private static boolean isStable(DiscreteSystem system, Discretization discretization) {
    StepGrid grid = discretization.grid();
    double drift =
        DoubleStream.of(0.1, 0.37, 0.62, 1)
            .map(
                share ->
                    system
                        .operators()
                        .driftOf(
                            system
                                .frozenAt(system.initial().localMeans(), share * grid.end())
                                .stiffness()))
            .max()
            .orElseThrow();
    return discretization
        .scheme()
        .isStable(system.kernel().inUnitsOf(grid.stepSize()), drift / discretization.scale());
  }

  private static void addUnsettledOutputs(
      Startup startup, Discretization discretization, double[] outputTimes, List<String> warnings) {
    Scheme scheme = discretization.scheme();
    StepGrid grid = discretization.grid();

    List<Integer> unsettled = new ArrayList<>();
    Set<String> causes = new LinkedHashSet<>();
    for (int index = 0; index < outputTimes.length; index++) {
      double time = outputTimes[index];
      // A run that ends in its first start-up has the warning of too few steps.
      boolean early = time < startup.opening();
      if (startup.covers(time) && !(early && time == grid.end())) {
        unsettled.add(index);
        causes.add(early ? "the start" : "a sudden change in the data");
      }
    }
    if (!unsettled.isEmpty()) {
      warnings.add(
          "time.steps: t = "
              + listed(unsettled, outputTimes)
              + (unsettled.size() == 1 ? " lies" : " lie")
              + " within "
              + scheme.startupSteps()
              + " steps of "
              + String.join(" or of ", causes)
              + ", where the error of "
              + scheme.label()
              + " is large; take more steps"
              + (scheme.order() > 2 ? ", or cn2" : ""));
    }
  }

  /** The times with these indices. In a long list, consecutive ones are given as ranges. */
  private static String listed(List<Integer> indices, double[] times) {
    List<String> entries = new ArrayList<>();
    int next = 0;
    while (next < indices.size() && entries.size() < MOST_LISTED) {
      int first = next++;
      while (indices.size() > MOST_LISTED
          && next < indices.size()
          && indices.get(next) == indices.get(next - 1) + 1) {
        next++;
      }
      String range = " to " + (float) times[indices.get(next - 1)];
      entries.add(
          (float) times[indices.get(first)]
              + (next - first == 1 ? "" : range + " (" + (next - first) + " times)"));
    }
    if (next < indices.size()) {
      double last = times[indices.get(indices.size() - 1)];
      entries.add((indices.size() - next) + " more up to " + (float) last);
    }
    String last = entries.remove(entries.size() - 1);
    return entries.isEmpty() ? last : String.join(", ", entries) + " and " + last;
  }
}
