package subdiff.stepping.modal;

import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import subdiff.core.Parallel;
import subdiff.linalg.VectorKernels;

/**
 * The system reduced to scalar equations {@code inertia D y + stiffness y = load h(t)}.
 *
 * @param shapes for each mode, its coordinates in the basis
 * @param remainder the coupling to the next Lanczos vector; 0 if the basis holds the whole response
 */
record Modes(
    double[] inertias,
    double[] stiffnesses,
    double[] loads,
    double[][] shapes,
    double[][] basis,
    double remainder) {

  /**
   * The modes of a Lanczos recurrence.
   *
   * @param couplings the norm of the first vector, and then the entries beside the diagonal
   * @param meanLoad if positive, the load of a mode without stiffness that leads the basis
   */
  static Modes of(
      List<Double> diagonal,
      List<Double> couplings,
      double shift,
      double meanLoad,
      double remainder,
      double[][] basis) {
    int size = basis.length;
    int first = size - diagonal.size();
    Modes modes =
        new Modes(
            new double[size],
            new double[size],
            new double[size],
            new double[size][size],
            basis,
            remainder);
    if (first > 0) {
      modes.inertias[0] = 1;
      modes.loads[0] = meanLoad;
      modes.shapes[0][0] = 1;
    }
    if (diagonal.isEmpty()) {
      return modes;
    }
    double[] main = new double[diagonal.size()];
    double[] beside = new double[main.length - 1];
    for (int i = 0; i < main.length; i++) {
      main[i] = diagonal.get(i);
      if (i > 0) {
        beside[i - 1] = couplings.get(i);
      }
    }
    EigenDecomposition decomposition = new EigenDecomposition(main, beside);
    for (int i = 0; i < main.length; i++) {
      double[] shape = decomposition.getEigenvector(i).toArray();
      // An eigenvalue is 1 / (lambda + shift). Scaling by it keeps the stiffest modes finite.
      double inertia = Math.max(decomposition.getRealEigenvalue(i), 1e-30 * main[0]);
      modes.inertias[first + i] = inertia;
      modes.stiffnesses[first + i] = 1 - shift * inertia;
      modes.loads[first + i] = couplings.get(0) * shape[0];
      System.arraycopy(shape, 0, modes.shapes[first + i], first, shape.length);
    }
    return modes;
  }

  boolean isComplete() {
    return remainder == 0;
  }

  int size() {
    return inertias.length;
  }

  /** See {@link ModeResponse#sizeBefore}. */
  double sizeBefore(ModeResponse response, int mode, int point) {
    return Math.abs(loads[mode]) * response.sizeBefore(inertias[mode], stiffnesses[mode], point);
  }

  /** Adds the field that has these coordinates in the basis. */
  void addField(double[] coordinates, double[] field) {
    Parallel.forRanges(
        field.length,
        32 * VectorKernels.STRIP,
        (from, to) -> VectorKernels.addCombination(field, coordinates, basis, size(), from, to));
  }
}
