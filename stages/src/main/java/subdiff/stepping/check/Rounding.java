package subdiff.stepping.check;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import subdiff.assembly.FluxBoundary;
import subdiff.assembly.TimeDependentRobin;
import subdiff.core.Numerals;
import subdiff.linalg.NotPositiveDefiniteException;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Bounds;
import subdiff.mesh.Mesh;
import subdiff.stepping.scheme.Discretization;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.Operators;

/**
 * Measures what rounding does to a solve, where the row sums do not rule it out. The solve is
 * repeated with its input changed in the last place, and the change in the result is the measure.
 */
public final class Rounding {
  /** A relative error that earns a warning. */
  private static final double TOLERANCE = 1e-5;

  private static final double FLUX_TOLERANCE = 1e-4;

  private static final double ULP = 0x1p-52;

  private Rounding() {}

  /** A warning if entries of A with opposite signs cancel, and so decide the slow modes. */
  public static Optional<String> ofOperator(DiscreteSystem system, double end) {
    Operators operators = system.operators();
    double shift = system.kernel().scaleAt(end) + operators.growthBound();
    if (!system.properties().symmetric()
        || ULP * operators.eigenvalueBound() <= TOLERANCE * shift) {
      return Optional.empty();
    }
    double error =
        operators
            .keptField("rounding " + shift, () -> new double[] {sensitivity(operators, shift)})[0];
    return warning(
        error,
        "equation.diffusivity",
        "its values or directions differ so widely, on cells that are obtuse or not "
            + "aligned with it, that",
        "lower the largest diffusivity, of which a million times the rest acts as "
            + "infinite, or align the mesh with it");
  }

  /** A warning if a load, given for a solution of size 1, is a sum of large terms that cancel. */
  public static Optional<String> ofCorrection(
      DiscreteSystem system, Discretization scheme, double[] load) {
    Operators operators = system.operators();
    double shift = scheme.scale() + operators.growthBound();
    if (load.length == 0 || ULP * operators.eigenvalueBound() <= TOLERANCE * shift) {
      return Optional.empty();
    }
    double[] noise = new double[load.length];
    Arrays.setAll(noise, row -> ULP * jitter(row, row) * load[row]);
    operators.solver(shift).solve(noise, noise);
    return warning(
        VectorKernels.maxAbs(noise),
        "time.scheme",
        scheme.scheme().label() + " multiplies the initial value by a diffusivity so large that",
        "use cn2");
  }

  /**
   * A warning if an outflow is a small difference of large terms, as beside a huge Robin
   * coefficient.
   *
   * @param field at the end
   * @param size of that outflow over the run
   */
  static Optional<String> ofFlux(
      DiscreteSystem system, FluxBoundary flux, double end, double[] field, double size) {
    double[] weights = flux.direct().clone();
    if (system.robin() != null) {
      for (TimeDependentRobin.SideSample side : system.robin().at(end).sides()) {
        double[] shares = flux.sharesIn(side.part());
        Arrays.setAll(
            weights,
            vertex -> weights[vertex] + shares[vertex] * side.matrix().columnSums()[vertex]);
      }
    }
    double noise = 0;
    double mass = 0;
    for (int vertex = 0; vertex < field.length; vertex++) {
      noise += 4 * ULP * Math.abs(weights[vertex] * field[vertex]);
      mass += system.operators().lumpedMass()[vertex] * Math.abs(field[vertex]);
    }
    // At an equilibrium the outflow is rounding alone, and rightly so.
    double least = 1e-5 * mass * system.kernel().scaleAt(end);
    return noise > FLUX_TOLERANCE * Math.max(size, least)
        ? Optional.of(
            flux.zone().key()
                + ": the transfer coefficient there is so large that"
                + " u and the ambient agree in nearly all their digits,"
                + " and the flux is uncertain by about "
                + Numerals.rounded(noise, 1)
                + "; give that boundary the ambient as its value, in place of transfer")
        : Optional.empty();
  }

  private static double sensitivity(Operators operators, double shift) {
    OperatorMatrix matrix = operators.shifted(shift);
    SparseMatrix entries = matrix.entries();
    double[] changed = entries.values().clone();
    boolean cancels = false;
    for (int row = 0; row < entries.rowCount(); row++) {
      for (int entry = entries.rowStarts()[row]; entry < entries.rowStarts()[row + 1]; entry++) {
        int column = entries.columns()[entry];
        cancels |= column != row && ULP * changed[entry] > TOLERANCE * matrix.columnSums()[row];
        changed[entry] *= 1 + 2 * ULP * jitter(Math.min(row, column), Math.max(row, column));
      }
    }
    if (!cancels) {
      return 0;
    }
    // A constant is solved exactly, so the load varies along every axis.
    Mesh mesh = operators.mesh();
    Bounds bounds = Bounds.of(mesh);
    double[] field = operators.lumpedMass().clone();
    for (int index = 0; index < mesh.points().length; index++) {
      int axis = index % mesh.axes();
      field[index / mesh.axes()] *=
          1 + (axis + 1) * (mesh.points()[index] - bounds.min()[axis]) / bounds.extent();
    }
    double[] other = field.clone();
    try {
      operators.method().solverFor(matrix).solve(field, field);
      operators
          .method()
          .solverFor(new OperatorMatrix(entries.withValues(changed), matrix.columnSums()))
          .solve(other, other);
    } catch (NotPositiveDefiniteException e) {
      return 1;
    }
    VectorKernels.add(other, -1, field, 0, field.length);
    return VectorKernels.maxAbs(other) / VectorKernels.maxAbs(field);
  }

  /** A number from -1 to 1 that looks random, and is the same in every run. */
  private static double jitter(int row, int column) {
    return new SplittableRandom(((long) row << Integer.SIZE) + column).nextDouble(-1, 1);
  }

  private static Optional<String> warning(double error, String key, String cause, String remedy) {
    return error > TOLERANCE
        ? Optional.of(
            key
                + ": "
                + cause
                + " rounding changes the solution by about "
                + Numerals.rounded(Math.min(1, error), 1)
                + " of its size; "
                + remedy)
        : Optional.empty();
  }
}
