package subdiff.stepping.modal;

import java.util.ArrayList;
import java.util.List;
import subdiff.kernel.MemoryKernel;
import subdiff.stepping.data.Times;
import subdiff.stepping.output.RunOutput;
import subdiff.stepping.output.Timeline;
import subdiff.stepping.output.Timeline.Blend;
import subdiff.stepping.system.DiscreteSystem;

/**
 * Chooses the shifts of the modal engine. A solution that is asked for a time t after the data last
 * changed involves eigenvalues up to {@code t^-alpha}, and Lanczos converges fastest with a shift
 * midway, on a log scale, between that and {@code end^-alpha}.
 */
final class Shifts {
  /** Convergence hardly depends on the shift, so shifts are rounded for a sweep to share one. */
  private static final double SPACING = 64;

  private static final double UNIT = 4;

  private Shifts() {}

  /**
   * The shifts to try, in order.
   *
   * @param theta of the scheme, or 0
   */
  static List<Double> of(DiscreteSystem system, RunOutput output, TimeWindow window, double theta) {
    MemoryKernel kernel = system.kernel();
    Timeline timeline = output.timeline();
    double[] breakpoints = system.sources().breakpoints();
    boolean observed = !output.observables().isEmpty();

    double end = timeline.timeOf(window.last());
    double resolution =
        timeline.run().steps() == 0
            ? 1e-9 * end
            : timeline.timeOf(window.first()) - timeline.timeOf(window.first() - 1);
    double soonest = observed ? timeline.timeOf(window.first()) : end;
    int[] due = window.snapshots(timeline);
    for (Blend snapshot : timeline.snapshots().subList(due[0], due[1])) {
      double time = timeline.timeOf(snapshot.first());
      int changes = Math.max(1, Times.countBefore(breakpoints, time));
      soonest = Math.min(soonest, Math.max(resolution, time - breakpoints[changes - 1]));
    }
    double lowest = kernel.scaleAt(end);
    List<Double> shifts = new ArrayList<>();
    shifts.add(rounded(Math.sqrt(lowest * kernel.scaleAt(soonest))));
    if (theta > 0) {
      // Crank-Nicolson damps stiff modes by theta / (1 - theta) a step: slowly near alpha = 1.
      double ringing = Math.min(timeline.points(), 30 / Math.log((1 - theta) / theta));
      double second = rounded(Math.sqrt(lowest * ringing * kernel.scaleAt(resolution)) / UNIT);
      if (second > shifts.get(0) && (observed || ringing * resolution >= soonest)) {
        shifts.add(second);
      }
    }
    return shifts;
  }

  /** The next larger shift. */
  static double above(double shift) {
    return SPACING * shift;
  }

  private static double rounded(double scale) {
    return UNIT * Math.pow(SPACING, Math.floor(Math.log(scale) / Math.log(SPACING) + 0.45));
  }
}
