package subdiff.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import subdiff.signal.Chebyshev;
import subdiff.signal.Profile;
import subdiff.signal.ProfileBuilder;
import subdiff.signal.Signal;
import subdiff.signal.SignalException;
import subdiff.signal.Tolerance;

/**
 * A formula from t = 0 to an end, as its breakpoints and the smooth {@linkplain Branches branch}
 * between each two. At a breakpoint, the sign of the offset chooses the side. It is a signal if the
 * formula is in time alone. Safe for several threads.
 */
public final class Piecewise implements Signal {
  /**
   * A branch may be this many times larger on its {@link Disc} than at the nodes. The error of
   * interpolation is then below 1e-8 for certain, and the coefficients show the rest.
   */
  private static final double TAME = 1e6;

  private static final int CHECKS_ON_A_DISC = 5;
  private static final int MOST_DISCS = 4000;

  private final Formula formula;
  private final double[] breakpoints;
  private final double cycles;

  /** Times tend to follow one another. Which stretch is remembered changes no result. */
  private volatile IndexedBranch latest;

  Piecewise(Formula formula, double end) {
    Breakpoints found = new Breakpoints(formula, end);
    this.formula = formula;
    this.breakpoints = found.times();
    this.cycles = found.cycles();
    this.latest = stretch(0);
  }

  /** 0, the times at which the formula may not be smooth everywhere at once, and the end. */
  public double[] breakpoints() {
    return breakpoints;
  }

  /** The value at {@code origin + offset}. It need not be finite. */
  public double at(double origin, double offset) {
    return Branches.value(branchAt(origin, offset), formula.root(), origin, offset);
  }

  /** The formula as polynomial pieces. */
  public Profile profile() {
    boolean convolves = convolutionError(formula.root()) >= 0;
    return profile(convolves ? Tolerance.SCALAR.forConvolution(breakpoints) : Tolerance.SCALAR);
  }

  Profile profile(Tolerance tolerance) {
    try {
      Profile own = ProfileBuilder.build(this, breakpoints, tolerance, formula.key());
      double inherited = Math.max(0, convolutionError(formula.root()));
      return new Profile(own.pieces(), own.relativeError() + inherited);
    } catch (SignalException e) {
      throw formula.error(e.complaint());
    }
  }

  @Override
  public int width() {
    return 1;
  }

  @Override
  public void sample(double origin, double offset, double[] values) {
    values[0] = at(origin, offset);
  }

  @Override
  public boolean isLinear(double origin, double from, double to) {
    return Branches.isLinear(branchAt(origin, (from + to) / 2));
  }

  @Override
  public double variation(double origin, double from, double to) {
    Range range = Range.of(branchAt(origin, (from + to) / 2), Range.NOWHERE, origin, from, to);
    return range.high() - range.low();
  }

  @Override
  public double complexVariation(double origin, double from, double to) {
    Disc disc = Disc.of(branchAt(origin, (from + to) / 2), origin, from, to);
    // Where the value itself is not finite, the samples must be taken, to say so.
    double value = Double.isNaN(disc.radius()) ? at(origin, (from + to) / 2) : disc.centre();
    return Double.isFinite(value) ? disc.radius() : 0;
  }

  @Override
  public boolean passesBetweenNodes(
      Chebyshev nodes, double origin, double from, double to, double size, SpotCheck check) {
    if (complexVariation(origin, from, to) <= TAME * size) {
      return true;
    }
    // Terms that cancel are enclosed no more tightly than each of them.
    double scale = size + 0x1p40 * rounding(origin, from + Branches.INSIDE * (to - from));
    return discsLeftAfter(origin, from, to, scale, check, MOST_DISCS) > 0;
  }

  @Override
  public double rounding(double origin, double offset) {
    return Branches.rounding(branchAt(origin, offset), origin, offset);
  }

  @Override
  public @Nullable Object shapeBetween(double start, double end) {
    Node branch = branchAt(start, (end - start) / 2);
    if (Branches.isLinear(branch) || convolutionError(branch) >= 0) {
      return null;
    }
    List<Object> shape = new ArrayList<>(List.of(end - start));
    addShape(branch, start, end, shape);
    return shape;
  }

  private static void addShape(Node node, double start, double end, List<Object> shape) {
    if (node instanceof Node.Clock clock) {
      shape.add(List.of(clock.slope(), clock.at(start), clock.at(end)));
    } else {
      shape.add(node instanceof Node.Operation operation ? operation.operator() : node);
      node.children().forEach(child -> addShape(child, start, end, shape));
    }
  }

  @Override
  public double cycles() {
    return cycles;
  }

  /** Halves a span until each part is tame, and checks those. Returns 0 if a check fails. */
  private int discsLeftAfter(
      double origin, double from, double to, double size, SpotCheck check, int discs) {
    double width = to - from;
    double end = breakpoints[breakpoints.length - 1];
    if (width > Math.max(Breakpoints.ROUNDING * Math.abs(to), 0x1p-200 * end)
        && !(complexVariation(origin, from, to) <= TAME * size)) {
      int left =
          discs == 0 ? 0 : discsLeftAfter(origin, from, from + width / 2, size, check, discs - 1);
      return left == 0 ? 0 : discsLeftAfter(origin, from + width / 2, to, size, check, left);
    }
    for (int i = 0; i < CHECKS_ON_A_DISC; i++) {
      if (!check.passes(from + width * (i + 0.5) / CHECKS_ON_A_DISC, width)) {
        return 0;
      }
    }
    return discs;
  }

  Node branchAt(double origin, double offset) {
    IndexedBranch known = latest;
    if (!isAfter(known.index(), origin, offset) || isAfter(known.index() + 1, origin, offset)) {
      int found = Arrays.binarySearch(breakpoints, origin + offset);
      int index = Math.min(found < 0 ? -found : found + 1, breakpoints.length - 2);
      while (!isAfter(index, origin, offset)) {
        index--;
      }
      known = stretch(index);
      latest = known;
    }
    return known.branch();
  }

  // The first and the last stretch go on beyond the run.
  private boolean isAfter(int index, double origin, double offset) {
    if (index == 0 || index == breakpoints.length - 1) {
      return index == 0;
    }
    double since = origin - breakpoints[index];
    return (Math.abs(since) <= Breakpoints.ROUNDING * origin ? 0 : since) + offset >= 0;
  }

  private IndexedBranch stretch(int index) {
    return new IndexedBranch(
        index, Branches.between(formula.root(), breakpoints[index], breakpoints[index + 1]));
  }

  /** The largest error in the signal of a convolution in a tree, or -1 if it has none. */
  private static double convolutionError(Node node) {
    double error = node instanceof Node.Convolved convolved ? convolved.relativeError() : -1;
    for (Node child : node.children()) {
      error = Math.max(error, convolutionError(child));
    }
    return error;
  }

  private record IndexedBranch(int index, Node branch) {}
}
