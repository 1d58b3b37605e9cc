package subdiff.report;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import subdiff.artifact.SolutionFile;
import subdiff.casefile.QuantityName;
import subdiff.casefile.ReportSpec;
import subdiff.core.Parallel;
import subdiff.report.picture.LineView;
import subdiff.report.picture.MeshView;
import subdiff.report.picture.ShownField;
import subdiff.report.plot.ColourMap;
import subdiff.report.plot.Colours;
import subdiff.report.plot.Decades;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Interval;
import subdiff.report.plot.LinePlot;
import subdiff.report.plot.Pen;
import subdiff.report.plot.Scales;
import subdiff.table.Figures;

/**
 * The pictures of one run's snapshots: as many as a budget allows, with one field held at a time.
 */
final class Animation {

  private static final int MOST_CURVES = 8;

  private final TreeMap<Integer, Still> stills = new TreeMap<>();
  private final List<Figure> overview = new ArrayList<>();
  private final ReportSpec names;
  private final FieldRanges ranges;
  private int bytes;
  private int logarithmicBytes;

  /**
   * The pictures of the snapshot with this index.
   *
   * @param logarithmic the same on a logarithmic scale, if it has those
   */
  record Still(
      int index,
      String caption,
      double magnitude,
      List<Figure> figures,
      List<Figure> logarithmic) {}

  /** Pictures on a logarithmic scale may take a third as many bytes again. */
  Animation(
      MeshView view, ReportSpec names, SolutionFile solution, int mostSnapshots, int mostBytes) {
    this.names = names;
    double[] times = solution.times();
    List<Integer> chosen = Choice.spread(times.length, mostSnapshots);
    ranges = FieldRanges.of(chosen.stream().map(solution::field).iterator());
    if (view instanceof LineView line && times.length > 1) {
      overview.add(overview(line, solution, times));
      bytes += size(overview);
    }
    // A curve along a line has a switch of its own.
    boolean decades = !ranges.decades().isEmpty() && !(view instanceof LineView);
    for (int index : Choice.coarseToFine(chosen)) {
      if (stills.isEmpty() || bytes < mostBytes) {
        boolean both = decades && logarithmicBytes <= mostBytes / 3;
        stills.put(index, still(view, index, times[index], solution.field(index), both));
      }
    }
  }

  /** In order of time. */
  List<Still> stills() {
    return List.copyOf(stills.values());
  }

  /** The place of the still to show first: the last that holds more than the solver's noise. */
  int opening() {
    List<Still> all = stills();
    double noise = Decades.NOISE * all.stream().mapToDouble(Still::magnitude).max().orElse(0);
    int place = all.size() - 1;
    while (all.get(place).magnitude() < noise) {
      place--;
    }
    return place;
  }

  /** For a mesh of segments, one plot of several snapshots; otherwise nothing. */
  List<Figure> overview() {
    return overview;
  }

  boolean hasOneScale() {
    return !ranges.common().isEmpty();
  }

  int bytes() {
    return bytes;
  }

  private Still still(MeshView view, int index, double time, double[] values, boolean both) {
    Interval range = Interval.of(values);
    List<ShownField> fields =
        List.of(
            new ShownField(heading(time), values, range.union(ranges.common()), false),
            new ShownField(heading(time), values, ranges.decades(), true));
    Still still =
        new Still(
            index,
            heading(time) + extremes(range),
            range.magnitude(),
            new ArrayList<>(),
            new ArrayList<>());
    Parallel.forEach(
        both ? 2 : 1,
        task ->
            (task == 0 ? still.figures() : still.logarithmic())
                .addAll(view.drawField(fields.get(task))));
    bytes += size(still.figures());
    logarithmicBytes += size(still.logarithmic());
    return still;
  }

  private static int size(List<Figure> figures) {
    return figures.stream().mapToInt(Figure::size).sum();
  }

  private Figure overview(LineView view, SolutionFile solution, double[] times) {
    LinePlot plot = view.plot("");
    List<Integer> chosen = Choice.spread(times.length, MOST_CURVES);
    for (int rank = 0; rank < chosen.size(); rank++) {
      // The map's last sixth is too pale for a line.
      int colour = ColourMap.colour(rank * (ColourMap.LEVELS * 5 / 6) / (chosen.size() - 1));
      int snapshot = chosen.get(rank);
      plot.add(
          heading(times[snapshot]),
          view.curve(solution.field(snapshot)),
          Pen.line(Colours.hex(colour)));
    }
    return plot.draw(Scales.LINEAR);
  }

  private String heading(double time) {
    return "t = " + names.time().amount(Figures.rounded(time, 6));
  }

  private String extremes(Interval range) {
    QuantityName u = names.u();
    if (range.isEmpty()) {
      return ": " + u.label() + " is not finite";
    }
    if (range.isFlat()) {
      return ": "
          + u.label()
          + " = "
          + u.amount(Figures.rounded(range.middle(), 6))
          + " everywhere";
    }

    int digits = 4 + Math.max(0, (int) Math.log10(range.magnitude() / range.length()));
    return ": "
        + u.label()
        + " from "
        + Figures.rounded(range.low(), digits)
        + " to "
        + u.amount(Figures.rounded(range.high(), digits));
  }
}
