package subdiff.linalg.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.core.Parallel;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;

class UnsymmetricFactorTest {
  /** From flows that diffusion hides to those that leave next to nothing on the diagonal. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 10, 1e6})
  void solvesAMatrixAndItsTransposeWithTheSameBitsOnAnyThreads(double flow) {
    int threads = Parallel.threads();
    try {
      for (Sample sample :
          List.of(
              Sample.grid(3000).shuffled(),
              Sample.grid(90, 77),
              Sample.grid(14, 15, 16),
              Sample.random(700, 4000, 2, new Random(2)))) {
        SparseMatrix symmetric = sample.matrix(new Random(3));
        double[] values = symmetric.values().clone();
        for (int row = 0; row < sample.size(); row++) {
          for (int entry = symmetric.rowStarts()[row];
              entry < symmetric.rowStarts()[row + 1];
              entry++) {
            int column = symmetric.columns()[entry];
            values[entry] += flow * Math.signum(column - row) * Math.sin(row + column);
          }
        }
        double[] sums = new double[sample.size()];
        Arrays.fill(sums, 1 + flow / 10);
        OperatorMatrix matrix = OperatorMatrix.unsymmetric(symmetric.withValues(values), sums);
        double[] load = new Random(4).doubles(sample.size()).toArray();
        Parallel.setThreads(1);
        double[] serial = new double[load.length];
        sample.analyse(symmetric).solverFor(matrix).solve(load, serial);
        Parallel.setThreads(3);
        LinearSolver solver = sample.analyse(symmetric).solverFor(matrix);
        double[] solution = new double[load.length];
        solver.solve(load, solution);
        assertArrayEquals(serial, solution);
        assertArrayEquals(
            load, matrix.times(solution), 1e-10 * (1 + flow) * VectorKernels.maxAbs(solution));
        solver.transposed().solve(load, solution);
        assertArrayEquals(
            load,
            matrix.byColumns().times(solution),
            1e-10 * (1 + flow) * VectorKernels.maxAbs(solution));
      }
    } finally {
      Parallel.setThreads(threads);
    }
  }

  @Test
  void aZeroPivotIsRaisedAndItsErrorRefinedAway() {
    SparseMatrix pattern =
        new SparseMatrix(2, new int[] {0, 2, 4}, new int[] {0, 1, 0, 1}, new double[] {0, 2, 1, 0});
    double[] solution = {6, 5};
    Sample.grid(2)
        .analyse(pattern)
        .solverFor(OperatorMatrix.unsymmetric(pattern, new double[] {1, 2}))
        .solve(solution, solution);
    assertArrayEquals(new double[] {5, 3}, solution, 1e-14);
  }
}
