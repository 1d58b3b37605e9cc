package subdiff.problem;

import subdiff.formula.Formula;
import subdiff.formula.Symbols;
import subdiff.kernel.CaputoKernel;
import subdiff.kernel.MemoryKernel;

/** The equation's derivative in time, as the case states it. An implementation is a record. */
public interface Derivative {
  /** Its kernel, once its formulas are bound. */
  MemoryKernel kernel();

  /** The source that makes the mass grow at this rate: the rate, convolved with the kernel. */
  default Formula sourceFor(Formula rate) {
    if (!rate.isZero()) {
      throw rate.error("is a rate of mass, which needs a single derivative with one order");
    }
    return rate;
  }

  /** The Caputo derivative, of an order above 0 and at most 1. */
  record Caputo(Formula order) implements Derivative {
    /** The one whose order is the parameter {@code alpha}. */
    public static final Caputo OF_ALPHA =
        new Caputo(Formula.parse("equation.alpha", "alpha", Symbols.NONE));

    @Override
    public MemoryKernel kernel() {
      return new CaputoKernel(order.atTime(0, 0));
    }

    @Override
    public Formula sourceFor(Formula rate) {
      return rate.isZero() || kernel().order() == 1
          ? rate
          : rate.convolvedWithPower(-kernel().order())
              .times(Formula.constant("", kernel().valueAt(1)));
    }
  }
}
