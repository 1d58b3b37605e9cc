package subdiff.stepping.adaptive;

import org.jspecify.annotations.Nullable;

/**
 * The data on one step, as means against Legendre's polynomials: a row for each.
 *
 * @param outflows each flux's share of the loads
 */
record SlabData(
    Slab slab,
    double[][] loads,
    double[][] prescribed,
    double[][] outflows,
    SlabRobin robin,
    @Nullable SlabVarying varying) {}
