package subdiff.stepping.system;

import java.util.Arrays;
import java.util.List;
import subdiff.assembly.FluxBoundary;
import subdiff.assembly.TimeDependentRobin.SideSample;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.problem.Term;

/**
 * The outflow through each boundary that a run reports, as
 *
 * <pre>{@code
 * outflow = share of the loads + carried . u - D (stored . u)
 * }</pre>
 *
 * <p>That is the residual of the weak form against a field which has the boundary's {@linkplain
 * FluxBoundary#residualShares shares} at the Dirichlet vertices. Its other values are free, as the
 * residual vanishes there. They are chosen so that {@code carried} has no entry of A left at a free
 * vertex: beside a large diffusivity, such entries would cancel in all their digits.
 */
public final class FluxBalance {
  /** The shift over the derivative's scale at the end, whose rounding a late outflow can bear. */
  private static final double LARGEST_SHIFT = 0x1p24;

  private final List<FluxBoundary> boundaries;
  private final double[][] tests;
  private final double[][] carried;
  private final double[][][] stored;

  /** Any positive shift gives the same outflows; one that is factored anyway costs least. */
  public FluxBalance(
      DiscreteSystem system, List<FluxBoundary> boundaries, double shift, double end) {
    this.boundaries = boundaries;
    this.tests = new double[boundaries.size()][];
    this.carried = new double[tests.length][];
    this.stored = new double[system.memory().size()][tests.length][];
    Operators operators = system.operators();
    double bearable =
        Math.min(shift, LARGEST_SHIFT * system.kernel().scaleAt(end)) + 2 * operators.growthBound();
    if (tests.length > 0) {
      // So the field keeps close to its shares under a large Robin term that changes with time.
      List<SideSample> robinSides =
          system.robin() == null ? List.of() : system.robin().stiffest(end);
      OperatorMatrix matrix = operators.shifted(bearable);
      for (SideSample side : robinSides) {
        matrix = matrix.plus(1, side.matrix());
      }
      Extension extension =
          new Extension(
              operators,
              bearable,
              robinSides,
              matrix,
              robinSides.isEmpty()
                  ? operators.solver(bearable)
                  : operators.method().solverFor(matrix));
      for (int flux = 0; flux < tests.length; flux++) {
        prepare(extension, flux);
      }
    }
  }

  public int count() {
    return tests.length;
  }

  /** A row for each flux. */
  public double[][] carried() {
    return carried;
  }

  /** A row for each flux, under one memory term. */
  public double[][] stored(int term) {
    return stored[term];
  }

  FluxBoundary boundary(int flux) {
    return boundaries.get(flux);
  }

  /** What each of some rows gives on a field. */
  public static double[] read(double[][] rows, double[] field) {
    double[] readings = new double[rows.length];
    Arrays.setAll(readings, row -> VectorKernels.dot(rows[row], field));
    return readings;
  }

  /** Each flux's share of a load that is the sum of these separable terms, or of none. */
  public double[] ofLoad(double[] load, List<Term> summands) {
    double[] shares = read(tests, load);
    for (int flux = 0; flux < shares.length; flux++) {
      shares[flux] -= summands.stream().mapToDouble(boundaries.get(flux)::inflowOf).sum();
    }
    return shares;
  }

  /** The same for a load that is known only at the vertices, where this term acts. */
  public double[] ofLoad(double[] load, Term term) {
    return term.role() == Term.Role.SOURCE ? read(tests, load) : ofBoundaryLoad(load, term.part());
  }

  /** The same, for a load on one of the problem's boundaries. */
  public double[] ofBoundaryLoad(double[] load, int part) {
    double[] shares = read(tests, load);
    for (int flux = 0; flux < shares.length; flux++) {
      shares[flux] -= VectorKernels.dot(boundaries.get(flux).sharesIn(part), load);
    }
    return shares;
  }

  private void prepare(Extension extension, int flux) {
    Operators operators = extension.operators();
    double[] shares = boundaries.get(flux).residualShares();
    double[] direct = boundaries.get(flux).direct();
    double[] load = direct.clone();
    for (SideSample side : extension.robinSides()) {
      VectorKernels.add(
          load, 1, side.matrix().times(boundaries.get(flux).sharesIn(side.part())), 0, load.length);
    }
    tests[flux] = extension.of(shares, load);
    for (int term = 0; term < stored.length; term++) {
      stored[term][flux] = operators.masses().get(term).entries().times(tests[flux]);
    }
    carried[flux] = operators.mass().times(tests[flux]);
    VectorKernels.scale(carried[flux], extension.shift());
    for (SideSample side : extension.robinSides()) {
      double[] excess =
          VectorKernels.difference(tests[flux], boundaries.get(flux).sharesIn(side.part()));
      VectorKernels.add(carried[flux], 1, side.matrix().times(excess), 0, excess.length);
    }
    // Where the field is close to 1, only 1 minus it has the digits for a product with A.
    double[] otherShares = new double[shares.length];
    for (int vertex : operators.system().dirichletVertices()) {
      otherShares[vertex] = 1 - shares[vertex];
    }
    double[] otherLoad = VectorKernels.difference(extension.matrix().columnSums(), load);
    double[] complement = extension.of(otherShares, otherLoad);
    OperatorMatrix stiffness = operators.stiffness();
    for (int vertex : operators.system().dirichletVertices()) {
      double exchange =
          shares[vertex] > 0.5
              ? -stiffness.byColumns().exchange(vertex, complement)
              : stiffness.byColumns().exchange(vertex, tests[flux]);
      carried[flux][vertex] =
          direct[vertex] - stiffness.columnSums()[vertex] * shares[vertex] - exchange;
    }
  }

  /**
   * Extends prescribed values by the transpose of a matrix: A, a shift of M, and samples of the
   * Robin terms that change with time.
   */
  private record Extension(
      Operators operators,
      double shift,
      List<SideSample> robinSides,
      OperatorMatrix matrix,
      LinearSolver solver) {
    double[] of(double[] prescribed, double[] load) {
      double[] field = load.clone();
      operators.subtractPrescribed(matrix.entries(), 1, prescribed, field);
      solver.transposed().solve(field, field);
      VectorKernels.add(field, 1, prescribed, 0, field.length);
      return field;
    }
  }
}
