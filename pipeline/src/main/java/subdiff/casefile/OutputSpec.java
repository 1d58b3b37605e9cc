package subdiff.casefile;

import java.util.LinkedHashMap;
import java.util.Map;
import subdiff.observable.CurveRequest;
import subdiff.observable.CurveRequests;
import subdiff.stepping.run.CurveTimes;

/**
 * What each run keeps.
 *
 * @param times the snapshots, increasing; the last is the end
 * @param probeTimes those of the curves, increasing; none unless the case lists them
 */
public record OutputSpec(double[] times, double[] probeTimes, CurveRequests curves) {
  double end() {
    return times[times.length - 1];
  }

  /** Whether the case has an [output] table or a curve to fit, and so gets a probes.csv. */
  public boolean requested() {
    return curves.wanted();
  }

  /** The times that the case gives for its curves, or else those of the integrator. */
  CurveTimes listedTimes() {
    return probeTimes.length == 0 ? CurveTimes.OF_INTEGRATOR : new CurveTimes(probeTimes, true);
  }

  /** The probes' points by their column in probes.csv, in the file's order. */
  public Map<String, double[]> probes() {
    Map<String, double[]> probes = new LinkedHashMap<>();
    curves
        .ofKind(CurveRequest.Probe.class)
        .forEach(probe -> probes.put(probe.name(), probe.point()));
    return probes;
  }
}
