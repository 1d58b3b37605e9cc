package subdiff.stepping.data;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import subdiff.formula.Formula;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.problem.Term;
import subdiff.signal.Piece;

/**
 * How rough a problem's sources and boundary data are in time, as measured on their formulas.
 *
 * @param lowestPower mu of the worst singularity t^mu, at the start or later; 0 if there is none
 * @param smooth whether there is no jump, no kink and no power below 1
 * @param smoothAfterStart the same, but for what happens at t = 0 itself
 * @param jumps whether the data jump after t = 0
 * @param singularEnd whether the data have a power below 1 at the end time itself
 * @param varyingOperator whether the operator depends on t or on u
 * @param mixedOrders whether the derivative is other than one of Caputo
 */
public record Regularity(
    double lowestPower,
    boolean smooth,
    boolean smoothAfterStart,
    boolean jumps,
    boolean singularEnd,
    boolean varyingOperator,
    boolean mixedOrders) {

  /** Closer to a breakpoint than any smooth change can be seen, as a share of the run. */
  private static final double NEAR = 1e-100;

  /** The regularity from t = 0 to the end, wherever on the mesh the data are worst. */
  public static Regularity of(Mesh mesh, Problem problem, double end) {
    Regularity worst =
        new Regularity(
            0,
            true,
            true,
            false,
            false,
            !problem.timeDependentRobin().isEmpty() || !problem.varying().isEmpty(),
            !problem.hasOneOrder());
    for (Term term : problem.terms()) {
      List<TimeFactor> factors = ActivePoints.factorsOf(mesh, problem, term, end);
      if (factors.isEmpty()) {
        worst = worst.and(new Regularity(0, false, false, false, false, false, false));
      }
      for (TimeFactor factor : factors) {
        worst = worst.and(of(factor, singularTimes(term, factor, end), end));
      }
    }
    return worst;
  }

  /** The power mu, from -1 to 0, with which a function of the offset starts. */
  static double powerAfter(DoubleUnaryOperator function, double end) {
    double ratio = function.applyAsDouble(NEAR * NEAR * end) / function.applyAsDouble(NEAR * end);
    double power = Math.rint(1e6 * Math.log(ratio) / Math.log(NEAR)) / 1e6;
    return power < 0 && power > -1 ? power : 0;
  }

  // A singularity that moves reaches each point at its own time, and leaves the load bounded.
  private static double[] singularTimes(Term term, TimeFactor factor, double end) {
    if (term.product().isSeparable() || term.role() == Term.Role.DIRICHLET) {
      return factor.breakpoints();
    }
    Formula inner = NonSeparableTerm.innermost(term.product().space());
    return term.product().time().times(inner).until(end).breakpoints(end);
  }

  private static Regularity of(TimeFactor factor, double[] singularTimes, double end) {
    double power = 0;
    for (int i = 0; i < singularTimes.length - 1; i++) {
      double time = singularTimes[i];
      power = Math.min(power, powerAfter(offset -> factor.at(time, offset), end));
    }
    boolean jumps = false;
    boolean smooth = true;
    for (int i = 1; i < factor.breakpoints().length - 1 && !jumps; i++) {
      jumps = factor.jumpsAt(i);
      smooth &= !factor.bendsAt(i);
    }
    boolean later = smooth && !jumps;
    boolean singularEnd = false;
    for (Piece piece : factor.profile().pieces()) {
      if (piece.width() < 0x1p-24 * end || piece.isProjection()) {
        smooth = false;
        later &= piece.origin() == 0;
        singularEnd |= piece.origin() == end;
      }
    }
    return new Regularity(power, smooth && !jumps, later, jumps, singularEnd, false, false);
  }

  private Regularity and(Regularity other) {
    return new Regularity(
        Math.min(lowestPower, other.lowestPower),
        smooth && other.smooth,
        smoothAfterStart && other.smoothAfterStart,
        jumps || other.jumps,
        singularEnd || other.singularEnd,
        varyingOperator || other.varyingOperator,
        mixedOrders || other.mixedOrders);
  }
}
