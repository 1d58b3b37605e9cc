package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import subdiff.history.FadingSums;
import subdiff.history.KernelExponentials;
import subdiff.kernel.MemoryKernel;
import subdiff.linalg.VectorKernels;
import subdiff.signal.GaussRule;
import subdiff.signal.Legendre;

/**
 * The past of a vector that is a polynomial on each step, and may jump between them. The last step
 * is kept as it is, since it touches the next; those before it are kept as {@link FadingSums}.
 */
final class SlabHistory {
  /**
   * The rates that couple two steps fall off as a power, and are followed to this much of a step.
   */
  private final double shortestLag;

  private final KernelExponentials kernel;
  private final FadingSums sums;
  private final int stages;
  private final double[][] slopes;

  /** The last step's jump at its start, and then its coefficients from degree 1. */
  private final double[][] last;

  private final double[] latest;

  /** The last step's; 0 before the first. */
  private double width;

  /** For each exponential, the weight of each of those rows at the step's end. */
  private double[][] shares = {};

  SlabHistory(MemoryKernel memory, double end, double accuracy, int stages, double[] initial) {
    this.kernel = new KernelExponentials(memory, end, accuracy);
    this.shortestLag = accuracy;
    this.sums = new FadingSums(kernel, initial.length);
    this.stages = stages;
    this.slopes = Legendre.derivative(stages);
    this.last = new double[stages][initial.length];
    this.latest = initial.clone();
  }

  /** The value at the end of the last step. */
  double[] latest() {
    return latest;
  }

  /** The means, over the next step, of Legendre's polynomials times the derivative of the past. */
  double[][] pastOn(double step) {
    int faded = sums.rows().length;
    double[][] weights = new double[stages][faded + stages];
    double[][] near = new double[stages][stages];
    int count = width == 0 ? 0 : kernel.countFor(shortestLag * Math.min(step, width));
    for (int k = 0; k < count; k++) {
      double[] moments = Legendre.decayMoments(kernel.rate(k) * step, stages);
      double[] share = sharesOf(k);
      for (int degree = 0; degree < stages; degree++) {
        double weight = kernel.weight(k) * moments[degree];
        VectorKernels.add(near[degree], weight, share, 0, stages);
        if (k < faded) {
          weights[degree][k] = weight * share[0];
        }
      }
    }
    double[][] rows = Arrays.copyOf(sums.rows(), faded + stages);
    System.arraycopy(last, 0, rows, faded, stages);
    for (int degree = 0; degree < stages; degree++) {
      System.arraycopy(near[degree], 0, weights[degree], faded, stages);
    }
    return VectorKernels.product(weights, rows);
  }

  /** Takes in a step, by the coefficients of its change from the {@link #latest} value. */
  void advance(double step, double[][] change) {
    if (width > 0) {
      double[][] kept = new double[kernel.countFor(step)][];
      Arrays.setAll(kept, this::sharesOf);
      sums.absorb(width, kept, last);
    }
    last[0] = VectorKernels.combination(Legendre.at(0, stages), change);
    System.arraycopy(change, 1, last, 1, stages - 1);
    VectorKernels.addCombination(latest, Legendre.at(1, stages), change, stages, 0, latest.length);
    width = step;
    shares = new double[0][];
  }

  /** The change over the next step, if the last one's polynomial went on up to this degree. */
  double[][] extrapolated(double step, int degree) {
    double[][] weights = new double[stages][stages];
    GaussRule rule = GaussRule.of(stages);
    double[] atEnd = Legendre.at(1, stages);
    for (int node = 0; node < stages && width > 0; node++) {
      double[] basis = Legendre.at(rule.nodes()[node], stages);
      double[] beyond = Legendre.at(1 + rule.nodes()[node] * step / width, stages);
      VectorKernels.add(beyond, -1, atEnd, 0, stages);
      for (int row = 0; row < stages; row++) {
        VectorKernels.add(weights[row], rule.weights()[node] * basis[row], beyond, 1, degree + 1);
      }
    }
    return VectorKernels.product(weights, last);
  }

  /** The degree up to which the last step's terms still fall off, that far beyond it. */
  int trustedDegree(double step) {
    double[] growth = Legendre.at(1 + step / width, stages);
    int degree = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int term = 1; term < stages && width > 0; term++) {
      double size = growth[term] * VectorKernels.maxAbs(last[term]);
      if (size < least) {
        least = size;
        degree = term == 1 ? 0 : term;
      }
    }
    return degree;
  }

  void save(List<double[]> state) {
    state.add(new double[] {width, sums.rows().length});
    state.add(latest);
    state.addAll(Arrays.asList(last));
    state.addAll(Arrays.asList(sums.rows()));
  }

  void restore(Iterator<double[]> state) {
    double[] head = state.next();
    width = head[0];
    sums.resize((int) head[1]);
    System.arraycopy(state.next(), 0, latest, 0, latest.length);
    Arrays.setAll(last, row -> state.next().clone());
    Arrays.setAll(sums.rows(), row -> state.next().clone());
  }

  private double[] sharesOf(int k) {
    if (k >= shares.length) {
      shares = Arrays.copyOf(shares, 2 * k + 1);
    }
    if (shares[k] == null) {
      double decay = kernel.rate(k) * width;
      double[] moments = Legendre.decayMoments(decay, stages);
      shares[k] = new double[stages];
      for (int degree = 0; degree < stages; degree++) {
        VectorKernels.add(
            shares[k],
            degree % 2 == 0 ? moments[degree] : -moments[degree],
            slopes[degree],
            0,
            stages);
      }
      shares[k][0] = Math.exp(-decay);
    }
    return shares[k];
  }

  /** About the size of each entry's derivative on the last step; zeros before the first. */
  double[] pace(MemoryKernel memory) {
    double scale = width > 0 ? 2 * memory.scaleAt(width) : 0;
    return Arrays.stream(last[1]).map(slope -> scale * Math.abs(slope)).toArray();
  }
}
