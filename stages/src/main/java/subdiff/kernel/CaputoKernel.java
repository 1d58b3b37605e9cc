package subdiff.kernel;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Gamma;
import subdiff.special.MittagLeffler;
import subdiff.special.PowerSeries;

/**
 * The kernel {@code t^-order / Gamma(1 - order)} of the Caputo derivative, whose symbol is {@code
 * s^order}. At order 1 it is Dirac's delta. Its scalar equations are solved by Mittag-Leffler
 * functions (Podlubny, Fractional Differential Equations, 1999).
 */
public record CaputoKernel(double order) implements MemoryKernel {
  /** The series of q^order is below rounding from here on, for BDF1 to BDF6. */
  private static final int QUOTIENT_TERMS = 360;

  @Override
  public Complex symbol(Complex s) {
    return s.pow(order);
  }

  @Override
  public double scaleAt(double time) {
    return Math.pow(time, -order);
  }

  @Override
  public double timeAt(double scale) {
    return Math.pow(scale, -1 / order);
  }

  @Override
  public MemoryKernel inUnitsOf(double time) {
    return this;
  }

  @Override
  public double spectrum(double rate) {
    // The smaller angle makes the sine exactly 0 at order 1.
    return Math.sin(Math.PI * Math.min(order, 1 - order)) / Math.PI * Math.pow(rate, order);
  }

  @Override
  public double valueAt(double time) {
    return (1 - order) / Gamma.gamma(2 - order) * Math.pow(time, -order);
  }

  @Override
  public double[] legendreMoments(int count) {
    double[] moments = new double[count];
    moments[0] = 1 / Gamma.gamma(2 - order);
    for (int degree = 1; degree < count; degree++) {
      moments[degree] = moments[degree - 1] * (1 - order - degree) / (1 - order + degree);
    }
    return moments;
  }

  @Override
  public double[] symbolSeries(double[] quotient, int count) {
    double[] difference = PowerSeries.power(new double[] {1, -1}, order, count);
    // A recurrence on the whole product would lose the small late terms to rounding.
    int terms = quotient.length == 1 ? 1 : QUOTIENT_TERMS;
    return PowerSeries.product(difference, PowerSeries.power(quotient, order, terms), count);
  }

  /** The central second differences of {@code j^(1 - order) / Gamma(2 - order)}. */
  @Override
  public double[] hatDerivative(int count) {
    double scale = 1 / Gamma.gamma(2 - order);
    double[] values = new double[count];
    values[0] = scale;
    for (int j = 1; j < count; j++) {
      values[j] = scale * (j == 1 ? Math.pow(2, 1 - order) - 2 : secondDifference(j));
    }
    return values;
  }

  @Override
  public double response(int symbols, int power, double rate, double time) {
    double excess = (1 - symbols) * order;
    return Math.pow(time, excess - (power + 1))
        * MittagLeffler.value(order, excess - power, -rate * Math.pow(time, order));
  }

  // By the binomial series, since the three powers all but cancel.
  private double secondDifference(double j) {
    double power = 1 - order;
    double term = 2 * Math.pow(j, power);
    double sum = 0;
    for (int k = 2; Math.abs(term) > 1e-17 * Math.abs(sum); k += 2) {
      term *= (power - (k - 2)) * (power - (k - 1)) / (k * (k - 1.0) * j * j);
      sum += term;
    }
    return sum;
  }
}
