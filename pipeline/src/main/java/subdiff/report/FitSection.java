package subdiff.report;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import subdiff.artifact.FitRowsFile;
import subdiff.casefile.FitSpec;
import subdiff.fit.FitResult;
import subdiff.fit.FittedCurve;
import subdiff.fit.MeasuredCurve;
import subdiff.report.plot.Colours;
import subdiff.report.plot.Interval;
import subdiff.report.plot.Lettering;
import subdiff.report.plot.LinePlot;
import subdiff.report.plot.Pen;
import subdiff.report.plot.Thinner;
import subdiff.table.Cell;
import subdiff.table.FitTables;
import subdiff.table.Table;

/** The fitted parameters, and each measured curve with its model and its residuals. */
record FitSection(Page page, Gallery gallery, Results results) {
  private static final String GREY = "#888888";
  private static final int MOST_CURVES = 12;
  private static final int LONGEST_TITLE = 230;

  /** Data that span this factor may get a logarithmic axis. */
  private static final double WIDE = 100;

  void write() {
    if (results.fits().isEmpty()) {
      return;
    }
    List<String> runs = Choice.spread(List.copyOf(results.fits().keySet()), Colours.COUNT);
    page.section("fit", results.source().fit().bounds().isEmpty() ? "Measured curves" : "Fit");
    runs.forEach(this::writeParameters);
    List<FitSpec.CurveSource> curves = results.source().fit().curves();
    for (int curve = 0; curve < Math.min(curves.size(), MOST_CURVES); curve++) {
      writeCurve(curve, curves.get(curve), runs);
    }
    if (runs.size() < results.fits().size() || curves.size() > MOST_CURVES) {
      page.note(
          "Not all are shown; "
              + FitRowsFile.PARAMETERS
              + " and "
              + FitRowsFile.RESIDUALS
              + " have every run and curve.");
    }
  }

  private void writeParameters(String run) {
    FitResult fit = fit(run);
    if (results.fits().size() > 1) {
      page.body().leaf("h3", run);
    }
    if (!fit.estimates().isEmpty()) {
      Table table = FitTables.of(fit);
      page.note(table.caption().plain());
      page.table(
          "numbers",
          1,
          plain(table.header()),
          table.rows().stream().map(FitSection::plain).toList());
    }
    page.body().leaf("p", Page.shortened(String.join(" ", fit.findings())));
  }

  private void writeCurve(int index, FitSpec.CurveSource source, List<String> runs) {
    MeasuredCurve data = source.curve();
    double[] times = data.times();
    LinePlot values =
        new LinePlot(
            data.name(), "t", Lettering.fitted(source.rows().valueColumn(), LONGEST_TITLE));
    LinePlot residuals =
        new LinePlot(
            data.name() + ": residuals",
            "t",
            data.logarithmic() ? "ln(measured / model)" : "measured − model");
    values.add("measured", Thinner.thin(times, data.values()), Pen.dots(GREY));
    residuals.add("", Thinner.thin(times, new double[times.length]), Pen.guide(0));
    for (int run = 0; run < runs.size(); run++) {
      FittedCurve curve = fit(runs.get(run)).curves().get(index);
      double[] misses = new double[times.length];
      Arrays.setAll(
          misses,
          row ->
              data.logarithmic()
                  ? Math.log(curve.measured()[row] / curve.model()[row])
                  : curve.measured()[row] - curve.model()[row]);
      double least = Interval.of(data.values()).low();
      values.add(
          runs.size() > 1 ? runs.get(run) : "model",
          Thinner.thin(
              times,
              Arrays.stream(curve.model())
                  .map(value -> isWide(data) && value < least / WIDE ? Double.NaN : value)
                  .toArray()),
          Pen.curve(run));
      residuals.add("", Thinner.thin(times, misses), Pen.dots(Colours.line(run)));
    }
    double first = Arrays.stream(times).filter(time -> time > 0).findFirst().orElse(0);
    double last = times[times.length - 1];
    boolean decades =
        first > 0
            && (isWide(data) || (last >= WIDE * first && times[times.length / 2] < 0.3 * last));
    gallery.openRow();
    gallery.show(
        "fit-" + (index + 1),
        !decades ? values.linear() : isWide(data) ? values.logLog() : values.logLinear());
    gallery.show("residuals-" + (index + 1), decades ? residuals.logLinear() : residuals.linear());
    gallery.closeRow();
    source.notes().forEach(page::note);
  }

  private static boolean isWide(MeasuredCurve data) {
    Interval range = Interval.of(data.values());
    return range.low() > 0
        && range.high() >= (data.logarithmic() ? Math.sqrt(WIDE) : WIDE * WIDE) * range.low();
  }

  private FitResult fit(String run) {
    return Objects.requireNonNull(results.fits().get(run));
  }

  private static List<String> plain(List<Cell> cells) {
    return cells.stream().map(Cell::plain).toList();
  }
}
