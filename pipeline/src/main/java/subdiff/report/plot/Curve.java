package subdiff.report.plot;

import java.util.stream.DoubleStream;

/** Points joined in their order. One that is not finite leaves a gap. */
public record Curve(double[] xs, double[] ys) {
  private static final int[] UPWARDS = {0, 1};
  private static final int[] DOWNWARDS = {1, 0};

  /** The y of the points whose x has a place on a logarithmic axis, and NaN for the others. */
  double[] valuesAtPositive() {
    double[] values = ys.clone();
    for (int point = 0; point < values.length; point++) {
      values[point] = xs[point] > 0 ? values[point] : Double.NaN;
    }
    return values;
  }

  /** The parts of this curve with y from 0 to 1, which end just where it crosses those. */
  Curve clipped() {
    DoubleStream.Builder across = DoubleStream.builder();
    DoubleStream.Builder up = DoubleStream.builder();
    for (int point = 0; point < xs.length; point++) {
      int before = Math.max(0, point - 1);
      for (int edge : ys[point] > ys[before] ? UPWARDS : DOWNWARDS) {
        double share = (edge - ys[before]) / (ys[point] - ys[before]);
        if (share > 0 && share < 1) {
          across.add(xs[before] + share * (xs[point] - xs[before]));
          up.add(edge);
        }
      }
      across.add(xs[point]);
      up.add(ys[point] >= 0 && ys[point] <= 1 ? ys[point] : Double.NaN);
    }
    return new Curve(across.build().toArray(), up.build().toArray());
  }
}
