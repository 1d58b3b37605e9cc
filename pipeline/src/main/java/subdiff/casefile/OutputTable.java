package subdiff.casefile;

import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import subdiff.core.Limits;
import subdiff.core.Numerals;
import subdiff.observable.CurveRequests;

/** Reads the times in [output]. */
final class OutputTable {
  /** Times that differ by rounding alone, as 0.3 and 3 * 0.1 do, are one. */
  private static final double ROUNDING = 1e-14;

  /** An output this close to t = 0, as a share of the run, is out of every scheme's range. */
  private static final double EARLIEST = 1e-100;

  private final Scope scope;
  private final double end;

  private OutputTable(Scope scope, double end) {
    this.scope = scope;
    this.end = end;
  }

  static OutputSpec read(TomlSection top, Scope scope, double end, CurveRequests curves) {
    TomlSection table = top.table("output");
    OutputTable reader = new OutputTable(scope, end);
    Value listed = table.get("times", List.of());
    NavigableSet<Double> snapshots = new TreeSet<>(List.of(end));
    if (!listed.content().equals(List.of())) {
      reader.addTimes(listed, snapshots);
    }
    int count = scope.whole(table.get("snapshots", 1L), 1, Limits.SNAPSHOTS);
    for (int index = 1; index < count; index++) {
      add(snapshots, end * index / count);
    }
    requireFew(snapshots.size(), listed);
    NavigableSet<Double> probeTimes = new TreeSet<>();
    if (table.has("probe_times")) {
      reader.addTimes(table.get("probe_times", ""), probeTimes);
    }
    return new OutputSpec(toArray(snapshots), toArray(probeTimes), curves);
  }

  private void addTimes(Value value, NavigableSet<Double> times) {
    if (!(value.content() instanceof TomlSection range)) {
      requireFew(value.items().size(), value);
      value.items().forEach(item -> add(times, within(item)));
      return;
    }
    boolean log = range.get("spacing", "even").choice(List.of("even", "log")).equals("log");
    Value first = log ? range.require("from", "1e-3") : range.get("from", 0L);
    double from = within(first);
    double to = within(range.get("to", end));
    int count = scope.whole(range.require("count", "100"), from == to ? 1 : 2, Limits.SNAPSHOTS);
    if (from > to || (from == to && count > 1)) {
      throw first.error(
          "is " + Numerals.exact(from) + ", but must lie below to, which is " + Numerals.exact(to));
    }
    if (log && from == 0) {
      throw first.error(
          "must be above 0 for spacing = \"log\"; give the earliest time, such as "
              + Numerals.rounded(1e-4 * to));
    }
    add(times, from);
    add(times, to);
    for (int index = 1; index < count - 1; index++) {
      double share = (double) index / (count - 1);
      double time = log ? from * Math.pow(to / from, share) : from + (to - from) * share;
      // So that a round time is written, and meets a jump in the data, as the user would type it.
      double round = Numerals.round(time, 12);
      add(times, Math.abs(round - time) <= ROUNDING * time ? round : time);
    }
  }

  private double within(Value value) {
    double time = scope.number(value);
    if (time < 0 || time * (1 - ROUNDING) > end) {
      throw value.error(
          Numerals.exact(time)
              + " lies outside the run, which goes from 0 to "
              + Numerals.exact(end)
              + "; remove it, or change time.end");
    }
    if (time > 0 && time < EARLIEST * end) {
      throw value.error(
          Numerals.exact(time)
              + " is too close to the start to be computed; give 0, or a later time");
    }
    return Math.min(time, end);
  }

  private static void add(NavigableSet<Double> times, double time) {
    if (times.subSet(time * (1 - ROUNDING), true, time * (1 + ROUNDING), true).isEmpty()) {
      times.add(time);
    }
  }

  private static void requireFew(int count, Value listed) {
    if (count > Limits.SNAPSHOTS) {
      throw listed.error(
          "there are "
              + count
              + (listed.name().equals("times") ? " snapshots" : " times")
              + ", and the limit is "
              + Limits.SNAPSHOTS
              + "; keep fewer"
              + (listed.name().equals("times") ? ", and use probes for the curves" : ""));
    }
  }

  private static double[] toArray(Set<Double> times) {
    return times.stream().mapToDouble(time -> time).toArray();
  }
}
