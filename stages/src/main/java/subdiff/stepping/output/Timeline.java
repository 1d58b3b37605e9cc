package subdiff.stepping.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import subdiff.stepping.data.Times;
import subdiff.stepping.run.Run;
import subdiff.stepping.scheme.StepGrid;

/**
 * The times at which an engine computes the solution, counted from 1, and how the outputs follow
 * from them.
 *
 * @param snapshots for each of the run's {@linkplain Run#fieldTimes field times}, a blend of the
 *     points
 * @param curves likewise for its curves' times; none if they have a row for every point
 */
public record Timeline(
    Run run,
    int points,
    IntToDoubleFunction times,
    double[] snapshotTimes,
    List<Blend> snapshots,
    List<Blend> curves) {
  /**
   * How often an integrator that takes no steps reads its observables, unless the run says when.
   */
  private static final int READINGS = 200;

  /** A snapshot this close to a step, as a share of its time, is that step. */
  private static final double SAME_TIME = 1e-13;

  /** A run's steps. An output between two is interpolated with more points than the order. */
  public static Timeline ofSteps(Run run, StepGrid grid, int order, double[] breakpoints) {
    return of(run, grid.steps(), grid::timeOf, time -> blendAt(time, grid, order + 1, breakpoints));
  }

  /** The output times themselves. */
  static Timeline ofOutputs(Run run, boolean observed) {
    double[] read = observed ? run.curves().times() : new double[1];
    if (read.length == 0) {
      read = IntStream.range(0, READINGS).mapToDouble(i -> run.end() * i / READINGS).toArray();
    }
    double[] times = Times.union(Times.union(new double[1], read), run.fieldTimes());
    return of(
        run,
        times.length - 1,
        point -> times[point],
        time -> Blend.at(Math.min(times.length - 1, Times.countBefore(times, time))));
  }

  private static Timeline of(
      Run run, int points, IntToDoubleFunction times, DoubleFunction<Blend> blender) {
    double[] fieldTimes = run.fieldTimes();
    return new Timeline(
        run,
        points,
        times,
        fieldTimes,
        inOrder(fieldTimes, blender),
        inOrder(run.curves().times(), blender));
  }

  // A time stepper gives its outputs in order, each as soon as it has the steps.
  private static List<Blend> inOrder(double[] times, DoubleFunction<Blend> blender) {
    List<Blend> blends = new ArrayList<>();
    int earliestLast = 0;
    for (double time : times) {
      Blend blend = blender.apply(time);
      earliestLast = Math.max(earliestLast, blend.last());
      blends.add(new Blend(blend.first(), blend.weights(), blend.initialWeight(), earliestLast));
    }
    return blends;
  }

  public double end() {
    return run.end();
  }

  public double timeOf(int point) {
    return times.applyAsDouble(point);
  }

  /** The last point that does not lie after a time, or 0. */
  public int pointBy(double time) {
    return countWhile(points, index -> timeOf(index + 1) <= time * (1 + 0x1p-48));
  }

  /** How many snapshots are due once this point is known. */
  public int snapshotsBy(int point) {
    return countWhile(snapshots.size(), index -> snapshots.get(index).last() <= point);
  }

  /** The same for the rows of the curves. */
  int curvesBy(int point) {
    return countWhile(curves.size(), index -> curves.get(index).last() <= point);
  }

  private static int countWhile(int size, IntPredicate holds) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static Blend blendAt(double time, StepGrid grid, int mostPoints, double[] breakpoints) {
    double place = grid.inSteps(time);
    if (Math.abs(place - Math.rint(place)) <= SAME_TIME * place) {
      return Blend.at((int) Math.rint(place));
    }
    if (place < 1) {
      return new Blend(1, new double[] {place}, 1 - place, 1);
    }
    int count = Math.min(mostPoints, grid.steps());
    // The solution is not smooth across a jump in the data, so stay on one side if there is room.
    int next = Math.max(1, Times.countBefore(breakpoints, time));
    int low = (int) (grid.inSteps(breakpoints[next - 1]) * (1 + SAME_TIME)) + 1;
    int high = (int) (grid.inSteps(breakpoints[next]) * (1 + SAME_TIME));
    if (high - low + 1 < count) {
      low = 1;
      high = grid.steps();
    }
    int first = (int) Math.rint(place - (count - 1) / 2.0);
    first = Math.max(low, Math.min(first, Math.min(high, grid.steps()) - count + 1));
    double[] weights = new double[count];
    for (int i = 0; i < count; i++) {
      weights[i] = 1;
      for (int other = 0; other < count; other++) {
        weights[i] *= other == i ? 1 : (place - first - other) / (i - other);
      }
    }
    return new Blend(first, weights, 0, first + count - 1);
  }

  /**
   * A weighted sum of the solution at consecutive points, and of the initial value.
   *
   * @param last the point after which it is due
   */
  public record Blend(int first, double[] weights, double initialWeight, int last) {
    /** The solution at one point, where point 0 is the initial value. */
    public static Blend at(int point) {
      return point == 0
          ? new Blend(1, new double[0], 1, 0)
          : new Blend(point, new double[] {1}, 0, point);
    }

    /** The sum over a scalar's values by point, without the initial value. */
    public double of(double[] values) {
      double sum = 0;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * values[first + i];
      }
      return sum;
    }
  }
}
