package subdiff.stepping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.kernel.CaputoKernel;
import subdiff.kernel.MemoryKernel;
import subdiff.signal.Piece;
import subdiff.signal.Profile;
import subdiff.stepping.run.Engine;

/**
 * Schemes and engines know the derivative through {@link MemoryKernel} alone, so they must solve an
 * equation whose kernel they have never seen, and which is no power law.
 */
class OtherKernelTest {
  private static final double END = 3;

  // u = (1 + t^2) (1 + x) is linear in space, so the mesh adds no error.
  private static Setup manufactured() {
    String derivative = "(2 * t^1.2 / gamma(2.2) + 5 * 2 * t^1.7 / gamma(2.7))";
    Setup setup =
        new Setup(1, 4)
            .reaction("2")
            .initial("1 + x")
            .source("(" + derivative + " + 2 * (1 + t^2)) * (1 + x)")
            .flux("left", "-(1 + t^2)")
            .flux("right", "1 + t^2")
            .times(END);
    setup.derivative = () -> new TwoOrders(1, new CaputoKernel(0.8), 5, new CaputoKernel(0.3));
    return setup;
  }

  @ParameterizedTest
  @CsvSource({"bdf1, 1", "bdf2, 2", "bdf3, 3", "l1, 1.25"})
  void schemesKeepTheirOrder(String scheme, double order) {
    Setup setup = manufactured();
    double coarse = error(setup.solve(scheme, 200, Engine.MARCH));
    double fine = error(setup.solve(scheme, 400, Engine.MARCH));
    assertEquals(order, Setup.order(coarse, fine), 0.15);
    assertTrue(fine < 5 * Math.pow(400, -order), "error " + fine);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "l1"})
  void enginesAgree(String scheme) {
    Setup setup = manufactured();
    double[] direct = setup.solve(scheme, 900, Engine.DIRECT).last();
    assertEquals(0, Setup.gap(setup.solve(scheme, 900, Engine.MARCH).last(), direct), 1e-10);
    assertEquals(0, Setup.gap(setup.solve(scheme, 900, Engine.MODAL).last(), direct), 1e-10);
  }

  @Test
  void theExactIntegratorIsExact() {
    assertEquals(0, error(manufactured().exact()), 1e-9);
  }

  private static double error(Setup.Result result) {
    double[] expected = new double[5];
    Arrays.setAll(expected, vertex -> (1 + END * END) * (1 + vertex / 4.0));
    return Setup.gap(result.last(), expected);
  }

  /** The symbol {@code a s^high + b s^low}. */
  private record TwoOrders(double a, CaputoKernel high, double b, CaputoKernel low)
      implements MemoryKernel {
    @Override
    public double order() {
      return high.order();
    }

    @Override
    public Complex symbol(Complex s) {
      return high.symbol(s).multiply(a).add(low.symbol(s).multiply(b));
    }

    @Override
    public double scaleAt(double time) {
      return a * high.scaleAt(time) + b * low.scaleAt(time);
    }

    @Override
    public MemoryKernel inUnitsOf(double time) {
      double share = a * high.scaleAt(time) / scaleAt(time);
      return new TwoOrders(share, high, b * low.scaleAt(time) / scaleAt(time), low);
    }

    @Override
    public double spectrum(double rate) {
      return a * high.spectrum(rate) + b * low.spectrum(rate);
    }

    @Override
    public Profile profile(double end) {
      List<Piece> pieces = new ArrayList<>(high.profile(end).pieces());
      List<Piece> others = low.profile(end).pieces();
      for (int i = 0; i < pieces.size(); i++) {
        double[][] coefficients = pieces.get(i).coefficients();
        for (int degree = 0; degree < coefficients.length; degree++) {
          coefficients[degree] = mixed(coefficients[degree], others.get(i).coefficients()[degree]);
        }
        pieces.set(i, new Piece(0, pieces.get(i).from(), pieces.get(i).to(), coefficients));
      }
      return new Profile(pieces, 0);
    }

    @Override
    public double[] symbolSeries(double[] quotient, int count) {
      return mixed(high.symbolSeries(quotient, count), low.symbolSeries(quotient, count));
    }

    @Override
    public double[] hatDerivative(int count) {
      return mixed(high.hatDerivative(count), low.hatDerivative(count));
    }

    @Override
    public double response(int symbols, int power, double rate, double time) {
      return invert(
          s -> symbol(s).pow(symbols).multiply(s.pow(power)).divide(symbol(s).add(rate)), time);
    }

    @Override
    public double valueAt(double time) {
      return a * high.valueAt(time) + b * low.valueAt(time);
    }

    @Override
    public double[] legendreMoments(int count) {
      return mixed(high.legendreMoments(count), low.legendreMoments(count));
    }

    private double[] mixed(double[] ofHigh, double[] ofLow) {
      double[] sum = new double[ofHigh.length];
      Arrays.setAll(sum, i -> a * ofHigh[i] + b * ofLow[i]);
      return sum;
    }

    // The midpoint rule on a parabola.
    private static double invert(UnaryOperator<Complex> transform, double time) {
      int points = 18;
      double vertex = Math.PI * points / 12 / time;
      double sum = 0;
      for (int k = 0; k < points; k++) {
        Complex root = new Complex(1, 3 * (k + 0.5) / points);
        Complex s = root.multiply(root).multiply(vertex);
        sum += s.multiply(time).exp().multiply(transform.apply(s)).multiply(root).getReal();
      }
      return 6 * vertex / Math.PI / points * sum;
    }
  }
}
