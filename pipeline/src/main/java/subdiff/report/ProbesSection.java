package subdiff.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import subdiff.artifact.ProbesFile;
import subdiff.artifact.RunsFile.Row;
import subdiff.artifact.SolutionFile;
import subdiff.observable.CurveRequest;
import subdiff.problem.Problem;
import subdiff.report.plot.Colours;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Interval;
import subdiff.report.plot.LinePlot;
import subdiff.report.plot.Pen;

/**
 * The output curves against time. One run has the curves of a kind side by side in a plot; a sweep
 * has a plot for each curve, with its runs side by side.
 */
final class ProbesSection {
  private static final int MOST_CURVES = 96;

  /** Listed times that span this factor, but for rounding, get a logarithmic axis. */
  private static final double WIDE_SPAN = 1000 * (1 - 1e-12);

  private final Page page;
  private final Gallery gallery;
  private final Results results;
  private final List<Row> runs;
  private final RunTitles titles;
  private final List<String> columns;
  private final boolean logarithmic;

  /** The case's own curves that are shown, by their kind. */
  private final Map<CurveKind, List<String>> shown = new EnumMap<>(CurveKind.class);

  /** For each run, its curves by their column. */
  private final List<Map<String, SettledCurve>> readings = new ArrayList<>();

  /** What curves must share to have one vertical axis. */
  private enum CurveKind {
    VALUE("probes", "Probes", "u"),
    MEAN("means", "Means", "mean of u"),
    INTEGRAL("integrals", "Integrals", "integral"),
    OUTFLOW("outflow", "Outflow", "outflow"),
    RELEASED("released", "Released mass", "released mass"),
    RATE("release-rate", "Rate of release", "mass per time");

    private final String file;
    private final String heading;
    private final String axis;

    CurveKind(String file, String heading, String axis) {
      this.file = file;
      this.heading = heading;
      this.axis = axis;
    }
  }

  ProbesSection(Page page, Gallery gallery, Results results) {
    this.page = page;
    this.gallery = gallery;
    this.results = results;
    runs = Choice.spread(Choice.finest(results.runs()), Colours.COUNT);
    titles = RunTitles.of(runs);
    columns = results.source().output().curves().columns();
    double[] times =
        Arrays.stream(results.source().output().probeTimes()).filter(time -> time > 0).toArray();
    logarithmic = times.length > 0 && times[times.length - 1] >= WIDE_SPAN * times[0];
  }

  void write() {
    if (!results.source().output().requested()) {
      return;
    }
    List<String> wanted = choose();
    int own = wanted.size();
    wanted.addAll(List.of("mass", "msd"));
    runs.forEach(run -> readings.add(read(run, wanted)));
    boolean onlyProbes = shown.keySet().equals(Set.of(CurveKind.VALUE));
    page.section("probes", shown.isEmpty() ? "Mass and spread" : onlyProbes ? "Probes" : "Curves");
    gallery.openRow();
    shown.forEach((kind, names) -> gallery.showAll(kind.file, plots(kind, names)));
    gallery.show(
        "mass",
        draw(
            ofAllRuns(
                "mass", "Mass", weighted() ? "integral of capacity times u" : "integral of u")));
    Interval spreads = writeSpread();
    gallery.closeRow();
    if (spreads.low() < 0) {
      page.note("The mean squared displacement has no meaning while u takes both signs.");
    }
    if (IntStream.range(0, runs.size()).anyMatch(run -> curve(run, "mass").hasStartup())) {
      page.note(
          "Grey marks the start-up: the first steps after t = 0 or after a jump in the data, in"
              + " which a scheme's error is large however short they are. It is cut off where it"
              + " leaves the plot. probes.csv has "
              + ProbesFile.settledColumn(columns)
              + " = 0 there.");
    }
    Choice.explain(page, results.runs(), runs.size());
    if (wanted.size() < columns.size()) {
      page.note("Only the first " + own + " curves are shown; probes.csv has all.");
    }
  }

  /** Sorts as many of the case's own curves as fit by their kind, and returns their names. */
  private List<String> choose() {
    List<String> names = new ArrayList<>();
    for (CurveRequest request : results.source().output().curves().members()) {
      List<CurveKind> kinds = kindsOf(request);
      for (int part = 0;
          part < request.columns().size() && names.size() < MOST_CURVES / runs.size();
          part++) {
        String name = request.columns().get(part);
        names.add(name);
        shown.computeIfAbsent(kinds.get(part), kind -> new ArrayList<>()).add(name);
      }
    }
    return names;
  }

  private static List<CurveKind> kindsOf(CurveRequest request) {
    if (request instanceof CurveRequest.Integral integral) {
      return List.of(integral.mean() ? CurveKind.MEAN : CurveKind.INTEGRAL);
    }
    return request instanceof CurveRequest.Flux
        ? List.of(CurveKind.OUTFLOW, CurveKind.RELEASED, CurveKind.RATE)
        : List.of(CurveKind.VALUE);
  }

  private Map<String, SettledCurve> read(Row run, List<String> names) {
    SettledCurve.CurveSplitter[] splitters = new SettledCurve.CurveSplitter[names.size()];
    Arrays.setAll(
        splitters,
        curve -> new SettledCurve.CurveSplitter(new Interval(0, results.source().end())));
    try (SolutionFile solution = results.open(run)) {
      int[] places = names.stream().mapToInt(solution.probeColumns()::indexOf).toArray();
      solution.forEachProbeRow(
          (row, settled) -> {
            for (int curve = 0; curve < places.length; curve++) {
              splitters[curve].add(row[0], row[places[curve]], settled);
            }
          });
    }
    Map<String, SettledCurve> curves = new HashMap<>();
    for (int curve = 0; curve < splitters.length; curve++) {
      curves.put(names.get(curve), splitters[curve].finish());
    }
    return curves;
  }

  private SettledCurve curve(int run, String name) {
    return Objects.requireNonNull(readings.get(run).get(name));
  }

  private List<Figure> plots(CurveKind kind, List<String> names) {
    if (runs.size() > 1) {
      return names.stream().map(name -> draw(ofAllRuns(name, name, kind.axis))).toList();
    }
    List<Figure> figures = new ArrayList<>();
    for (int first = 0; first < names.size(); first += Colours.COUNT) {
      LinePlot plot = new LinePlot(kind.heading, "t", kind.axis);
      for (int index = first; index < Math.min(names.size(), first + Colours.COUNT); index++) {
        curve(0, names.get(index)).addTo(plot, names.get(index), Pen.curve(index));
      }
      figures.add(draw(plot));
    }
    return figures;
  }

  private LinePlot ofAllRuns(String name, String heading, String axis) {
    LinePlot plot = new LinePlot(heading, "t", axis);
    for (int run = 0; run < runs.size(); run++) {
      curve(run, name).addTo(plot, titles.own(run), Pen.curve(run));
    }
    return plot;
  }

  private Figure draw(LinePlot plot) {
    return logarithmic ? plot.logLinear() : plot.linear();
  }

  /** Returns the range of the mean squared displacement. */
  private Interval writeSpread() {
    Interval spreads = Interval.EMPTY;
    for (int run = 0; run < runs.size(); run++) {
      spreads = spreads.union(Interval.of(curve(run, "msd").settled().ys()));
    }
    if (!spreads.isEmpty()) {
      LinePlot plot = ofAllRuns("msd", "Mean squared displacement", "msd");
      // Growth as a power of t, the mark of sub-diffusion, is straight on logarithmic axes.
      boolean grows = spreads.low() >= 0 && spreads.high() > 3 * spreads.low();
      gallery.show("msd", grows ? plot.logLog() : draw(plot));
    }
    return spreads;
  }

  private boolean weighted() {
    Problem problem = results.source().problem(results.source().runs().get(0));
    return problem.hasOneDerivative() && problem.hasCapacity();
  }
}
