package subdiff.stepping.system;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import subdiff.core.Breakdown;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.NotPositiveDefiniteException;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.VectorKernels;

/**
 * Solves {@code B z + N(t, gain z + offset) / gain = load} for a matrix B, by Newton's method. A
 * factored Jacobian serves from solve to solve, for as long as the iteration converges quickly with
 * it.
 */
public final class NewtonIteration {
  private static final int MOST_ITERATIONS = 300;

  /**
   * A change, as a share of u, that ends the iteration; and one that does if it no longer falls.
   */
  private static final double CONVERGED = 1e-13;

  private static final double ROUNDING = 1e-10;

  /** The Jacobian is made anew if a change is above this share of the one before. */
  private static final double SLOW = 0.1;

  private final Operators operators;
  private final VaryingOperator varying;

  /** The Jacobian's entries and column sums. */
  private final double[] entries;

  private final double[] sums;

  /** 1 once there is a Jacobian. Like the next it is an array, which a checkpoint can fill. */
  private final double[] hasJacobian = {0};

  private final double[] outgrown = {0};

  private OperatorMatrix base;
  private @Nullable FactoredJacobian factored;

  public NewtonIteration(Operators operators, VaryingOperator varying, OperatorMatrix base) {
    this.operators = operators;
    this.varying = varying;
    this.base = base;
    this.entries = new double[operators.mass().values().length];
    this.sums = new double[operators.size()];
  }

  public void setBase(OperatorMatrix matrix) {
    base = matrix;
    factored = null;
  }

  /** The live arrays that a checkpoint must hold. */
  public List<double[]> state() {
    return List.of(entries, sums, hasJacobian, outgrown);
  }

  /** The last time at which the solution grew faster than B allows for, or 0. */
  public double outgrown() {
    return outgrown[0];
  }

  /**
   * Improves z, which is 0 at the Dirichlet vertices, until it solves the step between two times.
   *
   * @throws Breakdown if there is none that the iteration can find
   */
  public void solve(
      double[] load, double gain, double[] offset, double earlier, double time, double[] z) {
    double[] start = offset.clone();
    VectorKernels.add(start, gain, z, 0, z.length);
    double[] change = new double[z.length];
    double last = Double.POSITIVE_INFINITY;
    boolean renew = hasJacobian[0] == 0;
    Breakdown trouble = null;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] field = offset.clone();
      VectorKernels.add(field, gain, z, 0, z.length);
      VaryingOperator.Linearisation present;
      try {
        varying.terms().requireNoPoleBetween(start, field, time);
        present = varying.before(field, time, earlier);
      } catch (Breakdown e) {
        // Half of the last change may stay where the formulas are defined.
        trouble = e;
        VectorKernels.scale(change, 0.5);
        VectorKernels.add(z, -1, change, 0, z.length);
        renew = true;
        continue;
      }
      FactoredJacobian factor = renew ? renew(present, time) : factor(present, time);
      change = factor.jacobian().times(z);
      VectorKernels.add(change, 1, load, 0, z.length);
      present.addValue(-1 / gain, change);
      factor.solver().solve(change, change);
      VectorKernels.add(change, -1, z, 0, z.length);
      double size = VectorKernels.maxAbs(change);
      double scale = Math.max(VectorKernels.maxAbs(field), VectorKernels.maxAbs(z));
      if (!Double.isFinite(size)) {
        break;
      }
      boolean done = size <= CONVERGED * scale || (size <= ROUNDING * scale && size > last / 2);
      if (done || renew || size < last) {
        VectorKernels.add(z, 1, change, 0, z.length);
      }
      if (done) {
        return;
      }
      renew = size > SLOW * last;
      last = size;
    }
    throw trouble != null
        ? trouble
        : new Breakdown(
            "time.steps",
            "Newton's method finds no solution of the next step. The solution blows up, or"
                + " the step is too long for how fast it changes; take more steps, or leave"
                + " out steps and scheme to follow it");
  }

  private FactoredJacobian factor(VaryingOperator.Linearisation present, double time) {
    try {
      return factored == null ? factorState() : factored;
    } catch (NotPositiveDefiniteException e) {
      return renew(present, time);
    }
  }

  private FactoredJacobian renew(VaryingOperator.Linearisation present, double time) {
    OperatorMatrix jacobian = present.jacobian();
    System.arraycopy(jacobian.entries().values(), 0, entries, 0, entries.length);
    System.arraycopy(jacobian.columnSums(), 0, sums, 0, sums.length);
    hasJacobian[0] = 1;
    try {
      return factorState();
    } catch (NotPositiveDefiniteException e) {
      // Newton's step would lead against the growth, to a root that the solution never reaches.
      outgrown[0] = time;
      Arrays.setAll(sums, vertex -> Math.abs(sums[vertex]));
      OperatorMatrix frozen = present.frozen();
      System.arraycopy(frozen.entries().values(), 0, entries, 0, entries.length);
      try {
        return factorState();
      } catch (NotPositiveDefiniteException again) {
        throw new Breakdown(
            "time.steps",
            "the equations of the next step are not positive definite, as when a"
                + " diffusivity turns negative or growth outruns the step; take more steps,"
                + " or leave out steps and scheme");
      }
    }
  }

  private FactoredJacobian factorState() {
    OperatorMatrix jacobian = varying.jacobianOf(entries, sums);
    factored = new FactoredJacobian(jacobian, operators.method().solverFor(base.plus(1, jacobian)));
    return factored;
  }

  private record FactoredJacobian(OperatorMatrix jacobian, LinearSolver solver) {}
}
