package subdiff.stepping.modal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.output.Timeline.Blend;
import subdiff.stepping.run.Run;
import subdiff.stepping.system.DiscreteSystem;

/** The error of a run that is exact in time, on the scale of its tolerance. */
final class ReductionError {
  /** The modes' answers are right to this share of their size, as measured against mpmath. */
  private static final double OF_NORM = 2e-13;

  /** Once they have decayed, to this share of their peak. */
  private static final double OF_PEAK = 1e-14;

  /** Loads whose sum is at least this share of the largest do not cancel. */
  private static final double LEFT = 0.02;

  private final DiscreteSystem system;
  private final List<ModalLoad> loads;
  private final double meansNorm;
  private double peak;
  private double worst;

  ReductionError(DiscreteSystem system, List<ModalLoad> loads) {
    this.system = system;
    this.loads = loads;
    this.meansNorm = system.operators().norm(system.initial().means());
    this.peak = system.operators().norm(system.initial().localMeans());
  }

  double worst() {
    return worst;
  }

  /** Takes in the next window. */
  void include(ModalEngine engine, List<ReducedSolution> solutions) {
    List<Blend> watched = engine.watched();
    for (int row :
        IntStream.range(0, watched.size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> watched.get(i).last()))
            .toList()) {
      double largest = meansNorm;
      double sum = meansNorm;
      double doubt = 0;
      for (int load = 0; load < solutions.size(); load++) {
        ReducedSolution reduced = solutions.get(load);
        Modes modes = reduced.modes();
        ModeResponse response = loads.get(load).response();
        int point = watched.get(row).last();
        for (int mode = 0; mode < modes.size(); mode++) {
          peak = Math.max(peak, modes.sizeBefore(response, mode, point));
          doubt +=
              Math.abs(modes.loads()[mode])
                  * response.doubtAt(modes.inertias()[mode], modes.stiffnesses()[mode], point);
        }
        largest = Math.max(largest, reduced.norm(row));
        sum += reduced.norm(row);
      }
      double norm =
          2 * largest - sum >= LEFT * largest ? 2 * largest - sum : normOfSum(solutions, row);
      peak = Math.max(peak, norm);
      double error = engine.errors()[row] + doubt + OF_NORM * sum + OF_PEAK * peak;
      if (watched.get(row).last() > 0 && peak > 0) {
        worst = Math.max(worst, error / Run.scaleOfError(norm, peak));
      }
    }
  }

  private double normOfSum(List<ReducedSolution> solutions, int row) {
    double[] field = ReducedSolution.field(solutions, row, system.operators().size());
    VectorKernels.add(field, 1, system.initial().means(), 0, field.length);
    return system.operators().norm(field);
  }
}
