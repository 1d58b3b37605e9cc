package subdiff.observable;

import java.util.List;
import subdiff.assembly.FluxBoundary;

/**
 * One of the three curves of a flux. It depends on the whole past, so the integrator supplies it.
 *
 * @param index among the flows of a run: the outflow, the released mass and its rate, flux by flux
 */
public record Flow(String name, FluxBoundary boundary, int index) implements Observable {
  public static final int PER_FLUX = 3;

  @Override
  public List<Functional> functionals() {
    return List.of();
  }

  @Override
  public double value(double[] readings) {
    return Double.NaN;
  }

  public boolean isOutflow() {
    return index % PER_FLUX == 0;
  }
}
