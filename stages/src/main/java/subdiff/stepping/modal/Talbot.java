package subdiff.stepping.modal;

import org.apache.commons.math3.complex.Complex;
import subdiff.kernel.MemoryKernel;

/**
 * The inverse Laplace transform of a {@link Filter} over {@code inertia phi(s) + stiffness}, at t =
 * 1: a mode's filtered answer to an impulse. The trapezoid rule on Talbot's contour (Talbot, 1979),
 * with the parameters of Trefethen, Weideman and Schmelzer (2006), gives it to about 1e-13.
 */
final class Talbot {
  private static final int POINTS = 28;

  private final MemoryKernel kernel;
  private final Filter filter;
  private final double central;
  private final Complex[] symbols = new Complex[POINTS / 2];
  private final Complex[] weights = new Complex[POINTS / 2];

  Talbot(MemoryKernel kernel, Filter filter) {
    this.kernel = kernel;
    this.filter = filter;
    this.central = kernel.scaleAt(1 / (0.171 * POINTS));
    for (int i = 0; i < symbols.length; i++) {
      double angle = (2 * i + 1) * Math.PI / POINTS;
      double cotangent = 1 / Math.tan(0.6407 * angle);
      double slope = 0.5017 * (cotangent - 0.6407 * angle * (1 + cotangent * cotangent));
      Complex point =
          new Complex(0.5017 * angle * cotangent - 0.6122, 0.2645 * angle).multiply(POINTS);
      symbols[i] = kernel.symbol(point);
      // A constant has no inverse after t = 0, so the value where the weights are largest is taken
      // off the transform, and little is left to cancel.
      Complex numerator =
          filter.equals(Filter.NONE)
              ? symbols[i].negate().add(central)
              : symbols[i].pow(filter.symbols()).multiply(point.pow(filter.power()));
      weights[i] = point.exp().multiply(new Complex(2 * 0.2645, -2 * slope)).multiply(numerator);
    }
  }

  double impulseResponse(double inertia, double stiffness) {
    if (stiffness < -0.01 * inertia) {
      // A growing mode has a pole that the contour need not enclose.
      return kernel.response(filter.symbols(), filter.power(), stiffness / inertia, 1) / inertia;
    }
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
