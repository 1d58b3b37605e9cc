package subdiff.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import subdiff.analysis.ConvergenceRow;
import subdiff.analysis.Direction;
import subdiff.analysis.ErrorRow;
import subdiff.analysis.RunLabel;
import subdiff.analysis.Study;
import subdiff.artifact.ErrorsFile;
import subdiff.report.plot.Colours;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Interval;
import subdiff.report.plot.LinePlot;
import subdiff.report.plot.Pen;
import subdiff.report.plot.Scales;
import subdiff.report.plot.Thinner;

/**
 * The error against time, for a few studies: a plot for each, with a curve for each of its runs.
 */
final class ErrorHistories {
  private static final int MOST_PLOTS = 6;

  private ErrorHistories() {}

  static void write(Page page, Gallery gallery, Results results, List<Study> studies) {
    List<Study> chosen = Choice.spread(studies, MOST_PLOTS);
    Map<String, Thinner> curves = new HashMap<>();
    for (Study study : chosen) {
      for (ConvergenceRow row : Choice.spread(study.rows(), Colours.COUNT)) {
        curves.put(
            key(row.run(), row.direction()), new Thinner(new Interval(0, results.source().end())));
      }
    }
    ErrorsFile.forEach(results.folder().resolve(ErrorsFile.NAME), row -> add(curves, row));
    List<Figure> figures = new ArrayList<>();
    for (Study study : chosen) {
      figures.add(plot(study, curves, results.source().report().time().title()));
    }
    page.body().leaf("h3", "Error against time");
    gallery.openRow();
    gallery.showAll("error-in-time", figures);
    gallery.closeRow();
    if (chosen.size() < studies.size()) {
      page.note(
          "These are " + MOST_PLOTS + " of " + studies.size() + " studies; errors.csv has all.");
    }
  }

  private static void add(Map<String, Thinner> curves, ErrorRow row) {
    Thinner curve = curves.get(key(row.run(), row.direction()));
    if (curve != null && row.time() > 0) {
      curve.add(row.time(), row.l2());
    }
  }

  private static Figure plot(Study study, Map<String, Thinner> curves, String time) {
    Direction direction = study.direction();
    RunTitles titles = new RunTitles(List.of(study.finest().run()), List.of(direction));
    LinePlot plot = new LinePlot(titles.shared(), time, "L2 error");
    int index = 0;
    for (ConvergenceRow row : Choice.spread(study.rows(), Colours.COUNT)) {
      Thinner curve = Objects.requireNonNull(curves.get(key(row.run(), direction)));
      plot.add(RunTitles.level(row.run(), direction), curve.finish(), Pen.marked(index++));
    }
    return plot.draw(Scales.LOG_LOG);
  }

  private static String key(RunLabel run, Direction direction) {
    return direction.word() + " " + run.name();
  }
}
