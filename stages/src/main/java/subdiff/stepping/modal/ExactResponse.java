package subdiff.stepping.modal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import subdiff.core.Memo;
import subdiff.core.Memory;
import subdiff.core.Parallel;
import subdiff.kernel.Filter;
import subdiff.kernel.MemoryKernel;
import subdiff.kernel.Talbot;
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

  /** A factor that grows by this share over those lags is singular. */
  private static final double SINGULAR = 0.5;

  /** A growing answer is a polynomial over so many e-folding times. */
  private static final double FOLDS_IN_A_PANEL = 4;

  /** Growth by more than e to this power is past the range of a double. */
  public static final double MOST_FOLDS = 720;

  private final MemoryKernel kernel;

  /** By the filter and the lag. */
  private final Map<List<Object>, Inversion> inversions = new ConcurrentHashMap<>();

  private final Chebyshev nodes = new Chebyshev(OCTAVE_POINTS);
  private final Timeline timeline;
  private final TimeFactor factor;
  private final Cluster pieces;
  private final double[] present;
  private final BitSet singular = new BitSet();

  /** For each point, about the mean magnitude of the factor so far. */
  private final double[] meanSizes;

  /** The lag from the factor's first nonzero value to the end. */
  private final double longestLag;

  /** By the octave at which the equal panels start, and by whether they serve a filter. */
  private final Memo<List<Object>, PastAt[]> moments = new Memo<>(8);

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
      double instant = Math.scalb(0.25, lowestOctave(point));
      double earlier = factor.at(time, -instant);
      present[point] = factor.before(time);
      // Data that are singular at this very time have no value here, and a rough mean must do.
      if (!(Math.abs(present[point] - earlier)
              <= SINGULAR * Math.max(Math.abs(earlier), Math.abs(factor.at(time, -time / 3))))
          && !(Math.abs(present[point]) <= Math.abs(earlier))) {
        present[point] = earlier;
        singular.set(point);
      }
      for (; passed < all.size() && all.get(passed).end() <= time; passed++) {
        integral += Math.abs(all.get(passed).coefficient(0)) * all.get(passed).width();
      }
      meanSizes[point] = integral / time;
    }
    double onset =
        factor.profile().pieces().stream()
            .filter(piece -> !piece.isZero())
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

  @Override
  public double doubtAt(double inertia, double stiffness, int point) {
    double instant = Math.scalb(1.0, lowestOctave(Math.max(1, point)));
    return singular.get(point)
        ? Math.abs(2 * present[point] * kernel.stepResponse(stiffness / inertia, instant) / inertia)
        : 0;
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
    PastAt[] pasts =
        moments.get(List.of(cut, differentiates), () -> pastsOn(panels, differentiates));
    int lowest = lowestOctave(1);
    double[][] impulse =
        new double[Math.max(panels.of(longestLag), Math.getExponent(timeline.end())) + 1 - lowest]
            [];
    Map<Integer, double[]> ramps = new HashMap<>();
    for (int point = 1; point <= points; point++) {
      int first = pasts[point].recent().octave();
      double[][] sums = pasts[point].moments();
      double[] answers =
          ramps.computeIfAbsent(
              first,
              octave ->
                  differentiates
                      ? answersToPowers(filter, Math.scalb(1.0, octave), inertia, stiffness)
                      : new double[] {
                        kernel.stepResponse(stiffness / inertia, Math.scalb(1.0, octave)) / inertia
                      });
      values[point] = VectorKernels.dot(pasts[point].recent().powers(), answers);
      for (int panel = first; panel < first + sums.length; panel++) {
        if (impulse[panel - lowest] == null) {
          impulse[panel - lowest] = impulseResponseOn(panels, panel, filter, inertia, stiffness);
        }
        values[point] += VectorKernels.dot(sums[panel - first], impulse[panel - lowest]);
      }
    }
    return values;
  }

  /** At the end of a span, the answers to each {@code (t / span)^m / m!}. */
  private double[] answersToPowers(Filter filter, double span, double inertia, double stiffness) {
    double[] answers = new double[RecentPast.POWERS];
    Arrays.setAll(
        answers,
        m ->
            inverse(filter.then(0, -m - 1), span, inertia, stiffness)
                * inversion(filter, span).unit());
    return answers;
  }

  /** The inverse transform at a lag, in units of that lag. */
  private double inverse(Filter filter, double lag, double inertia, double stiffness) {
    Inversion inversion = inversion(filter, lag);
    return inversion.contour().impulseResponse(inertia * inversion.scale(), stiffness);
  }

  private Inversion inversion(Filter filter, double lag) {
    return inversions.computeIfAbsent(
        List.of(filter, lag),
        key ->
            new Inversion(
                Talbot.of(kernel.inUnitsOf(lag), filter),
                kernel.scaleAt(lag),
                Math.pow(kernel.scaleAt(lag), filter.symbols()) / Math.pow(lag, filter.power())));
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
      values[i] = inverse(filter, lag, inertia, stiffness) * inversion(filter, lag).unit() / lag;
    }
    return nodes.coefficients(values);
  }

  private PastAt[] pastsOn(LagPanels panels, boolean differentiates) {
    long count = Math.max(OCTAVES, panels.of(longestLag) - lowestOctave(timeline.points())) + 1L;
    Memory.require(
        "output",
        Double.BYTES * count * timeline.points() * (OCTAVE_POINTS + 2),
        "the scheme that is exact in time",
        "ask for fewer output times");
    PastAt[] all = new PastAt[timeline.points() + 1];
    Parallel.forEach(
        timeline.points(),
        index -> {
          int point = index + 1;
          RecentPast recent =
              differentiates
                  ? RecentPast.of(factor, timeline.timeOf(point), lowestOctave(point), panels.cut())
                  : new RecentPast(lowestOctave(point), new double[] {present[point]});
          all[point] =
              new PastAt(recent, momentsAt(timeline.timeOf(point), recent.octave(), panels));
        });
    return all;
  }

  private double[][] momentsAt(double time, int lowest, LagPanels panels) {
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

  /** The contour in units of one lag, with the derivative's scale there and the filter's. */
  private record Inversion(Talbot contour, double scale, double unit) {}

  /** The factor before a point: its latest lags, and its moments on the panels from there on. */
  private record PastAt(RecentPast recent, double[][] moments) {}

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
