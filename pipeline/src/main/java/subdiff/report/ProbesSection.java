package subdiff.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import subdiff.artifact.ProbesFile;
import subdiff.artifact.RunsFile.Row;
import subdiff.artifact.SolutionFile;
import subdiff.casefile.QuantityName;
import subdiff.casefile.ReportSpec;
import subdiff.observable.CurveRequest;
import subdiff.problem.Problem;
import subdiff.report.plot.Colours;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Interval;
import subdiff.report.plot.LinePlot;
import subdiff.report.plot.Pen;
import subdiff.report.plot.Scales;
import subdiff.table.Figures;

/**
 * The output curves against time. One run has the curves of a kind side by side in a plot; a sweep
 * has a plot for each curve, with its runs side by side.
 */
final class ProbesSection {
  private static final int MOST_CURVES = 96;
  private static final String NO_CLOUD =
      "The mean squared displacement is left out, since no cloud spreads within the domain; ";

  /** Listed times that span this factor, but for rounding, get a logarithmic axis. */
  private static final double WIDE_SPAN = 1000 * (1 - 1e-12);

  private final Page page;
  private final Gallery gallery;
  private final Results results;
  private final List<Row> runs;
  private final RunTitles titles;
  private final List<String> columns;
  private final ReportSpec names;
  private final Scales asked;

  /** The plots for the page by their files' names, and those that are only files. */
  private final Map<String, Figure> plots = new LinkedHashMap<>();

  private final Map<String, Figure> leftOut = new LinkedHashMap<>();

  /** The case's own curves that are shown, by their kind. */
  private final Map<CurveKind, List<String>> shown = new EnumMap<>(CurveKind.class);

  /** For each run, its curves by their column. */
  private final List<Map<String, SettledCurve>> readings = new ArrayList<>();

  /** What curves must share to have one vertical axis. */
  private enum CurveKind {
    VALUE("probes", "Probes", ""),
    MEAN("means", "Means", "mean of "),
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

    /** The name of the axis of a curve. Values and means are those of u, and have its unit. */
    QuantityName axis(ReportSpec names, String curve) {
      boolean ofU = this == VALUE || this == MEAN;
      return new QuantityName(ofU ? axis + names.u().label() : axis, names.curve(curve).unit())
          .or("", ofU ? names.u().unit() : "");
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
    names = results.source().report();
    boolean wide = times.length > 0 && times[times.length - 1] >= WIDE_SPAN * times[0];
    asked = new Scales(wide, false);
  }

  /** Writes a row of the curves, with the field among the first of them. */
  void write(SolutionSection field) {
    if (results.source().output().requested()) {
      drawAll();
    }
    List<Map.Entry<String, Figure>> all = List.copyOf(plots.entrySet());
    gallery.openRow();
    all.stream()
        .limit(field.curvesBefore())
        .forEach(plot -> gallery.show(plot.getKey(), plot.getValue()));
    int fields = field.write();
    all.stream()
        .skip(field.curvesBefore())
        .forEach(plot -> gallery.show(plot.getKey(), plot.getValue()));
    gallery.closeRow();
    if (!readings.isEmpty()) {
      writeNotes();
      if (fields != runs.size()) {
        Choice.explain(page, results.runs(), runs.size());
      }
    }
  }

  private void drawAll() {
    List<String> wanted = choose();
    wanted.addAll(List.of("mass", "msd"));
    runs.forEach(run -> readings.add(read(run, wanted)));
    shown.forEach((kind, curves) -> plots.putAll(Gallery.numbered(kind.file, plots(kind, curves))));
    String amount =
        (weighted() ? "integral of capacity times " : "integral of ") + names.u().label();
    (anyRun(run -> Relevance.changes(curve(run, "mass").settled())) ? plots : leftOut)
        .put(
            "mass",
            draw(ofAllRuns("mass", "Mass", new QuantityName(amount, names.curve("mass").unit()))));
    drawSpread();
  }

  private void writeNotes() {
    leftOut.forEach(
        (name, figure) -> {
          page.body()
              .open("p", "class", "note")
              .text(name.equals("mass") ? constantMass() : NO_CLOUD);
          page.link(name + ".svg", gallery.file(name, figure));
          page.body().text(" has its plot.").close().newline();
        });
    if (anyRun(run -> curve(run, "mass").hasStartup())) {
      page.note(
          "Grey marks the start-up: the first steps after t = 0 or after a jump in the data, in"
              + " which a scheme's error is large however short they are. It is cut off where it"
              + " leaves the plot. probes.csv has "
              + ProbesFile.settledColumn(columns)
              + " = 0 there.");
    }
    int own = readings.get(0).size() - 2;
    if (own + 2 < columns.size()) {
      page.note("Only the first " + own + " curves are shown; probes.csv has all.");
    }
  }

  /** Sorts as many of the case's own curves as fit by their kind, and returns their names. */
  private List<String> choose() {
    List<String> wanted = new ArrayList<>();
    for (CurveRequest request : results.source().output().curves().members()) {
      List<CurveKind> kinds = kindsOf(request);
      for (int part = 0;
          part < request.columns().size() && wanted.size() < MOST_CURVES / runs.size();
          part++) {
        String name = request.columns().get(part);
        wanted.add(name);
        shown.computeIfAbsent(kinds.get(part), kind -> new ArrayList<>()).add(name);
      }
    }
    return wanted;
  }

  private static List<CurveKind> kindsOf(CurveRequest request) {
    if (request instanceof CurveRequest.Integral integral) {
      return List.of(integral.mean() ? CurveKind.MEAN : CurveKind.INTEGRAL);
    }
    return request instanceof CurveRequest.Flux
        ? List.of(CurveKind.OUTFLOW, CurveKind.RELEASED, CurveKind.RATE)
        : List.of(CurveKind.VALUE);
  }

  private Map<String, SettledCurve> read(Row run, List<String> wanted) {
    SettledCurve.CurveSplitter[] splitters = new SettledCurve.CurveSplitter[wanted.size()];
    Arrays.setAll(
        splitters,
        curve -> new SettledCurve.CurveSplitter(new Interval(0, results.source().end())));
    try (SolutionFile solution = results.open(run)) {
      int[] places = wanted.stream().mapToInt(solution.probeColumns()::indexOf).toArray();
      solution.forEachProbeRow(
          (row, settled) -> {
            for (int curve = 0; curve < places.length; curve++) {
              splitters[curve].add(row[0], row[places[curve]], settled);
            }
          });
    }
    Map<String, SettledCurve> curves = new HashMap<>();
    for (int curve = 0; curve < splitters.length; curve++) {
      curves.put(wanted.get(curve), splitters[curve].finish());
    }
    return curves;
  }

  private SettledCurve curve(int run, String name) {
    return Objects.requireNonNull(readings.get(run).get(name));
  }

  private boolean anyRun(IntPredicate test) {
    return IntStream.range(0, runs.size()).anyMatch(test);
  }

  private List<Figure> plots(CurveKind kind, List<String> curves) {
    if (runs.size() > 1) {
      return curves.stream()
          .map(name -> draw(ofAllRuns(name, name, kind.axis(names, name))))
          .toList();
    }
    Map<QuantityName, List<String>> byAxis = new LinkedHashMap<>();
    curves.forEach(
        name ->
            byAxis.computeIfAbsent(kind.axis(names, name), axis -> new ArrayList<>()).add(name));
    List<Figure> figures = new ArrayList<>();
    byAxis.forEach(
        (axis, alike) -> {
          for (int first = 0; first < alike.size(); first += Colours.COUNT) {
            LinePlot plot = new LinePlot(kind.heading, names.time().title(), axis.title());
            for (int index = first;
                index < Math.min(alike.size(), first + Colours.COUNT);
                index++) {
              String name = alike.get(index);
              curve(0, name).addTo(plot, names.curve(name).or(name, "").label(), Pen.curve(index));
            }
            figures.add(draw(plot));
          }
        });
    return figures;
  }

  private LinePlot ofAllRuns(String name, String heading, QuantityName axis) {
    LinePlot plot =
        new LinePlot(names.curve(name).or(heading, "").label(), names.time().title(), axis.title());
    for (int run = 0; run < runs.size(); run++) {
      curve(run, name).addTo(plot, titles.own(run), Pen.curve(run));
    }
    return plot;
  }

  private Figure draw(LinePlot plot) {
    return plot.draw(plot.suited(asked));
  }

  private void drawSpread() {
    Interval spreads = Interval.EMPTY;
    for (int run = 0; run < runs.size(); run++) {
      spreads = spreads.union(Interval.of(curve(run, "msd").settled().ys()));
    }
    if (spreads.isEmpty()) {
      return;
    }
    String area = names.lengthUnit().isEmpty() ? "" : names.lengthUnit() + "²";
    QuantityName axis = new QuantityName("msd", names.curve("msd").or("", area).unit());
    LinePlot plot = ofAllRuns("msd", "Mean squared displacement", axis);
    // Growth as a power of t, the mark of sub-diffusion, is straight on logarithmic axes.
    boolean grows = spreads.low() >= 0 && spreads.high() > 3 * spreads.low();
    boolean isCloud =
        anyRun(run -> Relevance.spreads(curve(run, "msd").settled(), curve(run, "mass").settled()));
    (isCloud ? plots : leftOut).put("msd", grows ? plot.draw(Scales.LOG_LOG) : draw(plot));
  }

  private String constantMass() {
    List<String> masses =
        IntStream.range(0, runs.size())
            .mapToObj(run -> Interval.of(curve(run, "mass").settled().ys()))
            .map(range -> range.isEmpty() ? "" : Figures.rounded(range.middle(), 4))
            .distinct()
            .toList();
    return masses.size() == 1 && !masses.get(0).isEmpty()
        ? "The mass stays at " + names.curve("mass").amount(masses.get(0)) + "; "
        : "The mass does not change; ";
  }

  private boolean weighted() {
    Problem problem = results.source().problem(results.source().runs().get(0));
    return problem.hasOneDerivative() && problem.hasCapacity();
  }
}
