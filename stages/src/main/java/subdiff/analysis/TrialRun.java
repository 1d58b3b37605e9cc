package subdiff.analysis;

import java.util.Map;
import java.util.Optional;
import subdiff.core.InputException;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.mesh.Refinement;
import subdiff.model.Model;
import subdiff.norm.Norms;
import subdiff.observable.CurveRequests;
import subdiff.problem.Problem;
import subdiff.stepping.TimeIntegrators;
import subdiff.stepping.run.CurveTimes;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Run;

/**
 * A run, made again in memory with more steps or on finer meshes while an allowance of work lasts.
 * Work is counted in cells times steps, not in seconds, so that every machine gets the same notes.
 */
final class TrialRun {
  /** Assembling and factoring cost about as much as this many steps. */
  private static final int SETUP_STEPS = 100;

  /** What a step costs beside its cells, in cells. */
  private static final int STEP_CELLS = 200;

  private static final int NON_SEPARABLE_COST = 5;
  private static final int MOST_REFINEMENTS = 6;

  /** A scheme that chooses its own steps costs about as much as this many. */
  private static final int CHOSEN_STEPS = 1000;

  /** Its tolerance in a trial, unless that of the case is smaller. */
  private static final double TIGHT = 1e-9;

  private final Problem problem;
  private final RunLabel origin;
  private final Moment moment;
  private final boolean adaptive;
  private final double trialTolerance;
  private double tolerance;
  private double allowance;
  private Mesh mesh;
  private double[] field;
  private int steps;
  private int refinements;

  TrialRun(
      Solutions solutions,
      RunLabel origin,
      Moment moment,
      Mesh mesh,
      double[] field,
      double allowance) {
    problem = solutions.problem(origin);
    steps = moment.steps();
    tolerance = solutions.timing(origin).tolerance();
    adaptive = steps == 0 && !origin.scheme().equals(TimeIntegrators.EXACT.name());
    trialTolerance = adaptive ? Math.min(TIGHT, tolerance) : 0;
    this.moment = moment;
    this.origin = origin;
    this.mesh = mesh;
    this.field = field;
    boolean separable = problem.terms().stream().allMatch(term -> term.product().isSeparable());
    this.allowance = separable ? allowance : allowance / NON_SEPARABLE_COST;
  }

  Mesh mesh() {
    return mesh;
  }

  /** At the moment that is judged. */
  double[] field() {
    return field;
  }

  /** The error in L2 that the tolerance of a run without steps allows. */
  double tolerated() {
    return tolerance == 0 ? 0 : tolerance * Norms.of(mesh, field).l2();
  }

  /** 0 once the run is exact in time, or if it keeps a tolerance. */
  int steps() {
    return steps;
  }

  /** As a {@link RunLabel} counts it, over the whole run. */
  double resolution(Direction direction) {
    return direction == Direction.TIME
        ? (double) steps * origin.steps() / moment.steps()
        : Math.scalb(origin.resolution(direction), refinements);
  }

  /** Drops the error in time, or most of it, if the data allow it, and returns the change in L2. */
  Optional<Double> makeExactInTime() {
    return moveTo(false, 0);
  }

  /** Halves the steps or the cells, if that is affordable, and returns the change in L2. */
  Optional<Double> refine(Direction direction) {
    if (direction == Direction.SPACE) {
      return refinements < MOST_REFINEMENTS ? moveTo(true, steps) : Optional.empty();
    }
    boolean allowed = steps > 0 && steps >> MOST_REFINEMENTS < moment.steps();
    return allowed ? moveTo(false, 2 * steps) : Optional.empty();
  }

  private Optional<Double> moveTo(boolean finer, int count) {
    double cells = Math.scalb((double) mesh.cellCount(), finer ? mesh.dimension() : 0);
    double work = (cells + STEP_CELLS) * (SETUP_STEPS + (double) (adaptive ? CHOSEN_STEPS : count));
    if (work > allowance) {
      return Optional.empty();
    }
    try {
      Mesh next = finer ? Refinement.refine(mesh) : mesh;
      String scheme = count == 0 && !adaptive ? TimeIntegrators.EXACT.name() : origin.scheme();
      Run run =
          new Run(
              scheme,
              count,
              count == 0 ? 1 : moment.grading(),
              trialTolerance,
              Engine.AUTO,
              new double[] {moment.time()},
              CurveTimes.OF_INTEGRATOR,
              new double[0]);
      Model model = new Model(next, problem, CurveRequests.NONE);
      double[] result = model.evaluate(Map.of("alpha", origin.alpha()), run).snapshots().get(0);
      double change = distance(next, result, finer ? Refinement.prolong(mesh, field) : field);
      allowance -= work;
      mesh = next;
      field = result;
      steps = count;
      tolerance = trialTolerance;
      refinements += finer ? 1 : 0;
      return Optional.of(change);
    } catch (InputException e) {
      // The case did not ask for this run, so its refusal only leaves the evidence incomplete.
      return Optional.empty();
    }
  }

  static double distance(Mesh mesh, double[] field, double[] other) {
    return Norms.of(mesh, VectorKernels.difference(field, other)).l2();
  }
}
