package subdiff.report.plot;

/**
 * A curve of a plot.
 *
 * @param label for the legend; may be empty
 * @param isBackdrop whether it is cut off where it leaves the vertical range of the others
 */
record DrawnCurve(String label, Curve curve, Pen pen, boolean isBackdrop) {
  /** Whether its points are results of their own, none of which may be taken for noise. */
  boolean isDiscrete() {
    return !pen.points().isEmpty() || curve.xs().length <= 2;
  }
}
