package subdiff.report;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import subdiff.artifact.FitRowsFile;
import subdiff.casefile.FitSpec;
import subdiff.casefile.QuantityName;
import subdiff.casefile.ReportSpec;
import subdiff.fit.FitResult;
import subdiff.fit.FittedCurve;
import subdiff.fit.MeasuredCurve;
import subdiff.report.plot.Colours;
import subdiff.report.plot.Interval;
import subdiff.report.plot.LinePlot;
import subdiff.report.plot.Pen;
import subdiff.report.plot.Scales;
import subdiff.report.plot.Thinner;
import subdiff.table.FitTables;

/** The fitted parameters, and each measured curve with its model and its residuals. */
record FitSection(Page page, Gallery gallery, Results results) {
  private static final String GREY = "#888888";
  private static final int MOST_CURVES = 12;

  /** Data whose logarithms are fitted get a logarithmic axis if they span this factor. */
  private static final double WIDE = 10;

  void write() {
    if (results.fits().isEmpty()) {
      return;
    }
    List<String> runs = Choice.spread(List.copyOf(results.fits().keySet()), Colours.COUNT);
    page.section("fit", results.source().fit().bounds().isEmpty() ? "Measured curves" : "Fit");
    gallery.openRow();
    List<FitSpec.CurveSource> curves = results.source().fit().curves();
    for (int curve = 0; curve < Math.min(curves.size(), MOST_CURVES); curve++) {
      writeCurve(curve, curves.get(curve), runs);
      if (curve == 0) {
        runs.forEach(this::writeParameters);
      }
    }
    gallery.closeRow();
    curves.stream().limit(MOST_CURVES).forEach(curve -> curve.notes().forEach(page::note));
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
    String whose = results.fits().size() > 1 ? run + ": " : "";
    if (!fit.estimates().isEmpty()) {
      page.tile(whose, FitTables.of(fit));
    }
    page.body()
        .leaf("p", Page.shortened(whose + String.join(" ", fit.findings())), "class", "findings");
  }

  private void writeCurve(int index, FitSpec.CurveSource source, List<String> runs) {
    MeasuredCurve data = source.curve();
    double[] times = data.times();
    ReportSpec names = results.source().report();
    QuantityName name = names.curve(data.name()).or(source.rows().valueColumn(), "");
    String time = names.time().title();
    LinePlot values = new LinePlot(data.name(), time, name.title());
    LinePlot residuals =
        new LinePlot(
            data.name() + ": residuals",
            time,
            data.logarithmic()
                ? "ln(measured / model)"
                : new QuantityName("measured − model", name.unit()).title());
    values.add("measured", Thinner.thin(times, data.values()), Pen.dots(GREY));
    residuals
        .covering(new Interval(0, 0))
        .addBackdrop(Thinner.thin(times, new double[times.length]), Pen.guide(0));
    for (int run = 0; run < runs.size(); run++) {
      FittedCurve curve = fit(runs.get(run)).curves().get(index);
      double[] misses = new double[times.length];
      Arrays.setAll(
          misses,
          row ->
              data.logarithmic()
                  ? Math.log(curve.measured()[row] / curve.model()[row])
                  : curve.measured()[row] - curve.model()[row]);
      values.add(
          runs.size() > 1 ? runs.get(run) : "model",
          Thinner.thin(times, curve.model()),
          Pen.curve(run));
      residuals.add("", Thinner.thin(times, misses), Pen.dots(Colours.line(run)));
    }
    Interval range = Interval.of(data.values());
    boolean wide = data.logarithmic() && range.high() >= WIDE * range.low();
    Scales scales = values.suited(new Scales(false, wide));
    gallery.show("fit-" + (index + 1), values.draw(scales));
    gallery.show("residuals-" + (index + 1), residuals.draw(new Scales(scales.logAcross(), false)));
  }

  private FitResult fit(String run) {
    return Objects.requireNonNull(results.fits().get(run));
  }
}
