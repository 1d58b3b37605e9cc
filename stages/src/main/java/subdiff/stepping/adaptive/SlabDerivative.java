package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import subdiff.core.Memo;
import subdiff.kernel.MemoryKernel;
import subdiff.linalg.VectorKernels;
import subdiff.signal.GaussRule;
import subdiff.signal.Legendre;

/**
 * The derivative on one step, of a polynomial that is switched on at its start: the means of that
 * derivative against Legendre's polynomials, as a matrix on the polynomial's coefficients.
 *
 * @param size the geometric mean of its eigenvalues
 */
record SlabDerivative(double[][] matrix, double size) {
  /** A power law is the same in all units, and so needs one matrix. */
  private static final Memo<List<Object>, SlabDerivative> IN_UNITS = new Memo<>(32);

  static SlabDerivative of(MemoryKernel kernel, double width, int stages) {
    MemoryKernel inSteps = kernel.inUnitsOf(width);
    return IN_UNITS
        .get(List.of(inSteps, stages), () -> withMoments(inSteps.legendreMoments(2 * stages)))
        .times(kernel.scaleAt(width));
  }

  /** The ordinary derivative, whose kernel is Dirac's delta. */
  static SlabDerivative ordinary(double width, int stages) {
    double[] delta = new double[2 * stages];
    Arrays.setAll(delta, degree -> degree % 2 == 0 ? 1 : -1);
    return IN_UNITS.get(List.of(stages), () -> withMoments(delta)).times(1 / width);
  }

  /** The inverse of this matrix plus a multiple of the identity. */
  double[][] inverse(double shift) {
    RealMatrix sum =
        MatrixUtils.createRealIdentityMatrix(matrix.length)
            .scalarMultiply(shift)
            .add(MatrixUtils.createRealMatrix(matrix));
    return new LUDecomposition(sum, 0).getSolver().getInverse().getData();
  }

  private SlabDerivative times(double scale) {
    return new SlabDerivative(
        MatrixUtils.createRealMatrix(matrix).scalarMultiply(scale).getData(), scale * size);
  }

  // An entry is the kernel's integral against a polynomial in the lag, so its moments give a rule.
  private static SlabDerivative withMoments(double[] moments) {
    int stages = moments.length / 2;
    GaussRule rule = GaussRule.of(moments.length);
    double[][] matrix = new double[stages][stages];
    for (int node = 0; node < rule.size(); node++) {
      double lag = rule.nodes()[node];
      double[] basis = Legendre.at(lag, moments.length);
      double weight = 0;
      for (int degree = 0; degree < basis.length; degree++) {
        weight +=
            rule.weights()[node] * Math.sqrt(2 * degree + 1) * moments[degree] * basis[degree];
      }
      addOuter(matrix, weight, basis, Legendre.at(0, stages));
      for (int inner = 0; inner < rule.size(); inner++) {
        double earlier = (1 - lag) * rule.nodes()[inner];
        double[] slopes =
            VectorKernels.combination(Legendre.at(earlier, stages), Legendre.derivative(stages));
        addOuter(
            matrix,
            weight * (1 - lag) * rule.weights()[inner],
            Legendre.at(earlier + lag, stages),
            slopes);
      }
    }
    double determinant = new LUDecomposition(MatrixUtils.createRealMatrix(matrix)).getDeterminant();
    return new SlabDerivative(matrix, Math.pow(determinant, 1.0 / stages));
  }

  private static void addOuter(double[][] matrix, double weight, double[] left, double[] right) {
    for (int row = 0; row < matrix.length; row++) {
      VectorKernels.add(matrix[row], weight * left[row], right, 0, matrix.length);
    }
  }
}
