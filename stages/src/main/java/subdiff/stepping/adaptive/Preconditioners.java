package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import subdiff.core.Memo;
import subdiff.core.Memory;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.Operators;
import subdiff.stepping.system.RobinPattern;

/**
 * The factors with which a step's equations are iterated: of A, a shift of each mass matrix, a mean
 * Robin term and a Jacobian of N. A factor serves steps and coefficients of many sizes, so there
 * are few.
 */
final class Preconditioners {
  private static final double SHIFT_RATIO = 4;
  private static final int MOST_KEPT = 8;

  /** The change in a term, over all else that holds its vertex, that earns a new factor. */
  private static final double STALE = 0.5;

  private final DiscreteSystem system;
  private final Operators operators;
  private final RobinPattern pattern;
  private final Memo<List<Double>, Preconditioner> kept;
  private double[] robin;
  private @Nullable OperatorMatrix jacobian;

  Preconditioners(DiscreteSystem system, RobinPattern pattern) {
    this.system = system;
    this.operators = system.operators();
    this.pattern = pattern;
    int triangles = system.properties().symmetric() && system.varying() == null ? 1 : 2;
    long room = Memory.usable() / 8 / Math.max(1, triangles * operators.method().solverBytes());
    this.kept = new Memo<>((int) Math.max(1, Math.min(MOST_KEPT, room)));
    this.robin = new double[pattern.whole().values().length];
  }

  /** The shift that serves a step's derivative. */
  static double shiftFor(SlabDerivative derivative) {
    return Math.pow(SHIFT_RATIO, Math.rint(Math.log(derivative.size()) / Math.log(SHIFT_RATIO)));
  }

  /**
   * The one for a step that starts from a field.
   *
   * @throws NotPositiveDefiniteException if the solution grows too fast for it
   */
  Preconditioner of(List<SlabDerivative> derivatives, SlabData data, double[] latest) {
    double[] shifts = derivatives.stream().mapToDouble(Preconditioners::shiftFor).toArray();
    double[] inertias =
        VectorKernels.combination(
            shifts,
            operators.masses().stream().map(OperatorMatrix::columnSums).toArray(double[][]::new));
    OperatorMatrix present = null;
    if (data.varying() != null) {
      double[] field = operators.withoutDirichlet(latest.clone());
      VectorKernels.add(field, 1, data.prescribed()[0], 0, field.length);
      present = data.varying().jacobianAt(field);
    }
    if (isStale(data.robin().mean(), inertias)
        || (present != null && (jacobian == null || isStale(jacobian, present, inertias)))) {
      robin = data.robin().mean();
      jacobian = present;
      kept.clear();
    }
    return kept.get(Arrays.stream(shifts).boxed().toList(), () -> factor(shifts));
  }

  void save(List<double[]> state) {
    // Padded, since a checkpoint holds no empty row.
    state.add(Arrays.copyOf(robin, robin.length + 1));
    if (jacobian != null) {
      state.add(jacobian.entries().values());
      state.add(jacobian.columnSums());
    }
  }

  void restore(Iterator<double[]> state) {
    robin = Arrays.copyOf(state.next(), robin.length);
    if (system.varying() != null) {
      jacobian = system.varying().jacobianOf(state.next(), state.next());
    }
  }

  private Preconditioner factor(double[] shifts) {
    OperatorMatrix beside =
        jacobian == null ? operators.stiffness() : operators.stiffness().plus(1, jacobian);
    LinearSolver solver;
    if (robin.length == 0 && jacobian == null) {
      solver = operators.solver(shifts);
    } else {
      OperatorMatrix matrix = operators.shifted(shifts);
      matrix =
          robin.length == 0
              ? matrix
              : matrix.plus(1, OperatorMatrix.of(pattern.whole().withValues(robin)));
      solver = operators.method().solverFor(jacobian == null ? matrix : matrix.plus(1, jacobian));
    }
    return new Preconditioner(
        solver,
        shifts,
        pattern.compact().withValues(robin),
        jacobian,
        Persistence.of(system, beside, solver));
  }

  private boolean isStale(double[] present, double[] inertias) {
    for (int vertex : pattern.vertices()) {
      int entry = pattern.whole().place(vertex, vertex);
      if (differ(
          robin[entry],
          present[entry],
          admittance(inertias[vertex], operators.couplings()[vertex]))) {
        return true;
      }
    }
    return false;
  }

  private boolean isStale(OperatorMatrix old, OperatorMatrix present, double[] inertias) {
    // Growth that has died down must not go on holding the steps short.
    if (!system.properties().linear() && totalGrowth(present) < totalGrowth(old) / 2) {
      return true;
    }
    OperatorMatrix change = present.plus(-1, old);
    for (int vertex = 0; vertex < inertias.length; vertex++) {
      double[] before = old.couplings(vertex);
      double[] moved = change.couplings(vertex);
      double fixed = operators.couplings()[vertex];
      if (differ(old.columnSums()[vertex], present.columnSums()[vertex], inertias[vertex])
          || moved[0]
              > STALE * (inertias[vertex] + fixed + before[0] + Math.abs(old.columnSums()[vertex]))
          || moved[1] > STALE * (admittance(inertias[vertex], fixed + before[0]) + before[1])) {
        return true;
      }
    }
    return false;
  }

  private double totalGrowth(OperatorMatrix beside) {
    double[] fixed = operators.stiffness().columnSums();
    double total = 0;
    for (int vertex = 0; vertex < fixed.length; vertex++) {
      total += Math.max(0, -fixed[vertex] - beside.columnSums()[vertex]);
    }
    return total;
  }

  private static boolean differ(double old, double present, double beside) {
    return Math.abs(present - old) > STALE * (beside + Math.min(Math.abs(present), Math.abs(old)));
  }

  /** The flux into a half-space for a unit value at a vertex of its side. */
  private static double admittance(double inertia, double couplings) {
    return Math.sqrt(inertia) * Math.sqrt(inertia + couplings);
  }

  /** A factor, and the matrices that it has beside A: the Robin term is in its compact form. */
  record Preconditioner(
      LinearSolver solver,
      double[] shifts,
      SparseMatrix robin,
      @Nullable OperatorMatrix jacobian,
      Persistence persistence) {}
}
