package subdiff.kernel;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Gamma;
import subdiff.signal.GaussRule;
import subdiff.special.PowerSeries;

/**
 * The kernel with the symbol {@code (s + tempering)^order - tempering^order}, for an order below 1:
 * a power law that fades after a time of about {@code 1 / tempering}.
 */
public record TemperedKernel(double order, double tempering) implements MemoryKernel {
  private static final GaussRule RULE = GaussRule.of(20);

  /** Over a span this many octaves below the kernel's own, a polynomial is constant. */
  private static final int OCTAVES = 48;

  /** The kernel of one order, which is Caputo's without tempering or at order 1. */
  public static MemoryKernel of(double order, double tempering) {
    return tempering == 0 || order == 1
        ? new CaputoKernel(order)
        : new TemperedKernel(order, tempering);
  }

  @Override
  public Complex symbol(Complex s) {
    // The logarithm of 1 + z and the exponential less 1, without cancellation for a small z.
    Complex z = s.divide(tempering);
    double length =
        z.abs() < 1
            ? Math.log1p(z.getReal() * (2 + z.getReal()) + z.getImaginary() * z.getImaginary()) / 2
            : Math.log(z.add(1).abs());
    double angle = order * Math.atan2(z.getImaginary(), 1 + z.getReal());
    double half = Math.sin(angle / 2);
    return new Complex(
            Math.expm1(order * length) * Math.cos(angle) - 2 * half * half,
            Math.exp(order * length) * Math.sin(angle))
        .multiply(Math.pow(tempering, order));
  }

  @Override
  public double scaleAt(double time) {
    return Math.pow(tempering, order) * Math.expm1(order * Math.log1p(1 / (tempering * time)));
  }

  @Override
  public MemoryKernel inUnitsOf(double time) {
    MemoryKernel scaled = new TemperedKernel(order, tempering * time);
    return KernelSum.of(List.of(new WeightedKernel(1 / scaled.scaleAt(1), scaled)));
  }

  @Override
  public double spectrum(double rate) {
    return rate > tempering ? new CaputoKernel(order).spectrum(rate - tempering) : 0;
  }

  @Override
  public double valueAt(double time) {
    return Math.max(
        0,
        time / order * fall(time)
            - Math.pow(tempering, order) * Gamma.regularizedGammaQ(1 - order, tempering * time));
  }

  /** By parts, against minus the kernel's slope, which is elementary. */
  @Override
  public double[] legendreMoments(int count) {
    double[] moments = new double[count];
    double reach = Math.min(1, 64 / tempering);
    for (int octave = 1; octave <= OCTAVES && count > 1; octave++) {
      double start = Math.scalb(reach, -octave);
      for (int node = 0; node < RULE.size(); node++) {
        double time = start * (1 + RULE.nodes()[node]);
        addPrimitives(time, start * RULE.weights()[node] * fall(time), moments);
      }
    }
    double head = Math.scalb(reach, -OCTAVES);
    for (int degree = 1; degree < count; degree++) {
      moments[degree] += (degree % 2 == 0 ? 1 : -1) * momentOfFall(head);
    }
    moments[0] = integral(1);
    return moments;
  }

  @Override
  public double[] symbolSeries(double[] quotient, int count) {
    double[] series = PowerSeries.powerOfShifted(quotient, tempering, order, count);
    series[0] = scaleAt(1 / quotient[0]);
    return series;
  }

  @Override
  public double[] hatDerivative(int count) {
    double[] values = new double[count];
    for (int j = 0; j < count; j++) {
      values[j] = j == 0 ? integral(1) : j == 1 ? integral(2) - 2 * integral(1) : -fallUnderHat(j);
    }
    return values;
  }

  /** Minus the kernel's derivative. */
  private double fall(double time) {
    return order
        * (1 - order)
        / Gamma.gamma(2 - order)
        * Math.exp(-tempering * time - (1 + order) * Math.log(time));
  }

  private double fallUnderHat(int middle) {
    double sum = 0;
    for (int node = 0; node < RULE.size(); node++) {
      double offset = RULE.nodes()[node];
      sum += RULE.weights()[node] * (1 - offset) * (fall(middle - offset) + fall(middle + offset));
    }
    return sum;
  }

  /** The integral of t times that fall, from 0. */
  private double momentOfFall(double time) {
    return order
        * Math.pow(tempering, order - 1)
        * Gamma.regularizedGammaP(1 - order, tempering * time);
  }

  private double integral(double time) {
    return time * valueAt(time) + momentOfFall(time);
  }

  /** Adds a multiple of the integrals from 0 of Legendre's polynomials, from degree 1. */
  private static void addPrimitives(double time, double multiple, double[] sums) {
    double x = 2 * time - 1;
    double before = 0;
    double slope = 1;
    for (int degree = 1; degree < sums.length; degree++) {
      sums[degree] -= multiple * 2 * time * (1 - time) * slope / (degree * (degree + 1.0));
      double next = ((2 * degree + 1) * x * slope - (degree + 1) * before) / degree;
      before = slope;
      slope = next;
    }
  }
}
