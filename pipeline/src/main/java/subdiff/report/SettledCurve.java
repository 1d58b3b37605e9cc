package subdiff.report;

import subdiff.report.plot.Curve;
import subdiff.report.plot.Interval;
import subdiff.report.plot.LinePlot;
import subdiff.report.plot.Pen;
import subdiff.report.plot.Thinner;

/**
 * A curve in time, with the stretches of a scheme's start-up apart from the rest.
 *
 * @param startups each joined to the settled points on either side of it
 */
record SettledCurve(Curve settled, Curve startups) {
  /** Adds both parts, the start-ups in grey. */
  void addTo(LinePlot plot, String label, Pen pen) {
    plot.addBackdrop(startups, Pen.faint()).add(label, settled, pen);
  }

  boolean hasStartup() {
    return startups.xs().length > 0;
  }

  /** Takes the rows of a run in order of time. */
  static final class CurveSplitter {
    private final Thinner settled;
    private final Thinner startups;
    private double lastTime;
    private double lastValue = Double.NaN;
    private boolean wasSettled = true;

    CurveSplitter(Interval times) {
      settled = new Thinner(times);
      startups = new Thinner(times);
    }

    void add(double time, double value, boolean isSettled) {
      if (wasSettled && !isSettled) {
        startups.add(lastTime, lastValue);
      }
      settled.add(time, isSettled ? value : Double.NaN);
      if (!wasSettled || !isSettled) {
        startups.add(time, value);
      }
      if (!wasSettled && isSettled) {
        startups.gap();
      }
      if (wasSettled && !isSettled) {
        settled.gap();
      }
      lastTime = time;
      lastValue = value;
      wasSettled = isSettled;
    }

    SettledCurve finish() {
      return new SettledCurve(settled.finish(), startups.finish());
    }
  }
}
