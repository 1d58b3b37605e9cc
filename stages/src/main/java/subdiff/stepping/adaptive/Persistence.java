package subdiff.stepping.adaptive;

import java.util.Arrays;
import subdiff.kernel.MemoryKernel;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.system.DiscreteSystem;

/**
 * Rates, per time, at which an operator keeps an error from fading as diffusion would make it.
 *
 * @param growth of the fastest local growth, if the system has no fixed modes that tell it better
 * @param drift from which a flow carries a pulse farther than it spreads: about v^2 / 2 K
 * @param instability of growth that diffusion does not hold back, in a nonlinear problem
 */
record Persistence(double growth, double drift, double instability) {

  /** For an operator, and a factor of it with some shift. */
  static Persistence of(DiscreteSystem system, OperatorMatrix operator, LinearSolver factor) {
    double growth = 0;
    double drift = system.problem().flows() ? system.operators().driftOf(operator) / 2 : 0;
    double[] masses = system.operators().lumpedMass();
    boolean hasModes = system.varying() == null && operator.isSymmetric();
    for (int vertex = 0; vertex < masses.length && !hasModes; vertex++) {

      growth = Math.max(growth, -operator.columnSums()[vertex] / masses[vertex]);
    }
    MemoryKernel kernel = system.kernel();
    // Up to order 1/2 no mode oscillates, however fast the flow.
    return new Persistence(
        growth > 0 ? 1 / kernel.timeAt(growth) : 0,
        drift > 0 && kernel.order() > 0.5 ? 1 / kernel.timeAt(drift) : 0,
        growth > 0 && !system.properties().linear()
            ? instability(system, operator, factor, growth)
            : 0);
  }

  /** These rates with another instability. */
  Persistence with(double rate) {
    return new Persistence(growth, drift, rate);
  }

  // The Rayleigh quotient of a smooth field that lies where there is growth.
  static double instability(
      DiscreteSystem system, OperatorMatrix operator, LinearSolver factor, double growth) {
    double[] field = Arrays.stream(operator.columnSums()).map(sum -> Math.max(0, -sum)).toArray();
    factor.solve(field, field);
    VectorKernels.scale(field, 1 / VectorKernels.maxAbs(field));
    double rate =
        -VectorKernels.dot(field, operator.times(field))
            / VectorKernels.dot(field, system.operators().mass().times(field));
    // No state is unstable if diffusion holds back most growth, as at a standing interface.
    return rate > growth / 4 ? 1 / system.kernel().timeAt(rate) : 0;
  }
}
