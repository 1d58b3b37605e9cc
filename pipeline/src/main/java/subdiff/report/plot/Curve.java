package subdiff.report.plot;

import java.util.stream.DoubleStream;

/** Points joined in their order. One that is not finite leaves a gap. */
public record Curve(double[] xs, double[] ys) {
  /** The y of the points whose x has a place on a logarithmic axis, and NaN for the others. */
  double[] valuesAtPositive() {
    double[] values = ys.clone();
    for (int point = 0; point < values.length; point++) {
      values[point] = xs[point] > 0 ? values[point] : Double.NaN;
    }
    return values;
  }

  /** This curve with each y moved into a range, and with gaps where it stays outside. */
  Curve within(Interval range) {
    DoubleStream.Builder across = DoubleStream.builder();
    DoubleStream.Builder up = DoubleStream.builder();
    double before = Double.NaN;
    for (int point = 0; point < xs.length; point++) {
      double y = Math.max(range.low(), Math.min(range.high(), ys[point]));
      if (y == before && y != ys[point]) {
        across.add(xs[point]);
        up.add(Double.NaN);
      }
      across.add(xs[point]);
      up.add(y);
      before = y;
    }
    return new Curve(across.build().toArray(), up.build().toArray());
  }
}
