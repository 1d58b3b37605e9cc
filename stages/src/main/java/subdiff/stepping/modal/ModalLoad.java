package subdiff.stepping.modal;

import java.util.function.Supplier;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.system.Operators;

/**
 * A vector on the right-hand side, and how modes answer it.
 *
 * @param key the same for the same vector, in all runs of a system
 */
record ModalLoad(String key, Supplier<double[]> vector, ModeResponse response) {
  /**
   * The load {@code -M v} of a prescribed field v, which comes with its fractional derivative. It
   * is small and noisy, so it goes after the load {@code -A v}, against which its error is then
   * measured.
   */
  static ModalLoad ofDirichletMass(
      Operators operators, String key, double[] dirichlet, ModeResponse response) {
    return new ModalLoad("mass " + key, () -> negated(operators.mass().times(dirichlet)), response);
  }

  /** The load {@code -A v} of a prescribed field v. */
  static ModalLoad ofDirichletStiffness(
      Operators operators, String key, double[] dirichlet, ModeResponse response) {
    return new ModalLoad(
        "stiffness " + key, () -> negated(operators.stiffness().times(dirichlet)), response);
  }

  private static double[] negated(double[] vector) {
    VectorKernels.scale(vector, -1);
    return vector;
  }
}
