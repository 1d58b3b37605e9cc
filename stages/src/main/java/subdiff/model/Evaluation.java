package subdiff.model;

import java.util.List;
import subdiff.stepping.run.Recorder;

/**
 * One run of a {@link Model}, held in memory.
 *
 * @param snapshots the field at each of the run's snapshot times
 * @param times those at which the observables were read; none if there are no observables
 * @param observations for each of those times, the value of each observable
 * @param warnings of the assembly and of the run
 */
public record Evaluation(
    List<double[]> snapshots,
    List<Double> times,
    List<double[]> observations,
    List<String> warnings) {

  Recorder recorder() {
    return new Recorder() {
      @Override
      public void snapshot(int index, double[] field) {
        snapshots.add(field.clone());
      }

      @Override
      public void restart() {
        snapshots.clear();
        times.clear();
        observations.clear();
      }

      @Override
      public void observed(double time, double[] values) {
        times.add(time);
        observations.add(values.clone());
      }
    };
  }
}
