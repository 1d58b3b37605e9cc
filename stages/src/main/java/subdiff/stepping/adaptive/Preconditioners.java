package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import subdiff.core.Memo;
import subdiff.core.Memory;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.stepping.system.Operators;

/**
 * The factors of {@code A + shift M} and a mean Robin term, with which a step's equations are
 * iterated. A factor serves steps and coefficients of many sizes, so there are few.
 */
final class Preconditioners {
  private static final double SHIFT_RATIO = 4;
  private static final int MOST_KEPT = 8;

  /** The change in a Robin term, over all else that holds its vertex, that earns a new factor. */
  private static final double STALE = 0.5;

  private final Operators operators;
  private final RobinPattern pattern;
  private final Memo<Double, Preconditioner> kept;
  private double[] robin;

  Preconditioners(Operators operators, RobinPattern pattern) {
    this.operators = operators;
    this.pattern = pattern;
    long room = Memory.usable() / 8 / Math.max(1, operators.method().solverBytes());
    this.kept = new Memo<>((int) Math.max(1, Math.min(MOST_KEPT, room)));
    this.robin = new double[pattern.whole().values().length];
  }

  /** The shift that serves a step's derivative. */
  static double shiftFor(SlabDerivative derivative) {
    return Math.pow(SHIFT_RATIO, Math.rint(Math.log(derivative.size()) / Math.log(SHIFT_RATIO)));
  }

  /**
   * The one for a step.
   *
   * @throws NotPositiveDefiniteException if the solution grows too fast for it
   */
  Preconditioner of(SlabDerivative derivative, double[] meanRobin) {
    double shift = shiftFor(derivative);
    if (isStale(meanRobin, shift)) {
      robin = meanRobin;
      kept.clear();
    }
    return kept.get(
        shift,
        () -> {
          LinearSolver solver =
              robin.length == 0
                  ? operators.solver(shift)
                  : operators
                      .method()
                      .solverFor(
                          operators
                              .shifted(shift)
                              .plus(1, OperatorMatrix.of(pattern.whole().withValues(robin))));
          return new Preconditioner(solver, shift, pattern.compact().withValues(robin));
        });
  }

  void save(List<double[]> state) {
    state.add(Arrays.copyOf(robin, robin.length + 1));
  }

  void restore(Iterator<double[]> state) {
    robin = Arrays.copyOf(state.next(), robin.length);
  }

  private boolean isStale(double[] present, double shift) {
    for (int vertex : pattern.vertices()) {
      int entry = pattern.whole().place(vertex, vertex);
      double inertia = shift * operators.lumpedMass()[vertex];
      // What a half-space takes up through this vertex.
      double admittance = Math.sqrt(inertia * (inertia + operators.couplings()[vertex]));
      if (Math.abs(present[entry] - robin[entry])
          > STALE * (admittance + Math.min(present[entry], robin[entry]))) {
        return true;
      }
    }
    return false;
  }

  /** A factor, and the matrix that it has beside A: the Robin term is in its compact form. */
  record Preconditioner(LinearSolver solver, double shift, SparseMatrix robin) {}
}
