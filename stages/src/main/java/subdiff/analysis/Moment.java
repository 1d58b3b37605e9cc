package subdiff.analysis;

import subdiff.analysis.Solutions.Snapshots;

/**
 * The time at which a study's finest run is judged: the end, or its worst step. The steps up to any
 * step have the grading of the whole, so they make a run of their own that ends there.
 *
 * @param index among the run's {@linkplain Solutions#compared compared times}
 * @param count of those times
 * @param steps that the run takes to get there; 0 if it has none
 */
record Moment(double time, int index, int count, int steps, double grading) {
  static Moment of(Solutions solutions, RunLabel run, int index) {
    double[] times = solutions.compared(run);
    int steps = solutions.atWorstStep() && run.steps() > 0 ? index + 1 : run.steps();
    return new Moment(times[index], index, times.length, steps, solutions.timing(run).grading());
  }

  /** Whether a run with these or fewer steps has a field at this time. */
  boolean isIn(Solutions solutions, RunLabel run) {
    return (index + 1L) * solutions.compared(run).length % count == 0;
  }

  double[] field(Solutions solutions, RunLabel run) {
    try (Snapshots snapshots = solutions.open(run)) {
      return snapshots.field((int) ((index + 1L) * solutions.compared(run).length / count) - 1);
    }
  }

  /** The length of the last of so many steps up to this time. */
  double lastStep(int taken) {
    return time * (1 - Math.pow((taken - 1.0) / taken, grading));
  }
}
