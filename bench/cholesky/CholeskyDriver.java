import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.direct.SymbolicFactor;

/**
 * Times our factors on a system written by systems.py. Usage: CholeskyDriver [lu] SYSTEM SOLUTION
 */
public final class CholeskyDriver {
  private static final int FACTORISATIONS = 4;
  private static final int FEWEST_SOLVES = 20;

  /** A small system gets more solves, until the JIT compiler has done its work. */
  private static final int SOLVED_ENTRIES = 10_000_000;

  private CholeskyDriver() {}

  public static void main(String[] arguments) throws IOException {
    ByteBuffer input =
        ByteBuffer.wrap(Files.readAllBytes(Path.of(arguments[arguments.length - 2])))
            .order(ByteOrder.nativeOrder());
    int size = input.getInt();
    int entries = input.getInt();
    int axes = input.getInt();
    SparseMatrix matrix =
        new SparseMatrix(
            size, ints(input, size + 1), ints(input, entries), doubles(input, entries));
    double[] rhs = doubles(input, size);
    double[] points = doubles(input, size * axes);
    double[] solution = new double[size];

    double[] sums = new double[size];
    for (int entry = 0; entry < entries; entry++) {
      sums[matrix.columns()[entry]] += matrix.values()[entry];
    }
    OperatorMatrix operator =
        arguments[0].equals("lu")
            ? OperatorMatrix.unsymmetric(matrix, sums)
            : OperatorMatrix.of(matrix);

    Trial cold = trial(operator, points, rhs, solution);
    double factor = Double.POSITIVE_INFINITY;
    double solve = Double.POSITIVE_INFINITY;
    for (int repeat = 1; repeat < FACTORISATIONS; repeat++) {
      Trial warm = trial(operator, points, rhs, solution);
      factor = Math.min(factor, warm.factor());
      solve = Math.min(solve, warm.bestSolve());
    }

    ByteBuffer output = ByteBuffer.allocate(Double.BYTES * size).order(ByteOrder.nativeOrder());
    output.asDoubleBuffer().put(solution);
    Files.write(Path.of(arguments[arguments.length - 1]), output.array());
    System.out.printf(
        Locale.ROOT,
        "{\"factor\": %g, \"cold_factor\": %g, \"solve\": %g, \"cold_solve\": %g,"
            + " \"fill\": %d, \"stored\": %d}%n",
        factor,
        cold.factor(),
        solve,
        cold.firstSolve(),
        cold.fill(),
        cold.stored());
  }

  private record Trial(
      double factor, double firstSolve, double bestSolve, long fill, long stored) {}

  private static Trial trial(
      OperatorMatrix matrix, double[] points, double[] rhs, double[] solution) {
    long start = System.nanoTime();
    SymbolicFactor symbolic =
        SymbolicFactor.of(matrix.entries(), new int[0], points, points.length / rhs.length);
    LinearSolver cholesky = symbolic.solverFor(matrix);
    double factor = secondsSince(start);
    double[] solves = new double[Math.max(FEWEST_SOLVES, SOLVED_ENTRIES / rhs.length)];
    double best = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < solves.length; repeat++) {
      start = System.nanoTime();
      cholesky.solve(rhs, solution);
      solves[repeat] = secondsSince(start);
      best = Math.min(best, solves[repeat]);
    }
    long stored = symbolic.solverBytes() / Double.BYTES;
    return new Trial(factor, solves[0], best, symbolic.factorEntries(), stored);
  }

  private static double secondsSince(long start) {
    return 1e-9 * (System.nanoTime() - start);
  }

  private static int[] ints(ByteBuffer input, int count) {
    int[] values = new int[count];
    input.asIntBuffer().get(values);
    input.position(input.position() + Integer.BYTES * count);
    return values;
  }

  private static double[] doubles(ByteBuffer input, int count) {
    double[] values = new double[count];
    input.asDoubleBuffer().get(values);
    input.position(input.position() + Double.BYTES * count);
    return values;
  }
}
