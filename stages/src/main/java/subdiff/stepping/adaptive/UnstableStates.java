package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import subdiff.core.Breakdown;
import subdiff.core.Numerals;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.adaptive.Preconditioners.Preconditioner;
import subdiff.stepping.data.TimeFactor;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.Operators;
import subdiff.stepping.system.VaryingOperator;

/**
 * Finds whether a nonlinear solution lies close to a state that is unstable, or that will be: the
 * tail of a front, or a population that has all but died out. Its smallest values then decide what
 * follows, and no norm shows their error until it is too late.
 */
final class UnstableStates {
  /** A solution this far from such a state, as a share of its size, leaves it in a few folds. */
  private static final double CLEAR = 1e-4;

  /** A distance that stays below this share of u for so many folds began in its rounding. */
  private static final double NEAR_ROUNDING = 1e-9;

  private static final double FOLDS_FROM_ROUNDING = 7;

  /** The rest of the run is looked at in so many spans. */
  private static final int SPANS = 16;

  /** Factors in time are integrated once, over so many even parts of the run. */
  private static final int PARTS = 512;

  /** No double is smaller by more folds. */
  private static final double MOST_FOLDS = 700;

  private final DiscreteSystem system;
  private final Operators operators;
  private final double end;
  private final double[][] integrals;

  /** The rate of the step in hand, if the distance from the state is little more than rounding. */
  private double rateInRounding;

  /**
   * The folds that have grown on end from such a distance, and the time by which they were too
   * many.
   */
  private double foldsInRounding;

  private double lostAt;

  UnstableStates(DiscreteSystem system, double end) {
    this.system = system;
    this.operators = system.operators();
    this.end = end;
    this.integrals =
        system.varying() == null
                || system.properties().linear()
                || system.properties().timeDependentOperator().isEmpty()
            ? new double[0][]
            : system.varying().factors().stream()
                .map(factor -> integralsOf(factor, end))
                .toArray(double[][]::new);
  }

  /**
   * The e-folds per time that the steps must follow for that; 0 if there is no such state.
   *
   * @param peak the largest L2 norm so far
   */
  double rateAt(double time, GalerkinSolution solution, Preconditioner factor, double peak) {
    VaryingOperator varying = system.varying();
    if (varying == null || factor.jacobian() == null || system.properties().linear()) {
      return 0;
    }
    double size =
        Math.max(
            VectorKernels.maxAbs(solution.latest()),
            peak / Math.sqrt(Arrays.stream(system.volumes()).sum()));
    double present = factor.persistence().instability();
    rateInRounding = 0;
    if (present > 0) {
      double[] pace = solution.pace();
      VectorKernels.multiply(pace, 1, operators.lumpedMass());
      double[] distances =
          distances(pace, factor.jacobian().columnSums(), present, factor.solver());
      noteRounding(distances, solution.latest(), present);
      present = isClose(distances, size) ? present : 0;
    }
    return system.properties().timeDependentOperator().isEmpty()
        ? present
        : Math.max(present, rateAhead(varying, time, solution.latest(), factor.solver(), size));
  }

  /** Takes note that the step in hand was taken. */
  void noteTaken(Slab slab) {
    foldsInRounding =
        rateInRounding == 0 || slab.start() == 0
            ? 0
            : foldsInRounding + rateInRounding * slab.width();
    lostAt = lostAt == 0 && foldsInRounding > FOLDS_FROM_ROUNDING ? slab.end() : lostAt;
  }

  /** A sentence for the user, if rounding has decided what follows. */
  Optional<String> doubt() {
    return lostAt == 0
        ? Optional.empty()
        : Optional.of(
            "By t = "
                + Numerals.rounded(lostAt, 2)
                + " the solution has lain within rounding of an unstable state for so long"
                + " that rounding decides when it leaves, and all later values may be"
                + " wrong; write the equation for the difference from that state");
  }

  void save(List<double[]> state) {
    state.add(new double[] {foldsInRounding, lostAt});
  }

  void restore(Iterator<double[]> state) {
    double[] row = state.next();
    foldsInRounding = row[0];
    lostAt = row[1];
  }

  // The present field stands for the later ones, as it does where it is close to a steady state.
  private double rateAhead(
      VaryingOperator varying, double time, double[] field, LinearSolver solver, double size) {
    double span = (end - time) / SPANS;
    double folds = 0;
    double fastest = 0;
    double soonest = 0;
    VaryingOperator.Linearisation strongest = null;
    for (int index = 0; index < SPANS; index++) {
      double from = time + index * span;
      VaryingOperator.Linearisation ahead;
      double growth;
      try {
        ahead = varying.at(field, from, span / 2, term -> meanOf(term, from, from + span));
        growth = largestGrowth(ahead.columnSums());
      } catch (Breakdown e) {
        // By then the solution may have left the values at which a formula fails.
        continue;
      }
      folds += growth > 0 ? span / system.kernel().timeAt(growth) : 0;
      soonest = index == 0 ? folds / span : soonest;
      if (growth > fastest) {
        fastest = growth;
        strongest = ahead;
      }
    }
    if (strongest == null || !StepControl.isLongGrowth(folds)) {
      return 0;
    }
    double rate =
        Persistence.instability(
            system, operators.stiffness().plus(1, strongest.jacobian()), solver, fastest);
    if (rate == 0) {
      return 0;
    }
    double[] load = new double[field.length];
    strongest.addValue(1, load);
    Arrays.setAll(load, vertex -> Math.abs(load[vertex]));
    double[] distances = distances(load, strongest.columnSums(), rate, solver);
    noteRounding(distances, field, soonest);
    // The part of a tail that matters falls by those folds over the whole run.
    return isClose(distances, size) ? Math.min(rate, 2 * Math.min(folds, MOST_FOLDS) / end) : 0;
  }

  private void noteRounding(double[] distances, double[] field, double rate) {
    if (IntStream.range(0, field.length)
        .anyMatch(vertex -> distances[vertex] < NEAR_ROUNDING * Math.abs(field[vertex]))) {
      rateInRounding = Math.max(rateInRounding, rate);
    }
  }

  private static double[] integralsOf(TimeFactor factor, double end) {
    double[] sums = new double[PARTS + 1];
    for (int part = 0; part < PARTS; part++) {
      sums[part + 1] =
          sums[part] + factor.profile().mean(part * end / PARTS, (part + 1) * end / PARTS);
    }
    return sums;
  }

  /** Over the parts that a span touches. */
  private double meanOf(int term, double from, double to) {
    int first = Math.min(PARTS - 1, (int) (from / end * PARTS));
    int last = Math.max(first + 1, Math.min(PARTS, (int) Math.ceil(to / end * PARTS)));
    return (integrals[term][last] - integrals[term][first]) / (last - first);
  }

  private double largestGrowth(double[] slopes) {
    double growth = 0;
    for (int vertex = 0; vertex < slopes.length; vertex++) {
      growth = Math.max(growth, growthAt(vertex, slopes) / operators.lumpedMass()[vertex]);
    }
    return growth;
  }

  private double growthAt(int vertex, double[] slopes) {
    return -operators.stiffness().columnSums()[vertex] - slopes[vertex];
  }

  /**
   * How far the solution is from the state at each vertex that grows, by the load that drives it. A
   * solve averages that over the length of diffusion, so a mere crossing of the state does not
   * count.
   */
  private double[] distances(double[] drive, double[] slopes, double rate, LinearSolver solver) {
    double[] nearby = averaged(drive, solver);
    double[] whole = averaged(operators.lumpedMass().clone(), solver);
    double scale = system.kernel().scaleAt(1 / rate);
    Arrays.setAll(
        nearby,
        vertex ->
            growthAt(vertex, slopes) > 0 && whole[vertex] > 0
                ? nearby[vertex] / whole[vertex] / scale
                : Double.POSITIVE_INFINITY);
    return nearby;
  }

  private static boolean isClose(double[] distances, double size) {
    return Arrays.stream(distances).anyMatch(distance -> distance <= CLEAR * size);
  }

  private double[] averaged(double[] load, LinearSolver solver) {
    solver.solve(load, load);
    return operators.withoutDirichlet(
        operators.mass().times(Arrays.stream(load).map(Math::abs).toArray()));
  }
}
