package subdiff.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import subdiff.linalg.VectorKernels;
import subdiff.signal.Legendre;

/**
 * The history under {@link GradedWeights}: recent steps one by one, and the rest as exponentials.
 */
final class GradedHistory implements History {
  static final int RECENT = 4;

  private final GradedWeights weights;
  private final KernelExponentials exponentials;
  private final FadingSums sums;
  private final double[][] ring;

  GradedHistory(GradedWeights weights, int length) {
    this.weights = weights;
    this.exponentials = weights.exponentials();
    this.sums = new FadingSums(exponentials, length);
    this.ring = new double[weights.full() ? weights.steps() + 1 : RECENT][length];
  }

  @Override
  public double[] sumBefore(int step) {
    if (!weights.full() && step > 2) {
      absorb(step - 2);
    }
    int faded = sums.rows().length;
    int first = weights.full() ? 0 : Math.max(0, step - 2);
    double[][] rows = Arrays.copyOf(sums.rows(), faded + step - first);
    double[] multiples = new double[rows.length + 1];
    for (int k = 0; k < faded; k++) {
      multiples[k] =
          exponentials.weight(k) * Math.exp(-exponentials.rate(k) * weights.lag(first, step));
    }
    for (int earlier = first; earlier < step; earlier++) {
      int row = faded + earlier - first;
      rows[row] = at(earlier);
      if (earlier > first) {
        double[] changes = weights.ofInterval(earlier, step);
        double next = earlier + 1 < step ? changes[1] : 0;
        multiples[row - 1] -= changes[0];
        multiples[row] += changes[0] - next;
        multiples[row + 1] += next;
      }
    }
    multiples[rows.length - 1] -= weights.own(step);
    double[] sum = at(step);
    Arrays.fill(sum, 0);
    VectorKernels.addProduct(
        new double[][] {sum}, new double[][] {Arrays.copyOf(multiples, rows.length)}, rows);
    return sum;
  }

  @Override
  public double[] at(int step) {
    return ring[step % ring.length];
  }

  @Override
  public List<double[]> state(int step) {
    sums.resize(weights.full() || step <= 2 ? 0 : keptAfter(step - 2));
    List<double[]> state =
        new ArrayList<>(Arrays.asList(ring).subList(0, Math.min(ring.length, step + 1)));
    state.addAll(Arrays.asList(sums.rows()));
    return state;
  }

  private int keptAfter(int step) {
    return exponentials.countFor(weights.width(step + 1));
  }

  private void absorb(int step) {
    double width = weights.width(step);
    double[][] shares = new double[keptAfter(step)][];
    for (int k = 0; k < shares.length; k++) {
      double[] moments = Legendre.decayMoments(exponentials.rate(k) * width, 2);
      double[] changes = weights.ofChanges(step, moments[0], -moments[1] / Math.sqrt(3));
      shares[k] = new double[] {-changes[0], changes[0] - changes[1], changes[1]};
    }
    sums.absorb(width, shares, new double[][] {at(step - 1), at(step), at(step + 1)});
  }
}
