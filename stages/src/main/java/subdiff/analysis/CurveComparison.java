package subdiff.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import subdiff.analysis.Solutions.Readings;

/**
 * Compares one curve of a run with the one or two coarser meshes', for Richardson extrapolation.
 */
final class CurveComparison {
  /** Of a curve's size: differences up to here have no rate. */
  private static final double ROUNDING = 1e-10;

  /** A tiny curve that meshes agree on better than this is small by its units, and not noise. */
  private static final double AGREEMENT = 0.01;

  private double size;
  private double difference = Double.NaN;
  private double time = Double.NaN;

  /** The two differences behind the rate, both over the times that all three meshes have. */
  private double coarseStep;

  private double fineStep;

  /** Takes runs from coarse to fine, and the largest magnitude of their solution. */
  static List<CurveError> of(List<RunLabel> runs, Solutions solutions, double largestValue) {
    List<CurveError> errors = new ArrayList<>();
    for (int level = 1; level < runs.size(); level++) {
      List<RunLabel> recent = runs.subList(Math.max(0, level - 2), level + 1);
      CurveComparison[] curves = compare(recent, solutions);
      double scale = largestValue;
      for (CurveComparison curve : curves) {
        scale = Math.max(scale, curve.size);
      }
      double noise = Math.max(ROUNDING, solutions.timing(runs.get(level)).tolerance());
      for (int curve = 0; curve < curves.length; curve++) {
        errors.add(curves[curve].estimate(recent, solutions.curves().get(curve), noise, scale));
      }
    }
    return errors;
  }

  private static CurveComparison[] compare(List<RunLabel> runs, Solutions solutions) {
    CurveComparison[] curves = new CurveComparison[solutions.curves().size()];
    Arrays.setAll(curves, curve -> new CurveComparison());
    int last = runs.size() - 1;
    try (Readings fine = solutions.openCurves(runs.get(last));
        Readings middle = solutions.openCurves(runs.get(last - 1));
        Readings coarse = solutions.openCurves(runs.get(0))) {
      double[] before = middle.next();
      double[] first = last > 1 ? coarse.next() : null;
      for (double[] row = fine.next(); row != null; row = fine.next()) {
        before = advance(middle, before, row[0]);
        first = advance(coarse, first, row[0]);
        for (int column = 1; column < row.length; column++) {
          curves[column - 1].add(
              row[0], value(first, row[0], column), value(before, row[0], column), row[column]);
        }
      }
    }
    return curves;
  }

  private static double @Nullable [] advance(
      Readings rows, double @Nullable [] current, double time) {
    double[] row = current;
    while (row != null && row[0] < time) {
      row = rows.next();
    }
    return row;
  }

  private static double value(double @Nullable [] row, double time, int column) {
    return row != null && row[0] == time ? row[column] : Double.NaN;
  }

  private void add(double at, double coarse, double middle, double fine) {
    double change = Math.abs(fine - middle);
    if (!Double.isFinite(change)) {
      return;
    }
    size = Math.max(size, Math.abs(fine));
    if (!(change <= difference)) {
      difference = change;
      time = at;
    }
    if (Double.isFinite(coarse)) {
      coarseStep = Math.max(coarseStep, Math.abs(middle - coarse));
      fineStep = Math.max(fineStep, change);
    }
  }

  private CurveError estimate(List<RunLabel> runs, String name, double noise, double scale) {
    RunLabel run = runs.get(runs.size() - 1);
    double fine = run.resolution(Direction.SPACE);
    double middle = runs.get(runs.size() - 2).resolution(Direction.SPACE);
    boolean vanishes = size <= ROUNDING * scale && difference >= AGREEMENT * size;
    OptionalDouble rate =
        vanishes || Math.min(coarseStep, fineStep) <= noise * size
            ? OptionalDouble.empty()
            : Rates.fromDifferences(
                runs.get(0).resolution(Direction.SPACE), middle, fine, coarseStep, fineStep);
    double best = Theory.ORDER_IN_SPACE;
    double order = Math.max(Extrapolation.LOWEST_ORDER, Math.min(best, rate.orElse(best)));
    double error = difference / (Math.pow(fine / middle, order) - 1);
    return new CurveError(
        run, name, time, difference, error, vanishes ? Double.NaN : error / size, rate);
  }
}
