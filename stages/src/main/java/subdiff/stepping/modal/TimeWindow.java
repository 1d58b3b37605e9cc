package subdiff.stepping.modal;

import java.util.ArrayList;
import java.util.List;
import subdiff.kernel.MemoryKernel;
import subdiff.stepping.output.Timeline;

/**
 * Consecutive points of a timeline that share their bases. One shift serves a limited span of time
 * scales, so outputs over many decades are solved window by window.
 */
record TimeWindow(int first, int last) {
  /** The ratio of the derivative's scales at a window's ends. A basis grows as its fourth root. */
  private static final double WIDEST = 4096;

  /** Windows that cover the timeline, in order. */
  static List<TimeWindow> covering(Timeline timeline, MemoryKernel kernel) {
    List<TimeWindow> windows = new ArrayList<>();
    int last = timeline.points();
    for (int point = last; point > 0; point--) {
      if (point == 1
          || kernel.scaleAt(timeline.timeOf(point - 1))
              > WIDEST * kernel.scaleAt(timeline.timeOf(last))) {
        windows.add(0, new TimeWindow(point, last));
        last = point - 1;
      }
    }
    return windows;
  }

  /** The snapshots that are due in it, by index: from the first up to the second. */
  int[] snapshots(Timeline timeline) {
    return new int[] {first == 1 ? 0 : timeline.snapshotsBy(first - 1), timeline.snapshotsBy(last)};
  }
}
