package subdiff.stepping;

import java.util.ArrayList;
import java.util.List;
import subdiff.formula.Evaluator;
import subdiff.formula.Formula;
import subdiff.signal.Chebyshev;
import subdiff.signal.Piece;
import subdiff.signal.PiecewiseFit;

/** Looks ahead at a formula in space and time on a few points, which costs far less than a load. */
final class Scout {
  static final int POINTS = 256;

  private static final int TIMES = 1024;

  private final Evaluator evaluator;
  private final double[][] coordinates;
  private final double[] values;
  private final double end;
  private final Chebyshev nodes = new Chebyshev(PiecewiseFit.POINTS);

  /** A scout on points that are given by x, y and z. */
  Scout(Formula formula, double[][] points, double end) {
    this.evaluator = formula.evaluator();
    this.coordinates = new double[3][points.length];
    this.values = new double[points.length];
    this.end = end;
    for (int i = 0; i < points.length; i++) {
      for (int axis = 0; axis < 3; axis++) {
        coordinates[axis][i] = points[i][axis];
      }
    }
  }

  /** The breakpoints, and more wherever a fit's nodes would miss a source that passes quickly. */
  double[] withPulses(double[] breakpoints) {
    List<Double> added = new ArrayList<>();
    for (int i = 1; i < breakpoints.length; i++) {
      findPulses(breakpoints[i - 1], breakpoints[i], added);
    }
    return Times.union(breakpoints, added.stream().mapToDouble(time -> time).toArray());
  }

  /** Whether the formula is as good as constant in time on a tiny piece. */
  boolean isSettledOn(Piece piece) {
    double reach = piece.from() == 0 ? piece.to() : piece.from();
    double outer = activity(piece.origin(), reach);
    double inner = activity(piece.origin(), reach * 1e-20);
    return Math.abs(outer - inner) <= 1e-11 * Math.max(outer, activity(0, end / 3));
  }

  private void findPulses(double from, double to, List<Double> added) {
    int count = (int) (TIMES * (to - from) / end);
    if (count <= nodes.size()) {
      return;
    }
    double[] atNodes = new double[nodes.size()];
    for (int i = 0; i < atNodes.length; i++) {
      atNodes[i] = activity(from, nodes.node(i) * (to - from));
    }
    double[] between = new double[count];
    for (int i = 0; i < count; i++) {
      between[i] = activity(from, (i + 0.5) / count * (to - from));
    }
    if (spread(between) > 4 * spread(atNodes) + 1e-12 * between[0]) {
      double middle = (from + to) / 2;
      added.add(middle);
      findPulses(from, middle, added);
      findPulses(middle, to, added);
    }
  }

  private double activity(double origin, double offset) {
    evaluator.setTime(origin, offset);
    evaluator.evaluate(coordinates, values.length, values);
    double sum = 0;
    for (double value : values) {
      sum += Double.isFinite(value) ? Math.abs(value) : 0;
    }
    return sum;
  }

  private static double spread(double[] samples) {
    double low = samples[0];
    double high = low;
    for (double sample : samples) {
      low = Math.min(low, sample);
      high = Math.max(high, sample);
    }
    return high - low;
  }
}
