package subdiff.stepping.output;

import java.util.Arrays;
import java.util.List;
import subdiff.kernel.MemoryKernel;
import subdiff.observable.Flow;

/**
 * Finds an outflow that goes up and down from point to point. Near order 1 a Crank-Nicolson scheme
 * barely damps the fastest modes, which a flux sees far more of than the field does.
 */
public final class Ringing {
  /** The swing, as a share of the outflow, that counts. */
  private static final double SWING = 0.04;

  /** An outflow counts as at least this share of the one that would have released the same mass. */
  private static final double FLOOR = 0.01;

  /** A swing that would move less than this share of the mass is rounding. */
  private static final double NOISE = 1e-10;

  private final MemoryKernel kernel;

  /** The flows at the last three points, oldest first, and then the time at which one last rang. */
  private final double[][] state;

  Ringing(MemoryKernel kernel, int fluxes) {
    this.kernel = kernel;
    this.state = new double[4][Math.max(1, Flow.PER_FLUX * fluxes)];
  }

  /** The last time at which an outflow rang, or 0. */
  public double lastTime() {
    return state[3][0];
  }

  List<double[]> state() {
    return Arrays.asList(state);
  }

  void note(double time, double[] flows, double mass) {
    for (int at = 0; at < flows.length; at += Flow.PER_FLUX) {
      double last = flows[at] - state[2][at];
      double middle = state[2][at] - state[1][at];
      double size =
          Math.max(
              Math.abs(flows[at] - last / 2),
              FLOOR * Math.abs(flows[at + 1]) * kernel.scaleAt(time));
      boolean alternates = last * middle < 0 && middle * (state[1][at] - state[0][at]) < 0;
      if (alternates
          && Math.min(Math.abs(last), Math.abs(middle)) > SWING * size
          && Math.abs(last) > NOISE * Math.abs(mass) * kernel.scaleAt(time)) {
        state[3][0] = time;
      }
    }
    for (int row = 0; row < 3; row++) {
      System.arraycopy(row < 2 ? state[row + 1] : flows, 0, state[row], 0, flows.length);
    }
  }
}
