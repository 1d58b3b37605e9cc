package subdiff.signal;

import java.util.function.DoubleBinaryOperator;

/**
 * A function of time with one or many components. Time comes as an origin and an offset, since
 * their sum cannot resolve a singularity such as {@code (t - 0.5)^-0.9}.
 */
public interface Signal {
  /** The number of components. */
  int width();

  /** Writes the components at {@code origin + offset}. They need not be finite. */
  void sample(double origin, double offset, double[] values);

  /** The signal of one component that a function of origin and offset gives. */
  static Signal scalar(DoubleBinaryOperator function) {
    return new Signal() {
      @Override
      public int width() {
        return 1;
      }

      @Override
      public void sample(double origin, double offset, double[] values) {
        values[0] = function.applyAsDouble(origin, offset);
      }
    };
  }
}
