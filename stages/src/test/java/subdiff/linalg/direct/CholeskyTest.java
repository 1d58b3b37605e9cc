package subdiff.linalg.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import subdiff.core.Parallel;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.NotPositiveDefiniteException;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;

class CholeskyTest {
  @Property(tries = 60, seed = "1")
  void agreesWithADenseSolve(
      @ForAll @IntRange(min = 1, max = 200) int size,
      @ForAll @IntRange(max = 30) int edgesPerVertex,
      @ForAll @IntRange(min = 1, max = 3) int axes,
      @ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = Sample.random(size, size * edgesPerVertex, axes, random);
    SparseMatrix matrix = sample.matrix(random);
    int[] skipped = IntStream.range(0, size).filter(row -> random.nextInt(8) == 0).toArray();
    double[] rhs = random.doubles(size).toArray();
    double[] expected = denseSolve(matrix, skipped, rhs);
    for (int row : skipped) {
      rhs[row] = Double.NaN;
    }
    double[] actual =
        solve(sample.analyse(matrix, skipped).solverFor(OperatorMatrix.of(matrix)), rhs);
    assertArrayEquals(expected, actual, 1e-11 * VectorKernels.maxAbs(expected));
  }

  @Test
  void recoversAKnownSolutionWithTheSameBitsOnAnyThreads() {
    int threads = Parallel.threads();
    try {
      for (Sample sample :
          List.of(
              Sample.grid(40_000).shuffled(),
              Sample.grid(110, 97),
              Sample.grid(19, 20, 21),
              Sample.grid(23, 17).repeated(30).shuffled(),
              Sample.random(1500, 6000, 2, new Random(2)))) {
        SparseMatrix matrix = sample.matrix(new Random(3));
        double[] known = new Random(4).doubles(sample.size()).toArray();
        Parallel.setThreads(1);
        double[] serial =
            solve(sample.analyse(matrix).solverFor(OperatorMatrix.of(matrix)), matrix.times(known));
        Parallel.setThreads(3);
        double[] shared =
            solve(sample.analyse(matrix).solverFor(OperatorMatrix.of(matrix)), matrix.times(known));
        assertArrayEquals(known, serial, 1e-11);
        assertArrayEquals(serial, shared);
      }
    } finally {
      Parallel.setThreads(threads);
    }
  }

  @Test
  void solvesInPlaceAndOnSeveralThreadsAtOnce() {
    Sample sample = Sample.grid(80, 80);
    SparseMatrix matrix = sample.matrix(new Random(5));
    LinearSolver cholesky = sample.analyse(matrix, 0, 7).solverFor(OperatorMatrix.of(matrix));
    IntStream.range(0, 4)
        .parallel()
        .forEach(
            seed -> {
              double[] vector = new Random(seed).doubles(sample.size()).toArray();
              for (int repeat = 0; repeat < 3; repeat++) {
                double[] expected = solve(cholesky, vector);
                cholesky.solve(vector, vector);
                assertArrayEquals(expected, vector);
              }
            });
  }

  @Test
  void keepsItsAccuracyAtExtremeScales() {
    Sample sample = Sample.grid(12, 12);
    SparseMatrix matrix = sample.matrix(new Random(6));
    SymbolicFactor symbolic = sample.analyse(matrix);
    double[] known = new Random(7).doubles(sample.size()).toArray();
    for (double scale : new double[] {1e-250, 1e250}) {
      SparseMatrix scaled =
          matrix.withValues(Arrays.stream(matrix.values()).map(value -> scale * value).toArray());
      assertArrayEquals(
          known, solve(symbolic.solverFor(OperatorMatrix.of(scaled)), scaled.times(known)), 1e-12);
    }
  }

  @Test
  void solvesForOneUnknownAndForNone() {
    SparseMatrix four = new SparseMatrix(1, new int[] {0, 1}, new int[] {0}, new double[] {4});
    Sample point = Sample.grid(1);
    double[] rhs = {2};
    assertArrayEquals(
        new double[] {0.5}, solve(point.analyse(four).solverFor(OperatorMatrix.of(four)), rhs));
    assertArrayEquals(
        new double[] {0}, solve(point.analyse(four, 0).solverFor(OperatorMatrix.of(four)), rhs));
  }

  @Test
  void namesTheRowOfABadPivot() {
    Sample sample = Sample.grid(70, 70);
    SparseMatrix matrix = sample.matrix(new Random(8));
    SymbolicFactor symbolic = sample.analyse(matrix);
    int row = 1234;
    int diagonal =
        Arrays.binarySearch(
            matrix.columns(), matrix.rowStarts()[row], matrix.rowStarts()[row + 1], row);
    for (double bad : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      matrix.values()[diagonal] = bad;
      NotPositiveDefiniteException failure =
          assertThrows(
              NotPositiveDefiniteException.class,
              () -> symbolic.solverFor(OperatorMatrix.of(matrix)));
      assertEquals(row, failure.row());
    }
  }

  @Test
  void refusesAMatrixOutsideTheAnalysedPattern() {
    Sample line = Sample.grid(400);
    SymbolicFactor symbolic = line.analyse(line.matrix(new Random(9)));
    SparseMatrix other = Sample.grid(20, 20).matrix(new Random(9));
    assertThrows(
        IllegalArgumentException.class, () -> symbolic.solverFor(OperatorMatrix.of(other)));
  }

  private static double[] solve(LinearSolver cholesky, double[] rhs) {
    double[] solution = new double[rhs.length];
    Arrays.fill(solution, Double.NaN);
    cholesky.solve(rhs, solution);
    return solution;
  }

  private static double[] denseSolve(SparseMatrix matrix, int[] skipped, double[] rhs) {
    double[][] dense = new double[rhs.length][rhs.length];
    for (int row = 0; row < rhs.length; row++) {
      for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
        dense[row][matrix.columns()[entry]] = matrix.values()[entry];
      }
    }
    ArrayRealVector right = new ArrayRealVector(rhs);
    for (int row : skipped) {
      Arrays.fill(dense[row], 0);
      dense[row][row] = 1;
      right.setEntry(row, 0);
    }
    return new LUDecomposition(MatrixUtils.createRealMatrix(dense))
        .getSolver()
        .solve(right)
        .toArray();
  }
}
