package subdiff.stepping;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import subdiff.core.InputException;
import subdiff.linalg.Rows;
import subdiff.linalg.SparseMatrix;
import subdiff.stepping.Drives.Drive;

/**
 * Completes what an engine computed at the free vertices, with the true prescribed values and the
 * initial means, and hands it to the recorder.
 */
final class Output {
  private final Operators operators;
  private final InitialValue initial;
  private final Drives drives;
  private final Run run;
  private final Timeline timeline;
  private final @Nullable SparseMatrix gauges;
  private final Recorder recorder;
  private final double[] meanReadings;
  private final List<double[]> wallReadings = new ArrayList<>();
  private final double[] entangledWalls;

  Output(
      Operators operators,
      InitialValue initial,
      Drives drives,
      Run run,
      Timeline timeline,
      @Nullable SparseMatrix gauges,
      Recorder recorder) {
    this.operators = operators;
    this.initial = initial;
    this.drives = drives;
    this.run = run;
    this.timeline = timeline;
    this.gauges = gauges;
    this.recorder = recorder;
    this.meanReadings = gauges == null ? new double[0] : gauges.times(initial.means());
    for (int i = 0; gauges != null && i < drives.walls().size(); i++) {
      wallReadings.add(gauges.times(drives.walls().get(i).vector()));
    }
    boolean entangled = false;
    for (EntangledTerm term : drives.entangled()) {
      entangled |= term.isWall();
    }
    this.entangledWalls = new double[entangled ? operators.size() : 0];
  }

  Timeline timeline() {
    return timeline;
  }

  @Nullable SparseMatrix gauges() {
    return gauges;
  }

  Recorder recorder() {
    return recorder;
  }

  /** Records the gauges at t = 0. */
  void start() {
    if (gauges != null) {
      double[] readings = gauges.times(initial.field());
      Rows.add(readings, 1, meanReadings, 0, readings.length);
      recorder.gauges(0, readings);
    }
  }

  /** Records the gauges at a point of the timeline, from their readings on the free vertices. */
  void gauges(int point, double[] readings) {
    double time = timeline.timeOf(point);
    Rows.add(readings, 1, meanReadings, 0, readings.length);
    for (int i = 0; i < wallReadings.size(); i++) {
      Drive wall = drives.walls().get(i);
      Rows.add(readings, wall.factor().before(time), wallReadings.get(i), 0, readings.length);
    }
    if (gauges != null && entangledWalls.length > 0) {
      Rows.scale(entangledWalls, 0);
      drives.addEntangledWalls(time, entangledWalls);
      Rows.add(readings, 1, gauges.times(entangledWalls), 0, readings.length);
    }
    recorder.gauges(time, readings);
  }

  /** Records a snapshot, from its blend of the timeline's points. The field is overwritten. */
  void snapshot(int index, double[] field) {
    double time = run.times()[index];
    double initialWeight = timeline.snapshots().get(index).initialWeight();
    if (initialWeight != 0) {
      Rows.add(field, initialWeight, initial.field(), 0, field.length);
    }
    Rows.add(field, 1, initial.means(), 0, field.length);
    if (time > 0) {
      drives.addWalls(time, operators.withoutFixed(field));
    }
    if (!Double.isFinite(Rows.maxAbs(field))) {
      throw new InputException(
          "equation",
          "the solution overflows before t = "
              + (float) time
              + "; check the sign of the reaction and the size of the data");
    }
    recorder.snapshot(index, field);
  }
}
