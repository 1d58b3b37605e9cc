package subdiff.stepping.adaptive;

import subdiff.kernel.MemoryKernel;
import subdiff.linalg.OperatorMatrix;
import subdiff.stepping.system.DiscreteSystem;

/**
 * Rates, per time, at which an operator keeps an error from fading as diffusion would make it.
 *
 * @param growth of the fastest local growth, if the system has no fixed modes that tell it better
 * @param drift from which a flow carries a pulse farther than it spreads: about v^2 / 2 K
 */
record Persistence(double growth, double drift) {
  static Persistence of(DiscreteSystem system, OperatorMatrix operator) {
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
        drift > 0 && kernel.order() > 0.5 ? 1 / kernel.timeAt(drift) : 0);
  }
}
