package subdiff.stepping.modal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import subdiff.core.Memo;
import subdiff.core.Memory;
import subdiff.core.Parallel;
import subdiff.kernel.MemoryKernel;
import subdiff.linalg.VectorKernels;
import subdiff.signal.Chebyshev;
import subdiff.signal.Cluster;
import subdiff.signal.Piece;
import subdiff.stepping.data.TimeFactor;
import subdiff.stepping.output.Timeline;

/**
 * A mode's exact answer to a factor in time, by Duhamel's principle: the convolution of that factor
 * with the answer to an impulse. The latter is a polynomial on each octave of the lag, so the
 * factor's moments on the octaves are taken once and serve all modes. No Laplace transform of the
 * factor is needed. For a growing mode, the long octaves are cut into equal panels.
 */
public final class ExactResponse implements ModeResponse {
  private static final int OCTAVE_POINTS = 20;

  /** Over lags this many octaves below the time, the factor is constant to rounding. */
  private static final int OCTAVES = 46;

  /** A growing answer is a polynomial over so many e-folding times. */
  private static final double FOLDS_IN_A_PANEL = 4;

  /** Growth by more than e to this power is past the range of a double. */
  public static final double MOST_FOLDS = 720;

  private final MemoryKernel kernel;

  /**
   * By the filter, and the kernel in units of a lag. A power law is the same in all, and so needs
   * one contour.
   */
  private final Map<List<Object>, Talbot> contours = new ConcurrentHashMap<>();

  private final Chebyshev nodes = new Chebyshev(OCTAVE_POINTS);
  private final Timeline timeline;
  private final TimeFactor factor;
  private final Cluster pieces;
  private final double[] present;

  /** For each point, about the mean magnitude of the factor so far. */
  private final double[] meanSizes;

  /** The lag from the factor's first nonzero value to the end. */
  private final double longestLag;

  /** By the octave at which the equal panels start: for each point, those of its panels. */
  private final Memo<Integer, double[][][]> moments = new Memo<>(4);

  private final Memo<Integer, RecentPast[]> recent = new Memo<>(4);

  ExactResponse(MemoryKernel kernel, Timeline timeline, TimeFactor factor) {
    this.kernel = kernel;
    this.timeline = timeline;
    this.factor = factor;
    this.pieces = new Cluster(factor.profile().pieces());
    this.present = new double[timeline.points() + 1];
    this.meanSizes = new double[present.length];
    List<Piece> all = factor.profile().pieces();
    double integral = 0;
    int passed = 0;
    for (int point = 1; point < present.length; point++) {
      double time = timeline.timeOf(point);
      present[point] = factor.before(time);
      for (; passed < all.size() && all.get(passed).end() <= time; passed++) {
        integral += Math.abs(all.get(passed).coefficient(0)) * all.get(passed).width();
      }
      meanSizes[point] = integral / time;
    }
    double onset =
        factor.profile().pieces().stream()
            .filter(piece -> piece.degree() > 0 || piece.coefficient(0) != 0)
            .mapToDouble(Piece::start)
            .findFirst()
            .orElse(timeline.end());
    this.longestLag = Math.max(timeline.end() - onset, 0x1p-30 * timeline.end());
  }

  @Override
  public double[] of(double inertia, double stiffness, int points) {
    return answer(Filter.NONE, false, inertia, stiffness, points);
  }

  @Override
  public double sizeBefore(double inertia, double stiffness, int point) {
    return point == 0
        ? 0
        : meanSizes[point]
            / (inertia * kernel.scaleAt(timeline.timeOf(point)) + Math.abs(stiffness));
  }

  /** The same answer, passed through a filter. A mode may then have no inertia. */
  ModeResponse filtered(Filter filter) {
    return (inertia, stiffness, points) -> answer(filter, true, inertia, stiffness, points);
  }

  /**
   * The latest lags, up to an octave's start, are taken in closed form.
   *
   * @param differentiates whether the answer to an impulse may be too singular to be integrated
   */
  private double[] answer(
      Filter filter, boolean differentiates, double inertia, double stiffness, int points) {
    double[] values = new double[points + 1];
    double growth = -stiffness / inertia;
    if (growth > kernel.scaleAt(longestLag / MOST_FOLDS)) {
      Arrays.fill(values, 1, values.length, Double.POSITIVE_INFINITY);
      return values;
    }
    int cut = Math.getExponent(timeline.end()) + 1;
    while (growth > kernel.scaleAt(Math.scalb(1.0, cut) / FOLDS_IN_A_PANEL)) {
      cut--;
    }
    LagPanels panels = new LagPanels(cut);
    double[][][] sums = moments.get(cut, () -> momentsOn(panels));
    RecentPast[] pasts = differentiates ? recent.get(cut, () -> recentPasts(panels)) : null;
    int lowest = lowestOctave(1);
    double[][] impulse =
        new double[Math.max(panels.of(longestLag), lowestOctave(points)) + 1 - lowest][];
    Map<Integer, double[]> ramps = new HashMap<>();
    for (int point = 1; point <= points; point++) {
      int first = pasts == null ? lowestOctave(point) : pasts[point].octave();
      double[] powers = pasts == null ? new double[] {present[point]} : pasts[point].powers();
      double[] answers =
          ramps.computeIfAbsent(
              first,
              octave ->
                  differentiates
                      ? answersToPowers(filter, Math.scalb(1.0, octave), inertia, stiffness)
                      : new double[] {
                        kernel.stepResponse(stiffness / inertia, Math.scalb(1.0, octave)) / inertia
                      });
      values[point] = VectorKernels.dot(powers, answers);
      for (int panel = first; panel < lowestOctave(point) + sums[point].length; panel++) {
        if (impulse[panel - lowest] == null) {
          impulse[panel - lowest] = impulseResponseOn(panels, panel, filter, inertia, stiffness);
        }
        values[point] +=
            VectorKernels.dot(sums[point][panel - lowestOctave(point)], impulse[panel - lowest]);
      }
    }
    return values;
  }

  private RecentPast[] recentPasts(LagPanels panels) {
    RecentPast[] pasts = new RecentPast[timeline.points() + 1];
    for (int point = 1; point < pasts.length; point++) {
      pasts[point] =
          RecentPast.of(factor, timeline.timeOf(point), lowestOctave(point), panels.cut());
    }
    return pasts;
  }

  /** At the end of a span, the answers to each {@code (t / span)^m / m!}. */
  private double[] answersToPowers(Filter filter, double span, double inertia, double stiffness) {
    double[] answers = new double[RecentPast.POWERS];
    Arrays.setAll(
        answers,
        m -> inverse(filter.then(0, -m - 1), span, inertia, stiffness) * unit(filter, span));
    return answers;
  }

  /** The inverse transform at a lag, in units of that lag. */
  private double inverse(Filter filter, double lag, double inertia, double stiffness) {
    MemoryKernel inLags = kernel.inUnitsOf(lag);
    return contours
        .computeIfAbsent(List.of(filter, inLags), key -> new Talbot(inLags, filter))
        .impulseResponse(inertia * kernel.scaleAt(lag), stiffness);
  }

  private double unit(Filter filter, double lag) {
    return filter.equals(Filter.NONE)
        ? 1
        : Math.pow(kernel.scaleAt(lag), filter.symbols()) / Math.pow(lag, filter.power());
  }

  // The answer to the factor's fractional derivative, by the mode's own equation.
  double[] ofDerivative(double inertia, double stiffness, int points) {
    double[] values = of(inertia, stiffness, points);
    for (int point = 1; point <= points; point++) {
      values[point] = (present[point] - stiffness * values[point]) / inertia;
    }
    return values;
  }

  private int lowestOctave(int point) {
    return Math.getExponent(timeline.timeOf(point)) - OCTAVES;
  }

  private double[] impulseResponseOn(
      LagPanels panels, int panel, Filter filter, double inertia, double stiffness) {
    double[] values = new double[OCTAVE_POINTS];
    for (int i = 0; i < values.length; i++) {
      double lag = panels.start(panel) + panels.width(panel) * nodes.node(i);
      values[i] = inverse(filter, lag, inertia, stiffness) * unit(filter, lag) / lag;
    }
    return nodes.coefficients(values);
  }

  private double[][][] momentsOn(LagPanels panels) {
    long count = Math.max(OCTAVES, panels.of(longestLag) - lowestOctave(timeline.points())) + 1L;
    Memory.require(
        "output",
        Double.BYTES * count * timeline.points() * (OCTAVE_POINTS + 2),
        "the scheme that is exact in time",
        "ask for fewer snapshots");
    double[][][] all = new double[timeline.points() + 1][][];
    Parallel.forEach(timeline.points(), index -> all[index + 1] = momentsAt(index + 1, panels));
    return all;
  }

  private double[][] momentsAt(int point, LagPanels panels) {
    double time = timeline.timeOf(point);
    int lowest = lowestOctave(point);
    double reach = Math.min(time, longestLag);
    int highest = Math.max(lowest, panels.of(reach));
    double[][] sums = new double[highest + 1 - lowest][OCTAVE_POINTS];
    double[] basis = new double[OCTAVE_POINTS];
    pieces.integrateLags(
        time,
        Math.scalb(1.0, lowest),
        panels.width(panels.cut()),
        (lag, mass) -> {
          int panel = Math.max(lowest, Math.min(panels.of(lag), highest));
          Chebyshev.basis((lag - panels.start(panel)) / panels.width(panel), basis);
          VectorKernels.add(sums[panel - lowest], mass, basis, 0, basis.length);
        });
    return sums;
  }

  /**
   * Panels of the lag: panel k is the octave from 2^k up to the cut, and all later are 2^cut wide.
   */
  private record LagPanels(int cut) {
    int of(double lag) {
      return Math.getExponent(lag) < cut
          ? Math.getExponent(lag)
          : cut - 1 + (int) Math.scalb(lag, -cut);
    }

    double start(int panel) {
      return panel < cut ? width(panel) : width(panel) * (panel - cut + 1);
    }

    double width(int panel) {
      return Math.scalb(1.0, Math.min(panel, cut));
    }
  }
}
