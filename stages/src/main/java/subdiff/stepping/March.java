package subdiff.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import subdiff.core.Parallel;
import subdiff.history.History;
import subdiff.linalg.Rows;
import subdiff.linalg.SparseMatrix;
import subdiff.stepping.Timeline.Blend;

/** The march and direct engines: a solve each step. They differ in their history alone. */
final class March {
  private final StepEquation equation;
  private final History history;
  private final Forcing forcing;
  private final Output output;
  private final @Nullable SparseMatrix gauges;
  private final Combination loads = new Combination();
  private final Combination walls = new Combination();
  private final double[] scratch;
  private int nextSnapshot;

  March(
      Operators operators, StepEquation equation, History history, Forcing forcing, Output output) {
    this.equation = equation;
    this.history = history;
    this.forcing = forcing;
    this.output = output;
    SparseMatrix all = output.gauges();
    this.gauges = all == null ? null : onFreeVertices(all, operators);
    this.scratch = new double[operators.size()];
  }

  void run() {
    Recorder recorder = output.recorder();
    int steps = output.timeline().points();
    for (int step = startOrResume() + 1; step <= steps; step++) {
      forcing.collect(step, loads, walls);
      double[] field = history.sumBefore(step);
      double[] previous = step == 1 ? new double[field.length] : history.at(step - 1);
      equation.solve(step, field, previous, loads, walls);
      if (gauges != null) {
        output.gauges(step, read(gauges, field));
      }
      recordSnapshots(step);
      recorder.progress((double) step / steps);
      if (step < steps && recorder.wantsCheckpoint()) {
        recorder.save(new Checkpoint(step, history.state(step)));
      }
    }
  }

  private int startOrResume() {
    Optional<Checkpoint> saved = output.recorder().resume();
    if (saved.isEmpty()) {
      output.start();
      recordSnapshots(0);
      return 0;
    }
    int done = saved.get().step();
    List<double[]> state = history.state(done);
    for (int i = 0; i < state.size(); i++) {
      System.arraycopy(saved.get().state().get(i), 0, state.get(i), 0, scratch.length);
    }
    // The forcing is not stored: it follows from the formulas alone, with no solve.
    for (int step = 1; step <= done; step++) {
      forcing.collect(step, loads, walls);
    }
    while (isSnapshotDue(done)) {
      nextSnapshot++;
    }
    return done;
  }

  private boolean isSnapshotDue(int step) {
    List<Blend> snapshots = output.timeline().snapshots();
    return nextSnapshot < snapshots.size() && snapshots.get(nextSnapshot).last() <= step;
  }

  private void recordSnapshots(int step) {
    for (; isSnapshotDue(step); nextSnapshot++) {
      Blend blend = output.timeline().snapshots().get(nextSnapshot);
      Arrays.fill(scratch, 0);
      for (int i = 0; i < blend.weights().length; i++) {
        Rows.add(scratch, blend.weights()[i], history.at(blend.first() + i), 0, scratch.length);
      }
      output.snapshot(nextSnapshot, scratch);
    }
  }

  private static double[] read(SparseMatrix gauges, double[] field) {
    if (field.length < 4 * Rows.STRIP) {
      return gauges.times(field);
    }
    double[] readings = new double[gauges.rowCount()];
    Parallel.forEach(readings.length, row -> readings[row] = gauges.rowTimes(row, field));
    return readings;
  }

  // The history holds averaged prescribed values, and the output adds the true ones.
  private static SparseMatrix onFreeVertices(SparseMatrix gauges, Operators operators) {
    double[] free = new double[operators.size()];
    Arrays.fill(free, 1);
    operators.withoutFixed(free);
    double[] values = new double[gauges.values().length];
    Arrays.setAll(values, entry -> gauges.values()[entry] * free[gauges.columns()[entry]]);
    return new SparseMatrix(gauges.columnCount(), gauges.rowStarts(), gauges.columns(), values);
  }
}
