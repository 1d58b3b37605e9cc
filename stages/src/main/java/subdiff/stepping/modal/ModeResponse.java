package subdiff.stepping.modal;

import subdiff.core.Parallel;

/** How a scalar mode answers one load's course in time. */
@FunctionalInterface
interface ModeResponse {
  /** With fewer points, a mode is not worth a thread. */
  int SHORT_RUN = 1000;

  /** The solution of {@code inertia D y + stiffness y = h}, at the first points. */
  double[] of(double inertia, double stiffness, int points);

  /** About the largest that the answer has been by a point, if it is not computed in between. */
  default double sizeBefore(double inertia, double stiffness, int point) {
    return 0;
  }

  /** The error in the answer at a point, where it is far above rounding. */
  default double doubtAt(double inertia, double stiffness, int point) {
    return 0;
  }

  /** How many modes are best solved together. It is fixed, so that sums keep their order. */
  default int batch() {
    return 8;
  }

  /** The same for several modes. */
  default double[][] ofEach(double[] inertias, double[] stiffnesses, int points) {
    double[][] values = new double[inertias.length][];
    Parallel.forRanges(
        values.length,
        points < SHORT_RUN ? values.length : 1,
        (from, to) -> {
          for (int mode = from; mode < to; mode++) {
            values[mode] = of(inertias[mode], stiffnesses[mode], points);
          }
        });
    return values;
  }
}
