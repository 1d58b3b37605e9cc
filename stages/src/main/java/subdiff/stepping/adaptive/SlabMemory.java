package subdiff.stepping.adaptive;

import subdiff.linalg.SparseMatrix;

/**
 * One memory term on one step.
 *
 * @param past all of the derivative's means that does not depend on the step's polynomial
 */
record SlabMemory(SparseMatrix mass, SlabDerivative derivative, double[][] past) {}
