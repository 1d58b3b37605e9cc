package subdiff.report.picture;

import java.util.List;

/**
 * How long each side of a domain is drawn, with the longest as 1. A side too thin to show anything
 * is stretched.
 */
record Proportions(double[] sides, boolean toScale) {
  private static final double THINNEST = 0.099;
  private static final double STRETCHED = 0.35;

  static Proportions of(List<Chart> charts) {
    double longest = 0;
    for (Chart chart : charts) {
      longest = Math.max(longest, chart.range().length());
    }
    double[] sides = new double[charts.size()];
    boolean toScale = true;
    for (int axis = 0; axis < sides.length; axis++) {
      double side = charts.get(axis).range().length() / longest;
      sides[axis] = side < THINNEST ? STRETCHED : side;
      toScale &= side >= THINNEST;
    }
    return new Proportions(sides, toScale);
  }

  int length(int axis, int longest) {
    return (int) Math.round(sides[axis] * longest);
  }
}
