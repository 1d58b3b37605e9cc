package subdiff.stepping.scheme;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import subdiff.signal.GaussRule;
import subdiff.signal.Piece;

/**
 * Quadrature points for B-spline averages of polynomials, step by step. Differences of
 * antiderivatives would lose the square of the step count in accuracy.
 */
final class StepQuadrature {
  private static final double SAME_TIME = 0x1p-49;

  private final StepGrid grid;
  private final double[] spline;

  /** For splines that span {@code order} steps. */
  StepQuadrature(int order, StepGrid grid) {
    this.grid = grid;
    this.spline = new double[order];
  }

  /** Visits the points for a polynomial from {@code origin + from} to {@code origin + to}. */
  void visit(double origin, double from, double to, int degree, Visitor visitor) {
    // Counted in steps from the origin, so that a whole step has a width of exactly 1.
    double originInSteps = grid.inSteps(origin);
    int base = (int) Math.rint(originInSteps);
    double shift = Math.abs(originInSteps - base) <= SAME_TIME * base ? 0 : originInSteps - base;
    double low = grid.inSteps(from);
    double high = grid.inSteps(to);
    GaussRule rule = GaussRule.of(points(degree, high - low));
    int last = Math.min(grid.steps() - base, (int) Math.ceil(shift + high)) - 1;
    for (int k = Math.max(-base, (int) Math.floor(shift + low)); k <= last; k++) {
      double stepStart = k - shift;
      double start = Math.max(low, stepStart);
      double end = Math.min(high, stepStart + 1);
      boolean whole = start == stepStart && end == stepStart + 1;
      double width = whole ? 1 : end - start;
      for (int i = 0; i < rule.size() && width > 0; i++) {
        double along = rule.nodes()[i] * width;
        fillSpline((start - stepStart) + along, rule.weights()[i] * width);
        visitor.accept(base + k + 1, whole ? k : 0, whole ? along - shift : start + along, spline);
      }
    }
  }

  /** The piece itself or, of a projection, the part in each step, on which splines are smooth. */
  static List<Piece> partsOf(Piece piece, StepGrid grid) {
    if (!piece.isProjection()) {
      return List.of(piece);
    }
    int first = (int) (grid.inSteps(piece.start()) * (1 + SAME_TIME));
    int last = (int) (grid.inSteps(piece.end()) * (1 - SAME_TIME));
    IntToDoubleFunction edge =
        step ->
            step == first
                ? piece.from()
                : step > last ? piece.to() : grid.timeOf(step) - piece.origin();
    if (last <= first) {
      return List.of(piece);
    }
    return new AbstractList<>() {
      @Override
      public Piece get(int index) {
        return piece.part(edge.applyAsDouble(first + index), edge.applyAsDouble(first + index + 1));
      }

      @Override
      public int size() {
        return last - first + 1;
      }
    };
  }

  // Over one of many steps, a piece is as good as a polynomial of low degree.
  private int points(int degree, double steps) {
    int effective = steps > 2000 ? 5 : steps > 100 ? 9 : steps > 16 ? 15 : degree;
    return (Math.min(degree, effective) + spline.length + 1) / 2;
  }

  // The recurrence of Cox and de Boor (de Boor, 1972).
  private void fillSpline(double fraction, double weight) {
    spline[0] = weight;
    for (int k = 2; k <= spline.length; k++) {
      spline[k - 1] = 0;
      for (int j = k - 1; j >= 0; j--) {
        double x = j + 1 - fraction;
        spline[j] = (x * spline[j] + (j > 0 ? (k - x) * spline[j - 1] : 0)) / (k - 1);
      }
    }
  }

  /** Receives quadrature points. */
  @FunctionalInterface
  interface Visitor {
    /**
     * A point that lies {@code whole + part} steps after the origin.
     *
     * @param weights its weights in the averages of {@code step} and of the steps that follow
     */
    void accept(int step, int whole, double part, double[] weights);
  }
}
