package subdiff.stepping.system;

import java.util.Arrays;
import java.util.List;
import subdiff.assembly.FluxBoundary;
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
  private final List<FluxBoundary> boundaries;
  private final double[][] tests;
  private final double[][] carried;
  private final double[][] stored;

  /** Any positive shift gives the same outflows; one that is factored anyway costs least. */
  public FluxBalance(Operators operators, List<FluxBoundary> boundaries, double shift) {
    this.boundaries = boundaries;
    this.tests = new double[boundaries.size()][];
    this.carried = new double[tests.length][];
    this.stored = new double[tests.length][];
    for (int flux = 0; flux < tests.length; flux++) {
      prepare(operators, flux, shift + 2 * operators.growthBound());
    }
  }

  public int count() {
    return tests.length;
  }

  /** A row for each flux. */
  public double[][] carried() {
    return carried;
  }

  /** A row for each flux. */
  public double[][] stored() {
    return stored;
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

  private void prepare(Operators operators, int flux, double shift) {
    double[] shares = boundaries.get(flux).residualShares();
    double[] direct = boundaries.get(flux).direct();
    OperatorMatrix matrix = operators.shifted(shift);
    tests[flux] = extend(operators, shift, shares, direct);
    stored[flux] = operators.mass().times(tests[flux]);
    carried[flux] = stored[flux].clone();
    VectorKernels.scale(carried[flux], shift);
    // Where the field is close to 1, only 1 minus it has the digits for a product with A.
    double[] otherShares = new double[shares.length];
    for (int vertex : operators.system().dirichletVertices()) {
      otherShares[vertex] = 1 - shares[vertex];
    }
    double[] otherLoad = matrix.rowSums().clone();
    VectorKernels.add(otherLoad, -1, direct, 0, direct.length);
    double[] complement = extend(operators, shift, otherShares, otherLoad);
    OperatorMatrix stiffness = operators.stiffness();
    for (int vertex : operators.system().dirichletVertices()) {
      double exchange =
          shares[vertex] > 0.5
              ? -stiffness.exchange(vertex, complement)
              : stiffness.exchange(vertex, tests[flux]);
      carried[flux][vertex] =
          direct[vertex] - stiffness.rowSums()[vertex] * shares[vertex] - exchange;
    }
  }

  private static double[] extend(
      Operators operators, double shift, double[] prescribed, double[] load) {
    double[] field = load.clone();
    operators.subtractPrescribed(operators.shifted(shift).entries(), 1, prescribed, field);
    operators.solver(shift).solve(field, field);
    VectorKernels.add(field, 1, prescribed, 0, field.length);
    return field;
  }
}
