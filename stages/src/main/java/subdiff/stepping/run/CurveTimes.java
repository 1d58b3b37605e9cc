package subdiff.stepping.run;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import subdiff.core.Numerals;

/**
 * The times at which a run reads its observables.
 *
 * @param times increasing; none stands for t = 0 and every point of the integrator's own
 * @param listed whether the user gave them. If not, early ones that the mesh cannot resolve are
 *     left out.
 */
public record CurveTimes(double[] times, boolean listed) {
  public static final CurveTimes OF_INTEGRATOR = new CurveTimes(new double[0], false);

  private static final int EVEN = 125;
  private static final int DECADES = 5;
  private static final int IN_A_DECADE = 20;

  /** About 200 times, the snapshots among them, that suit both a linear and a logarithmic axis. */
  public static CurveTimes spanning(double[] snapshots) {
    double end = snapshots[snapshots.length - 1];
    DoubleStream early =
        IntStream.rangeClosed(IN_A_DECADE * 5 / 4, IN_A_DECADE * DECADES)
            .mapToDouble(i -> Numerals.round(end * Math.pow(10, (double) -i / IN_A_DECADE), 3));
    DoubleStream even =
        IntStream.range(0, EVEN)
            .filter(i -> i == 0 || i > 7)
            .mapToDouble(i -> Numerals.round(end * i / EVEN, 12));
    DoubleStream chosen =
        DoubleStream.concat(early, even).filter(time -> !isAmong(snapshots, time));
    return new CurveTimes(
        DoubleStream.concat(chosen, Arrays.stream(snapshots)).sorted().toArray(), false);
  }

  private static boolean isAmong(double[] times, double time) {
    int found = Arrays.binarySearch(times, time * (1 - 1e-11));
    return found >= 0 || times[Math.min(-found - 1, times.length - 1)] <= time * (1 + 1e-11);
  }
}
