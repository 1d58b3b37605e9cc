package subdiff.casefile;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import subdiff.fit.FitParameter;
import subdiff.fit.MeasuredCurve;
import subdiff.formula.Range;
import subdiff.series.CurveRecord;

/**
 * A case's [fit].
 *
 * @param bounds of the parameters that vary, by name, in the file's order
 * @param solved those of them that change the solution or its outputs
 * @param members the runs at their start values, each of which is fitted; none without curves
 * @param pending whether the case's runs still have the start values
 */
public record FitSpec(
    Map<String, Range> bounds,
    Set<String> solved,
    List<CurveSource> curves,
    List<RunSpec> members,
    boolean pending) {
  /**
   * A curve, and the rows that it was made from.
   *
   * @param notes on the rows that were left out
   */
  public record CurveSource(CurveRecord rows, MeasuredCurve curve, List<String> notes) {}

  /** The parameters that vary, with their start values in a member. */
  public List<FitParameter> parameters(RunSpec member) {
    Map<String, Double> start = member.values();
    return bounds.entrySet().stream()
        .map(
            entry ->
                new FitParameter(
                    entry.getKey(),
                    entry.getValue().low(),
                    entry.getValue().high(),
                    Objects.requireNonNull(start.get(entry.getKey()))))
        .toList();
  }

  /** What was left out or sorted in reading the curves. */
  public List<String> notes() {
    return curves.stream().flatMap(source -> source.notes().stream()).toList();
  }

  FitSpec fitted() {
    return new FitSpec(bounds, solved, curves, members, false);
  }
}
