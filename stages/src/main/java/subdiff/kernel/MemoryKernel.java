package subdiff.kernel;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import subdiff.signal.Profile;

/**
 * The kernel k of a time derivative with memory, {@code D u(t) = integral of k(t - s) u'(s) ds}. It
 * is a positive mixture of decaying exponentials, and its symbol {@code phi(s) = s L[k](s)} is what
 * D becomes under the Laplace transform L.
 *
 * <p>Schemes and engines know the derivative through this interface alone. An implementation is a
 * record, so that equal kernels share their work.
 */
public interface MemoryKernel {
  /** The power with which the symbol grows for large s: the order that short times see. */
  double order();

  /** The symbol phi, off the negative real axis. */
  Complex symbol(Complex s);

  /** {@code phi(1 / time)}: the size of D on something that changes over this time. */
  double scaleAt(double time);

  /** The time at which the derivative has this scale, which is positive. */
  default double timeAt(double scale) {
    double low = -690;
    double high = 690;
    for (int halving = 0; halving < 62; halving++) {
      double middle = (low + high) / 2;
      if (scaleAt(Math.exp(middle)) > scale) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.exp(low);
  }

  /** The kernels of one order that it is a sum of. */
  default List<WeightedKernel> summands() {
    return List.of(new WeightedKernel(1, this));
  }

  /**
   * Kernels that add up to it, in order of falling {@link #tempering}. Each has a smooth spectrum.
   */
  default List<MemoryKernel> bands() {
    return List.of(this);
  }

  /** The rate below which the spectrum is zero. */
  default double tempering() {
    return 0;
  }

  /** Whether it is a multiple of a Caputo derivative's. */
  default boolean isPowerLaw() {
    return summands().size() == 1 && tempering() == 0;
  }

  /** The kernel with this unit of time, and with a scale of 1 there. */
  MemoryKernel inUnitsOf(double time);

  /**
   * The sum of exponentials, as a relaxation spectrum H: for t > 0, k(t) is the integral of {@code
   * H(rate) exp(-rate t)} over the logarithm of the rate. It equals {@code Im phi(-rate) / pi}.
   */
  double spectrum(double rate);

  /** The kernel itself, at a time above 0. */
  double valueAt(double time);

  /** The integrals of k(t) times Legendre's polynomials on 0 <= t <= 1, which are 1 at t = 1. */
  double[] legendreMoments(int count);

  /** The kernel as polynomial pieces, from t = 0 to the end. */
  default Profile profile(double end) {
    return Profile.ofOctaves(
        this::valueAt, time -> scaleAt(time) * inUnitsOf(time).legendreMoments(1)[0], end);
  }

  /**
   * The first terms of the power series of {@code phi((1 - z) q(z))}: the weights of convolution
   * quadrature for a step of 1.
   *
   * @param quotient the polynomial q, which has no zero in the closed unit disc
   */
  double[] symbolSeries(double[] quotient, int count);

  /** D of the hat function on [0, 2], at t = 1, 2, ...: the weights of the L1 scheme. */
  double[] hatDerivative(int count);

  /** The inverse Laplace transform of {@code phi(s)^symbols s^power / (phi(s) + rate)}. */
  default double response(int symbols, int power, double rate, double time) {
    return Talbot.response(this, new Filter(symbols, power), rate, time);
  }

  /** The solution of {@code D y + rate y = 0} with {@code y(0) = 1}. */
  default double relaxation(double rate, double time) {
    return response(1, -1, rate, time);
  }

  /** The solution of {@code D y + rate y = 1} with {@code y(0) = 0}. */
  default double stepResponse(double rate, double time) {
    return response(0, -1, rate, time);
  }
}
