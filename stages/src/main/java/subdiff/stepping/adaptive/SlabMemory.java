package subdiff.stepping.adaptive;

import subdiff.linalg.OperatorMatrix;

/**
 * One memory term on one step.
 *
 * @param past all of the derivative's means that does not depend on the step's polynomial
 */
record SlabMemory(OperatorMatrix mass, SlabDerivative derivative, double[][] past) {}
