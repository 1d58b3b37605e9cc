package subdiff.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import subdiff.analysis.Direction;
import subdiff.analysis.RunLabel;
import subdiff.analysis.Study;
import subdiff.report.plot.Curve;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Interval;
import subdiff.report.plot.LinePlot;
import subdiff.report.plot.Pen;
import subdiff.table.Figures;
import subdiff.table.Norm;

/**
 * Errors against resolution on logarithmic axes. One study shows three norms, and several show L2.
 * Each order that theory gives, or else the whole number nearest to the last rate, has a guide.
 */
final class ConvergencePlot {
  private static final int MOST_GUIDES = 6;
  private static final double BELOW_CURVE = 0.55;
  private static final List<Norm> NORMS = List.of(Norm.values());

  private final List<Study> studies;
  private final Direction direction;
  private final Map<Double, Curve> guides = new TreeMap<>();

  ConvergencePlot(List<Study> studies) {
    this.studies = studies;
    this.direction = studies.get(0).direction();
  }

  Figure draw(boolean atWorstStep) {
    List<RunLabel> runs = new ArrayList<>();
    for (Study study : studies) {
      runs.add(study.finest().run());
    }
    RunTitles titles = new RunTitles(runs, List.of(direction));
    boolean alone = studies.size() == 1;
    String across = direction == Direction.TIME ? "steps N" : "refinement factor";
    String up = (alone ? "error" : "L2 error") + (atWorstStep ? " at the worst step" : "");
    LinePlot plot = new LinePlot(titles.shared(), across, up);
    for (int index = 0; index < (alone ? NORMS.size() : studies.size()); index++) {
      Study study = studies.get(alone ? 0 : index);
      Norm norm = alone ? NORMS.get(index) : Norm.L2;
      Curve curve = curve(study, norm);
      plot.add(alone ? norm.symbol().plain() : titles.own(index), curve, Pen.marked(index));
      addGuide(order(study, norm), curve);
    }
    int index = 0;
    for (Map.Entry<Double, Curve> guide : guides.entrySet()) {
      plot.add("order " + Figures.plain(guide.getKey()), guide.getValue(), Pen.guide(index++));
    }
    return plot.logLogOverCounts();
  }

  private Curve curve(Study study, Norm norm) {
    double[] resolutions = new double[study.rows().size()];
    double[] errors = new double[resolutions.length];
    for (int row = 0; row < errors.length; row++) {
      resolutions[row] = study.rows().get(row).run().resolution(direction);
      errors[row] = norm.of(study.rows().get(row)).error();
    }
    return new Curve(resolutions, errors);
  }

  private static double order(Study study, Norm norm) {
    OptionalDouble expected = norm == Norm.L2 ? study.expectedRate() : OptionalDouble.empty();
    return expected.isPresent()
        ? Math.rint(100 * expected.getAsDouble()) / 100
        : Math.rint(norm.of(study.finest()).rate().orElse(0));
  }

  /** Keeps for each order the line that runs just below the lowest of its curves. */
  private void addGuide(double order, Curve curve) {
    double[] xs = curve.xs();
    double start = Double.POSITIVE_INFINITY;
    for (int point = 0; point < xs.length; point++) {
      start = Math.min(start, BELOW_CURVE * curve.ys()[point] * Math.pow(xs[point] / xs[0], order));
    }
    Curve earlier = guides.get(order);
    boolean wanted = earlier == null ? guides.size() < MOST_GUIDES : start < earlier.ys()[0];
    if (wanted && order > 0 && start > 0 && Double.isFinite(start)) {
      // Where errors level off, the guide stops short so as not to squeeze them into a corner.
      double floor = Interval.of(curve.ys()).low() / 30;
      int last = xs.length - 1;
      while (last > 1 && start * Math.pow(xs[0] / xs[last], order) < floor) {
        last--;
      }
      double end = start * Math.pow(xs[0] / xs[last], order);
      guides.put(order, new Curve(new double[] {xs[0], xs[last]}, new double[] {start, end}));
    }
  }
}
