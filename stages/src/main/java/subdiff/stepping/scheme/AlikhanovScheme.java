package subdiff.stepping.scheme;

import java.util.OptionalDouble;
import subdiff.kernel.MemoryKernel;
import subdiff.stepping.data.Regularity;

/**
 * The scheme L2-1sigma (Alikhanov, 2015): the equation at {@code t_n - theta tau_n} with theta =
 * alpha / 2, where the derivative of a piecewise quadratic interpolant gains an order.
 */
record AlikhanovScheme() implements GradedScheme {
  @Override
  public String label() {
    return "l2-1sigma";
  }

  @Override
  public double theta(MemoryKernel kernel) {
    return kernel.order() / 2;
  }

  @Override
  public ForcingRule forcing(MemoryKernel kernel) {
    return new ForcingRule.BetweenSteps();
  }

  @Override
  public int order() {
    return 2;
  }

  @Override
  public int degree() {
    return 2;
  }

  @Override
  public double smoothOrder(double derivative) {
    return 2;
  }

  @Override
  public OptionalDouble expectedOrder(Regularity data) {
    return data.smooth() ? OptionalDouble.of(1) : OptionalDouble.empty();
  }
}
