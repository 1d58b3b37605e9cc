package subdiff.assembly.quadrature;

import java.util.Arrays;
import subdiff.formula.Range;
import subdiff.linalg.Rows;

/**
 * Integrates the runs of simplices on which a formula is constant or smooth, and marks the other
 * simplices as hard. A smooth run gets one rule, which is checked against the next on its first,
 * its last and its roughest simplex. For one thread.
 */
final class BlockIntegrator {
  /** Up to this many simplices are cheaper one at a time. */
  private static final int FEW = 4;

  private final Job job;
  private final int width;
  private final Ladder ladder;
  private final Block block;
  private final double[] values = new double[Block.CAPACITY];
  private final double[] squares = new double[Block.CAPACITY];
  private final double[][] sums;
  private final double[] factors;

  BlockIntegrator(Job job) {
    this.job = job;
    this.width = job.moments().width();
    this.ladder = job.ladder();
    this.block = new Block(job.patch(), job.integrand());
    this.sums = new double[width][Block.CAPACITY];
    this.factors = new double[width];
  }

  /** Writes the moments of at most a block of simplices, or sets their flags in {@code hard}. */
  void integrate(int from, int to, double[] means, boolean[] hard) {
    Box box = job.patch().box(from, to);
    Range range = job.integrand().range(box.inside());
    if (range.isPoint() && Double.isFinite(range.low())) {
      fill(from, to, range.low(), means);
    } else if (to - from == 1) {
      boolean smooth = job.patch().corners() == 1 || job.integrand().isSmoothIn(box);
      hard[from] = !(smooth && integrateOne(from, means));
    } else if (to - from <= FEW
        || !job.integrand().isSmoothIn(box)
        || !integrateAll(from, to, means)) {
      int middle = (from + to) >>> 1;
      integrate(from, middle, means, hard);
      integrate(middle, to, means, hard);
    }
  }

  private void fill(int from, int to, double value, double[] means) {
    for (int moment = 0; moment < width && value != 0; moment++) {
      double mean = job.moments().ofConstant(moment, value);
      for (int simplex = from; simplex < to; simplex++) {
        means[simplex * width + moment] = mean;
      }
    }
  }

  private boolean integrateOne(int simplex, double[] means) {
    boolean settled = climb(simplex, 1) != Ladder.UNSETTLED;
    System.arraycopy(ladder.means(), 0, means, simplex * width, settled ? width : 0);
    return settled;
  }

  private boolean integrateAll(int from, int to, double[] means) {
    int rung = climb(to - 1, climb(from, 0));
    double unit = 1 / (job.scale() + ladder.means()[width] + Double.MIN_NORMAL);
    block.select(from, to);
    while (rung != Ladder.UNSETTLED) {
      apply(SimplexRule.atRung(job.patch().corners(), rung), to - from, unit);
      int needed = climb(from + roughest(to - from, unit), rung);
      if (needed == rung) {
        store(from, to, means);
        return true;
      }
      rung = needed;
    }
    return false;
  }

  private int climb(int simplex, int first) {
    return first == Ladder.UNSETTLED
        ? first
        : ladder.climb(Piece.whole(job.patch(), simplex), first, job.tolerance(), job.scale());
  }

  private void apply(SimplexRule rule, int count, double unit) {
    for (double[] row : sums) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(squares, 0);
    for (int node = 0; node < rule.size(); node++) {
      block.evaluate(rule.nodes()[node], values);
      Arrays.fill(factors, 0);
      job.moments().add(rule.weights()[node], rule.nodes()[node], 0, factors);
      for (int moment = 0; moment < width; moment++) {
        Rows.add(sums[moment], factors[moment], values, 0, count);
      }
      addSquares(rule.weights()[node], unit, count);
    }
  }

  private void addSquares(double weight, double unit, int count) {
    for (int i = 0; i < count; i++) {
      double scaled = values[i] * unit;
      squares[i] += weight * scaled * scaled;
    }
  }

  /** The simplex on which the formula is farthest from linear, or the first where not finite. */
  private int roughest(int count, double unit) {
    int corners = job.patch().corners();
    int roughest = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double sum = 0;
      double sumOfSquares = 0;
      for (int corner = 0; corner < corners; corner++) {
        double moment = sums[corner][i] * unit;
        sum += moment;
        sumOfSquares += moment * moment;
      }
      if (!Double.isFinite(sum)) {
        return i;
      }
      double roughness = squares[i] - corners * ((corners + 1) * sumOfSquares - sum * sum);
      if (roughness > most) {
        most = roughness;
        roughest = i;
      }
    }
    return roughest;
  }

  private void store(int from, int to, double[] means) {
    for (int moment = 0; moment < width; moment++) {
      for (int simplex = from; simplex < to; simplex++) {
        means[simplex * width + moment] = sums[moment][simplex - from];
      }
    }
  }
}
