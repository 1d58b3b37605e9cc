package subdiff.stepping.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import subdiff.assembly.VaryingTerm;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.formula.Piecewise;
import subdiff.signal.Piece;
import subdiff.stepping.data.Times;

/**
 * The values of u at which one term's factor r jumps, bends or peaks. A step can carry u across
 * them between two points of its rule in time, and so never see them.
 */
final class StateFeatures {
  private final VaryingTerm term;

  /** Rows of a value of u, the value of r there, and the least span of u in which that can hide. */
  private double[][] probes = {};

  private double[] levels = {};
  private double low = Double.NaN;
  private double high = Double.NaN;

  StateFeatures(VaryingTerm term) {
    this.term = term;
  }

  /**
   * For each vertex, about how much of the mean of r on a step lies hidden between some fields,
   * which are at these positions in it.
   */
  double[] hidden(double[][] fields, double[] positions, double time) {
    double[] hidden = new double[fields[0].length];
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (double[] field : fields) {
      for (int vertex : term.vertices()) {
        range.accept(field[vertex]);
      }
    }
    double[] point = term.somePoints(3).get(term.vertices().length > 2 ? 1 : 0);
    cover(range.getMin(), range.getMax(), point, time);
    Formula along = term.product().alongUnknown(point, time, 0);
    for (int node = 1; node < fields.length && probes.length > 0; node++) {
      for (int vertex : term.vertices()) {
        double from = Math.min(fields[node - 1][vertex], fields[node][vertex]);
        double to = Math.max(fields[node - 1][vertex], fields[node][vertex]);
        hidden[vertex] += (positions[node] - positions[node - 1]) * departure(along, from, to);
      }
    }
    return hidden;
  }

  /** The most by which a probe between two values of u lies off the chord. */
  private double departure(Formula along, double from, double to) {
    double largest = 0;
    int first = Times.countBefore(levels, from);
    int last = Times.countBefore(levels, to);
    for (int i = first; i < last; i += 1 + (last - first) / 64) {
      if (probes[i][2] <= to - from) {
        double share = (levels[i] - from) / (to - from);
        double gap =
            Math.abs(
                probes[i][1] - (1 - share) * along.atTime(from, 0) - share * along.atTime(to, 0));
        largest = gap > largest ? gap : largest;
      }
    }
    return largest;
  }

  // The range is rounded outwards, so that the probes do not depend on the steps before.
  private void cover(double least, double most, double[] point, double time) {
    double grain = Math.scalb(1.0, Math.getExponent(most - least) - 2);
    double from = Math.floor(least / grain) * grain;
    double to = Math.ceil(most / grain) * grain;
    if (from == low && to == high && !term.product().state().dependsOnTime()) {
      return;
    }
    boolean covered =
        most > least && find(term.product().alongUnknown(point, time, from), from, to);
    if (!covered
        && !(most > least && find(term.product().alongUnknown(point, time, least), least, most))) {
      probes = new double[0][];
    }
    low = covered ? from : Double.NaN;
    high = to;
    levels = Arrays.stream(probes).mapToDouble(probe -> probe[0]).toArray();
  }

  private boolean find(Formula along, double from, double to) {
    List<Piece> pieces;
    double[] breakpoints;
    try {
      Piecewise branches = along.piecewise(to - from);
      breakpoints = branches.breakpoints();
      pieces = branches.profile().pieces();
    } catch (InputException e) {
      // The range reaches a pole, or a value at which r is undefined.
      return false;
    }
    List<double[]> found = new ArrayList<>();
    for (Piece piece : pieces.size() > 1 ? pieces : List.<Piece>of()) {
      if (piece.start() > 0 && Arrays.binarySearch(breakpoints, piece.start()) >= 0) {
        found.add(new double[] {from + piece.start(), piece.value(0), 0});
      }
      found.add(
          new double[] {from + piece.start() + piece.width() / 2, piece.value(0.5), piece.width()});
      if (piece.end() < to - from && Arrays.binarySearch(breakpoints, piece.end()) >= 0) {
        found.add(new double[] {from + piece.end(), piece.value(1), 0});
      }
    }
    found.sort(Comparator.comparingDouble(probe -> probe[0]));
    probes = found.toArray(double[][]::new);
    return true;
  }
}
