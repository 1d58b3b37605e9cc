package subdiff.stepping;

import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.problem.Problem;
import subdiff.problem.Term;
import subdiff.signal.Piece;

/**
 * How rough a problem's sources and boundary data are in time, as measured on their formulas.
 *
 * @param lowestPower mu of the worst singularity t^mu, at the start or later; 0 if there is none
 * @param smooth whether there is no jump and no power below 1
 * @param jumps whether the data jump after t = 0
 */
public record Regularity(
    double lowestPower, boolean smooth, boolean jumps, boolean varyingTransfer) {

  /** Where a factor that does not separate is looked at. No place is special here. */
  private static final double[] SOME_POINT = {0.3719, 0.4177, 0.4391};

  /** Closer to a breakpoint than any smooth change can be seen, as a share of the run. */
  private static final double NEAR = 1e-100;

  /** The regularity from t = 0 to the end. */
  public static Regularity of(Problem problem, double end) {
    Regularity worst = new Regularity(0, true, false, problem.hasVaryingTransfer());
    for (Term term : problem.terms()) {
      Formula time = term.product().time();
      if (term.product().isSeparable()) {
        worst = worst.including(TimeFactor.of(time, end), end);
        continue;
      }
      try {
        Formula local = time.times(term.product().space().atPoint(SOME_POINT));
        worst = worst.including(TimeFactor.of(local, end), end);
      } catch (InputException e) {
        // The point may lie outside the domain, where the formula need not make sense.
        worst = new Regularity(worst.lowestPower, false, worst.jumps, worst.varyingTransfer);
      }
    }
    return worst;
  }

  private Regularity including(TimeFactor factor, double end) {
    double power = lowestPower;
    boolean jump = jumps;
    for (double time : factor.breakpoints()) {
      double after = factor.formula().atTime(time, NEAR * end);
      if (time < end) {
        double nearer = factor.formula().atTime(time, NEAR * NEAR * end);
        double measured = Math.rint(1e6 * Math.log(nearer / after) / Math.log(NEAR)) / 1e6;
        power = measured < power && measured > -1 ? measured : power;
      }
      if (time > 0 && time < end) {
        double before = factor.formula().atTime(time, -NEAR * end);
        double around = Math.abs(factor.formula().atTime(time, 1e-3 * (end - time)));
        jump |= Math.abs(after - before) > 1e-6 * (Math.abs(before) + around);
      }
    }
    boolean graded = false;
    for (Piece piece : factor.profile().pieces()) {
      graded |= piece.width() < 0x1p-24 * end;
    }
    return new Regularity(power, smooth && !jump && !graded, jump, varyingTransfer);
  }
}
