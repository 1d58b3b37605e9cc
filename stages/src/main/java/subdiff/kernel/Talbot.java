package subdiff.kernel;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import subdiff.core.Memo;

/**
 * The inverse Laplace transform of a {@link Filter} over {@code inertia phi(s) + stiffness}, at t =
 * 1: a mode's filtered answer to an impulse. The trapezoid rule on Talbot's contour (Talbot, 1979),
 * with the parameters of Trefethen, Weideman and Schmelzer (2006), gives it to about 1e-13.
 */
public final class Talbot {
  private static final int POINTS = 28;

  /** A power law is the same in all units, and so needs one contour for each filter. */
  private static final Memo<List<Object>, Talbot> KNOWN = new Memo<>(1 << 13);

  private final MemoryKernel kernel;
  private final Filter filter;
  private final double central;
  private final Complex[] symbols = new Complex[POINTS / 2];
  private final Complex[] weights = new Complex[POINTS / 2];

  /** With a contour that is moved this far to the right. */
  private Talbot(MemoryKernel kernel, Filter filter, double abscissa) {
    this.kernel = kernel;
    this.filter = filter;
    this.central = kernel.scaleAt(1 / (0.171 * POINTS + abscissa));
    for (int i = 0; i < symbols.length; i++) {
      double angle = (2 * i + 1) * Math.PI / POINTS;
      double cotangent = 1 / Math.tan(0.6407 * angle);
      double slope = 0.5017 * (cotangent - 0.6407 * angle * (1 + cotangent * cotangent));
      Complex point =
          new Complex(0.5017 * angle * cotangent - 0.6122, 0.2645 * angle).multiply(POINTS);
      Complex moved = point.add(abscissa);
      symbols[i] = kernel.symbol(moved);
      // A constant has no inverse after t = 0, so the value where the weights are largest is taken
      // off the transform, and little is left to cancel.
      Complex numerator =
          filter.equals(Filter.NONE)
              ? symbols[i].negate().add(central)
              : symbols[i].pow(filter.symbols()).multiply(moved.pow(filter.power()));
      weights[i] = point.exp().multiply(new Complex(2 * 0.2645, -2 * slope)).multiply(numerator);
    }
  }

  /** For a kernel in units of the lag. */
  public static Talbot of(MemoryKernel kernel, Filter filter) {
    return KNOWN.get(List.of(kernel, filter), () -> new Talbot(kernel, filter, 0));
  }

  /** {@link MemoryKernel#response}, for a kernel that has no closed form of it. */
  static double response(MemoryKernel kernel, Filter filter, double rate, double time) {
    MemoryKernel inLags = kernel.inUnitsOf(time);
    double scale = kernel.scaleAt(time);
    double pole = rate < 0 ? 1 / inLags.timeAt(-rate / scale) : 0;
    Talbot contour = pole > 0 ? new Talbot(inLags, filter, pole) : of(inLags, filter);
    return Math.exp(pole)
        * contour.sum(1, rate / scale)
        * Math.pow(scale, filter.symbols() - 1)
        / Math.pow(time, filter.power() + 1);
  }

  /**
   * {@link MemoryKernel#relaxation} at one time, by a rate that is not negative. Its error is about
   * 1e-13 over the larger of 1 and the rate in units of the derivative's scale.
   */
  public static DoubleUnaryOperator relaxationAt(MemoryKernel kernel, double time) {
    Talbot contour = of(kernel.inUnitsOf(time), new Filter(1, -1));
    double scale = kernel.scaleAt(time);
    return rate -> contour.sum(1, rate / scale);
  }

  public double impulseResponse(double inertia, double stiffness) {
    if (stiffness < -0.01 * inertia) {
      // A growing mode has a pole that the contour need not enclose.
      return kernel.response(filter.symbols(), filter.power(), stiffness / inertia, 1) / inertia;
    }
    return sum(inertia, stiffness);
  }

  private double sum(double inertia, double stiffness) {
    double size = inertia + Math.abs(stiffness);
    double sum = 0;
    for (int i = 0; i < symbols.length; i++) {
      double real = (inertia * symbols[i].getReal() + stiffness) / size;
      double imaginary = inertia * symbols[i].getImaginary() / size;
      sum +=
          (weights[i].getReal() * real + weights[i].getImaginary() * imaginary)
              / (real * real + imaginary * imaginary);
    }
    return (filter.equals(Filter.NONE) ? sum * inertia / (inertia * central + stiffness) : sum)
        / size;
  }
}
