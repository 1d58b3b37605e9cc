package subdiff.problem;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import subdiff.core.InputException;
import subdiff.core.Memo;
import subdiff.core.Numerals;
import subdiff.formula.Formula;
import subdiff.formula.Symbols;
import subdiff.kernel.DistributedOrder;
import subdiff.kernel.MemoryKernel;
import subdiff.kernel.TemperedKernel;
import subdiff.signal.Piece;
import subdiff.signal.Profile;

/** A derivative in time, as the case states it. An implementation is a record. */
public interface Derivative {
  /** Its kernel, once its formulas are bound. */
  MemoryKernel kernel();

  /** The rate at which its memory fades besides. */
  Formula tempering();

  /** The Caputo derivative of one order, which may be tempered. */
  record Caputo(Formula order, Formula tempering) implements Derivative {
    /** The one whose order is the parameter {@code alpha}. */
    public static final Caputo OF_ALPHA =
        new Caputo(Formula.parse("equation.alpha", "alpha", Symbols.NONE), Formula.ABSENT);

    @Override
    public MemoryKernel kernel() {
      double value = order.atTime(0, 0);
      if (!(value > 0 && value <= 1)) {
        throw new InputException(order.key(), outOfRange(value));
      }
      return TemperedKernel.of(value, rateOf(tempering));
    }

    /** The complaint about an order that is not above 0 and at most 1. */
    public static String outOfRange(double order) {
      return Numerals.exact(order)
          + " is out of range; "
          + (order > 1 ? "orders above 1 (diffusion waves) are not supported, and " : "")
          + "sub-diffusion needs 0 < alpha <= 1";
    }
  }

  /**
   * The integral of derivatives over their order, from 0 to 1.
   *
   * @param density with t in place of the order
   */
  record Distributed(Formula density, Formula tempering) implements Derivative {
    /** Every run of a sweep asks for it many times. */
    private static final Memo<List<Object>, MemoryKernel> KNOWN = new Memo<>(16);

    @Override
    public MemoryKernel kernel() {
      double rate = rateOf(tempering);
      return KNOWN.get(
          List.of(density.canonical(), rate), () -> DistributedOrder.of(profile(), rate));
    }

    private Profile profile() {
      Profile profile;
      try {
        profile = density.profile(1);
      } catch (InputException e) {
        throw new InputException(
            density.key(),
            String.valueOf(e.getMessage())
                .replace(" in time", "")
                .replaceAll("(?<=[ /])t(?=[ ,^])", "order"));
      }
      DoubleSummaryStatistics values = new DoubleSummaryStatistics();
      for (Piece piece : profile.pieces()) {
        IntStream.range(0, 32).forEach(i -> values.accept(piece.value((i + 0.5) / 32)));
      }
      if (!(values.getMax() > 0) || values.getMin() < -1e-10 * values.getMax()) {
        throw density.error(
            "is "
                + (values.getMin() < 0 ? "negative for some" : "zero for every")
                + " order between 0 and 1; a density must be 0 or more there, and not 0"
                + " throughout");
      }
      return profile;
    }
  }

  private static double rateOf(Formula tempering) {
    double rate = tempering.atTime(0, 0);
    if (!(rate >= 0 && Double.isFinite(rate))) {
      throw tempering.error(
          "comes to " + Numerals.exact(rate) + "; a tempering is a rate, 0 or more");
    }
    return rate;
  }
}
