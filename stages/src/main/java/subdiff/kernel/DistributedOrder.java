package subdiff.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import subdiff.linalg.VectorKernels;
import subdiff.signal.GaussRule;
import subdiff.signal.Piece;
import subdiff.signal.PiecewiseFit;
import subdiff.signal.Profile;

/**
 * The integral of derivatives over their order, by Gauss's rule for its density. The weights are
 * positive, and the orders lie where the density does.
 */
public final class DistributedOrder {
  /** Enough for rounding at times from 1e-25 to 1e25, where a power of the order is steepest. */
  private static final int ORDERS = 24;

  private static final GaussRule FINE = GaussRule.of(ORDERS + PiecewiseFit.POINTS / 2);

  private DistributedOrder() {}

  /** For a density on 0 to 1 that is nowhere negative, and not zero. */
  public static MemoryKernel of(Profile density, double tempering) {
    int size = density.pieces().size() * FINE.size();
    double[] orders = new double[size];
    double[] vector = new double[size];
    for (int i = 0; i < size; i++) {
      Piece piece = density.pieces().get(i / FINE.size());
      double position = FINE.nodes()[i % FINE.size()];
      orders[i] = piece.start() + position * piece.width();
      vector[i] =
          Math.sqrt(
              Math.max(0, piece.value(position)) * piece.width() * FINE.weights()[i % FINE.size()]);
    }
    double total = VectorKernels.dot(vector, vector);
    EigenDecomposition rule = jacobiMatrix(orders, vector);
    List<WeightedKernel> summands = new ArrayList<>();
    for (int node = 0; node < rule.getRealEigenvalues().length; node++) {
      double order = Math.min(1, Math.max(1e-12, rule.getRealEigenvalue(node)));
      double weight = total * Math.pow(rule.getEigenvector(node).getEntry(0), 2);
      summands.add(
          new WeightedKernel(
              Math.max(weight, Double.MIN_NORMAL), TemperedKernel.of(order, tempering)));
    }
    return KernelSum.of(summands);
  }

  // By Lanczos's recurrence. Its eigenvalues are the nodes (Golub and Welsch, 1969).
  private static EigenDecomposition jacobiMatrix(double[] orders, double[] first) {
    double[] main = new double[ORDERS];
    double[] beside = new double[ORDERS];
    List<double[]> basis = new ArrayList<>();
    double[] next = first.clone();
    double length = Math.sqrt(VectorKernels.dot(next, next));
    do {
      VectorKernels.scale(next, 1 / length);
      double[] last = next.clone();
      basis.add(last);
      Arrays.setAll(next, i -> orders[i] * last[i]);
      main[basis.size() - 1] = VectorKernels.dot(next, last);
      for (int pass = 0; pass < 2; pass++) {
        basis.forEach(
            known ->
                VectorKernels.add(next, -VectorKernels.dot(next, known), known, 0, next.length));
      }
      length = Math.sqrt(VectorKernels.dot(next, next));
      beside[basis.size() - 1] = length;
    } while (basis.size() < ORDERS && length > 1e-9);
    return new EigenDecomposition(
        Arrays.copyOf(main, basis.size()), Arrays.copyOf(beside, basis.size() - 1));
  }
}
