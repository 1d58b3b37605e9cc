package subdiff.linalg.multigrid;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import subdiff.core.Memo;
import subdiff.core.Parallel;
import subdiff.linalg.Gmres;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.NotPositiveDefiniteException;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;

/**
 * Conjugate gradients (Hestenes and Stiefel, 1952), or under a flow GMRES, with a multigrid cycle
 * as the preconditioner. The preconditioned residual is about the error, so that is what must be
 * small.
 */
final class KrylovSolver implements LinearSolver {
  private static final double TOLERANCE = 1e-11;
  private static final int MOST_ITERATIONS = 400;

  /** A matrix on which so many iterations do not gain so much is left to the direct solver. */
  private static final int TRIAL_ITERATIONS = 80;

  private static final double TRIAL_TOLERANCE = 1e-3;

  private static final int RESTART = 20;
  private static final int GRAIN = 8 * VectorKernels.STRIP;

  private final Multigrid method;
  private final OperatorMatrix whole;
  private final boolean transposed;
  private final Supplier<LinearSolver> direct;
  private final Memo<String, LinearSolver> transpose = new Memo<>(1);

  /** A power of two that brings the entries to about 1, within the range of single precision. */
  private final double scale;

  private final SparseMatrix matrix;

  /** The sums of its rows: see {@link OperatorMatrix}. */
  private final double[] sums;

  private final Hierarchy hierarchy;

  KrylovSolver(
      Multigrid method, OperatorMatrix whole, boolean transposed, Supplier<LinearSolver> direct) {
    this.method = method;
    this.whole = whole;
    this.transposed = transposed;
    this.direct = direct;
    this.scale = Math.scalb(1.0, -Math.getExponent(VectorKernels.maxAbs(whole.entries().values())));
    this.sums = new double[method.rows().length];
    this.matrix = SparseProducts.byRows(sums.length, sums.length, this::fillRow);
    this.hierarchy = method.hierarchyOf(matrix, whole.isSymmetric());
  }

  /** Solves for a load of one sign, which excites the slowest mode, and any that grows. */
  boolean passesTrial() {
    double[] load = new double[sums.length];
    Arrays.fill(load, 1);
    return iterate(load, TRIAL_TOLERANCE, TRIAL_ITERATIONS).isPresent();
  }

  @Override
  public void solve(double[] rhs, double[] solution) {
    int[] rows = method.rows();
    double[] load = new double[rows.length];
    Arrays.setAll(load, unknown -> rhs[rows[unknown]]);
    Optional<double[]> found;
    try {
      found = iterate(load, TOLERANCE, MOST_ITERATIONS);
    } catch (NotPositiveDefiniteException e) {
      found = Optional.empty();
    }
    if (found.isEmpty()) {
      (transposed ? direct.get().transposed() : direct.get()).solve(rhs, solution);
      return;
    }
    double[] values = found.get();
    Arrays.fill(solution, 0);
    for (int unknown = 0; unknown < rows.length; unknown++) {
      solution[rows[unknown]] = scale * values[unknown];
    }
  }

  @Override
  public LinearSolver transposed() {
    return whole.isSymmetric()
        ? this
        : transpose.get("", () -> new KrylovSolver(method, whole, !transposed, direct));
  }

  private void fillRow(int unknown, SparseProducts.RowSum entries) {
    int row = method.rows()[unknown];
    SparseMatrix byRows = transposed ? whole.byColumns() : whole.entries();
    double[] byColumns = whole.byColumns().values();
    double sum = whole.columnSums()[row];
    double beside = 0;
    for (int entry = byRows.rowStarts()[row]; entry < byRows.rowStarts()[row + 1]; entry++) {
      int column = method.unknownOf(byRows.columns()[entry]);
      double value = byRows.values()[entry];
      if (column != unknown) {
        sum += (value - byColumns[entry]) - (column < 0 ? value : 0);
      }
      if (column >= 0 && column != unknown) {
        entries.add(column, scale * value);
        beside += value;
      }
    }
    sums[unknown] = scale * sum;
    entries.add(unknown, scale * (sum - beside));
  }

  /**
   * Scales the load, so that its squares stay in range; one that is not finite is its own answer.
   */
  private Optional<double[]> iterate(double[] load, double tolerance, int most) {
    double largest = VectorKernels.maxAbs(load);
    if (largest == 0 || !Double.isFinite(largest)) {
      return Optional.of(load);
    }
    Arrays.setAll(load, unknown -> load[unknown] / largest);
    Optional<double[]> found =
        whole.isSymmetric()
            ? byGradients(load, tolerance, most)
            : byResiduals(load, tolerance, most);
    found.ifPresent(solution -> VectorKernels.scale(solution, largest));
    return found;
  }

  private Optional<double[]> byGradients(double[] residual, double tolerance, int most) {
    LinearSolver cycle = hierarchy.cycle();
    double[] solution = new double[residual.length];
    double[] error = new double[residual.length];
    double[] direction = new double[residual.length];
    double[] image = new double[residual.length];
    double previous = Double.POSITIVE_INFINITY;
    double first = 0;
    for (int iteration = 0; iteration < most; iteration++) {
      cycle.solve(residual, error);
      double energy = summed((from, to) -> VectorKernels.dot(error, residual, from, to));
      first = iteration == 0 ? energy : first;
      // The energy alone would overlook an error where K is small.
      if (Math.abs(energy) <= tolerance * tolerance * first
          && VectorKernels.maxAbs(error) <= 10 * tolerance * VectorKernels.maxAbs(solution)) {
        VectorKernels.add(solution, 1, error, 0, error.length);

        return Optional.of(solution);
      }
      double turn = energy / previous;
      Parallel.forRanges(
          residual.length, GRAIN, (from, to) -> turnTowards(error, turn, direction, from, to));
      double curvature = summed((from, to) -> multiply(direction, image, from, to));
      if (!(curvature > 0 && energy > 0)) {
        throw new NotPositiveDefiniteException(0, Math.min(curvature, energy));
      }
      double length = energy / curvature;
      Parallel.forRanges(
          residual.length,
          GRAIN,
          (from, to) -> {
            VectorKernels.add(solution, length, direction, from, to);
            VectorKernels.add(residual, -length, image, from, to);
          });
      previous = energy;
    }
    return Optional.empty();
  }

  private Optional<double[]> byResiduals(double[] load, double tolerance, int most) {
    LinearSolver cycle = hierarchy.cycle();
    double[] solution = new double[load.length];
    double[] image = new double[load.length];
    UnaryOperator<double[][]> operator =
        block -> {
          double[] result = new double[load.length];
          summed((from, to) -> multiply(block[0], image, from, to));
          cycle.solve(image, result);
          return new double[][] {result};
        };
    double[][] error = new double[1][load.length];
    cycle.solve(load, error[0]);
    double target = tolerance * Gmres.norm(error);
    for (int done = 0; done < most && Double.isFinite(target); done += RESTART) {
      Gmres.Iterate step = Gmres.solve(operator, error, target / Gmres.norm(error), RESTART);
      VectorKernels.add(solution, 1, step.solution()[0], 0, load.length);
      if (step.converged()) {
        return Optional.of(solution);
      }
      error = step.residual();
    }
    return Optional.empty();
  }

  private static void turnTowards(
      double[] error, double turn, double[] direction, int from, int to) {
    for (int i = from; i < to; i++) {
      direction[i] = error[i] + turn * direction[i];
    }
  }

  /**
   * Some rows of the product with a vector, from its differences. Returns their product with it.
   */
  private double multiply(double[] vector, double[] image, int from, int to) {
    for (int row = from; row < to; row++) {
      image[row] = sums[row] * vector[row] + matrix.exchange(row, vector);
    }
    return VectorKernels.dot(vector, image, from, to);
  }

  /** A sum over all rows, on several threads and in one order. */
  private double summed(PartialSum part) {
    double[] parts = new double[(sums.length + GRAIN - 1) / GRAIN];
    Parallel.forRanges(sums.length, GRAIN, (from, to) -> parts[from / GRAIN] = part.over(from, to));
    return Arrays.stream(parts).sum();
  }

  @FunctionalInterface
  private interface PartialSum {
    double over(int from, int to);
  }
}
