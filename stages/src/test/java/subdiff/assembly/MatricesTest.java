package subdiff.assembly;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static subdiff.assembly.Fixtures.PLAIN;
import static subdiff.assembly.Fixtures.field;
import static subdiff.assembly.Fixtures.mapped;
import static subdiff.assembly.Fixtures.material;
import static subdiff.assembly.Fixtures.on;
import static subdiff.assembly.Fixtures.problem;
import static subdiff.assembly.Fixtures.shaken;
import static subdiff.assembly.Fixtures.transfer;
import static subdiff.assembly.Fixtures.unit;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.assembly.form.AdvectionForm;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.core.InputException;
import subdiff.core.Parallel;
import subdiff.formula.Formula;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.problem.Material;
import subdiff.problem.Problem;

class MatricesTest {
  @Test
  void aFormThatIsNotSymmetricGivesCentralDifferences() {

    Mesh mesh = unit(1, 2);
    MatrixAssembler assembler = new MatrixAssembler(SparsityPattern.ofCells(mesh));
    assertArrayEquals(
        new double[] {0.5, 0.5, -0.5, 0, 0.5, -0.5, -0.5},
        assembler
            .add(
                new AdvectionForm(
                    Integrals.linear(Patch.cellsOf(mesh), Integrand.of(Formula.ONE)), 0))
            .matrix()
            .entries()
            .values(),
        1e-15);
  }

  @Test
  void gridsGiveTheTextbookStencils() {
    SpatialSystem line = Assembler.assemble(unit(1, 4), problem(PLAIN));
    assertArrayEquals(new double[] {-4, 8, -4}, row(line.stiffness().entries(), 2, 1), 1e-14);
    assertArrayEquals(new double[] {1, 4, 1}, row(line.mass(), 2, 24), 1e-14);
    SpatialSystem square = Assembler.assemble(unit(2, 4), problem(PLAIN));
    assertArrayEquals(
        new double[] {0, -1, -1, 4, -1, -1, 0}, row(square.stiffness().entries(), 12, 1), 1e-14);
    assertArrayEquals(new double[] {1, 1, 1, 6, 1, 1, 1}, row(square.mass(), 12, 192), 1e-14);
  }

  // Linear fields are in the space, so these forms are exact on any mesh.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | 0.05 + 0.95 * (x < 0.3)     | 0       | x     | x     | 0.335
          1 | x                           | x^-0.5  | x     | x     | 0.9
          2 | 2, x * y, x * y, 1 + y^2    | 0       | x + y | y     | 19/12
          2 | 1                           | -x      | x     | y     | -1/6
          2 | 1                           | x+y < 1 | x     | y     | 1/24
          3 | 3,1,0, 1,3,z, 0,z,3         | 0       | x + z | y     | 1.5
          3 | exp(x)                      | y       | z     | z     | exp(1) - 1 + 1/6
          """)
  void theWeakFormIsExactForLinearFields(
      int dimension, String diffusivity, String reaction, String u, String v, String expected) {
    Mesh mesh = shaken(dimension, 4, 1);
    SparseMatrix stiffness = stiffness(mesh, material("0", reaction, diffusivity.split(",")));
    double form = VectorKernels.dot(stiffness.times(field(mesh, u)), field(mesh, v));
    assertEquals(Fixtures.formula(expected).atTime(0, 0), form, 1e-10);
    for (int row = 0; row < stiffness.rowCount(); row++) {
      double[] unit = new double[stiffness.rowCount()];
      unit[row] = 1;
      double[] column = stiffness.times(unit);
      for (int i = stiffness.rowStarts()[row]; i < stiffness.rowStarts()[row + 1]; i++) {
        assertEquals(column[stiffness.columns()[i]], stiffness.values()[i], 0);
      }
    }
  }

  @Test
  void aLinearFieldPassesThePatchTest() {
    Mesh mesh = shaken(3, 4, 2);
    SparseMatrix stiffness = stiffness(mesh, material("0", "0", "3,1,0,1,3,1,0,1,3".split(",")));
    double[] residual = stiffness.times(field(mesh, "1 + x - 2*y + 3*z"));
    double[] inner = field(mesh, "x * (1-x) * y * (1-y) * z * (1-z) > 0");
    for (int vertex = 0; vertex < inner.length; vertex++) {
      assertEquals(0, inner[vertex] * residual[vertex], 1e-14);
    }
    assertEquals(0, VectorKernels.maxAbs(stiffness.times(field(mesh, "1"))), 5e-15);
  }

  @Test
  void placeAndScaleDoNotMatterInThePlane() {
    Mesh mesh = unit(2, 8);
    Material tensor = material("0", "0", "2", "1", "1", "3");
    double[] expected = stiffness(mesh, tensor).values();
    Mesh map = mapped(mesh, p -> new double[] {5e5 + p[0], 5.2e6 + p[1]});
    assertArrayEquals(expected, stiffness(map, tensor).values(), 0);
    Mesh tiny = mapped(mesh, p -> new double[] {1e-9 * p[0], 1e-9 * p[1]});
    assertArrayEquals(expected, stiffness(tiny, tensor).values(), 1e-13);
    Mesh wall = mapped(mesh, p -> new double[] {p[0], 4, p[1]});
    assertArrayEquals(expected, stiffness(wall, tensor).values(), 1e-14);
    Mesh tilted = mapped(mesh, p -> new double[] {p[0], 0.6 * p[1], 0.8 * p[1]});
    Material turned = material("0", "0", "2,0.6,0.8,0.6,3,0,0.8,0,3".split(","));
    assertArrayEquals(expected, stiffness(tilted, turned).values(), 1e-13);
    InputException e = assertThrows(InputException.class, () -> stiffness(tilted, tensor));
    assertTrue(e.getMessage().contains("give a 3 x 3 matrix"), e.getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0                                     | a diffusivity must be positive
          x - 0.001                             | at x = 0.000
          sqrt(y - 0.5)                         | is not a number (NaN) at x =
          1 - 99 * indicator(x, 0.02, 0.03)     | a diffusivity must be positive
          1 - 2 * indicator(x, 0.02, 0.03)      | a diffusivity must be positive
          1, 0.5, 0.4, 1                        | not symmetric
          1, 2 * x, 2 * x, 1                    | not positive definite
          1, 1, 1, 1                            | not positive definite
          1,0,0,0,1,0,0,0,1                     | 3 x 3 matrix, but the mesh has 2
          """)
  void aBadDiffusivityIsRefused(String entries, String complaint) {
    String[] split = entries.contains("indicator") ? new String[] {entries} : entries.split(",");
    InputException e =
        assertThrows(InputException.class, () -> stiffness(unit(2, 4), material("0", "0", split)));
    assertTrue(e.getMessage().contains(complaint), e.getMessage());
  }

  @Test
  void transferThatVariesInTimeIsKeptApart() {
    Mesh mesh = shaken(3, 3, 3);
    Problem problem =
        problem(PLAIN, on("right", transfer("y * t", "0")), on("top", transfer("2 * x", "0")));
    double[] ones = field(mesh, "1");
    double[] z = field(mesh, "z");
    assertEquals(
        0.5,
        VectorKernels.dot(Assembler.assemble(mesh, problem).stiffness().times(ones), z),
        1e-13);
    TimeDependentRobin varying = new TimeDependentRobin(mesh, problem, 3);
    assertEquals(0.5, VectorKernels.dot(varying.at(3).matrix().times(z), z), 1e-13);
    InputException e = assertThrows(InputException.class, () -> varying.at(-1));
    assertTrue(e.getMessage().matches(".*is negative .* at x = 1, .*t = -1;.*"), e.getMessage());
  }

  @Test
  void theNumberOfThreadsChangesNoBit() {
    Problem problem = problem(material("sin(9*x) * (hypot(x, y) < 0.7)", "y", "1 + x^2"));
    Mesh mesh = shaken(2, 70, 4);
    int threads = Parallel.threads();
    try {
      Parallel.setThreads(1);
      SpatialSystem alone = Assembler.assemble(mesh, problem);
      Parallel.setThreads(3);
      SpatialSystem shared = Assembler.assemble(mesh, problem);
      assertArrayEquals(
          alone.stiffness().entries().values(), shared.stiffness().entries().values());
      assertArrayEquals(alone.termVectors().get(0), shared.termVectors().get(0));
    } finally {
      Parallel.setThreads(threads);
    }
  }

  private static SparseMatrix stiffness(Mesh mesh, Material material) {
    return Assembler.assemble(mesh, problem(material)).stiffness().entries();
  }

  private static double[] row(SparseMatrix matrix, int row, double factor) {
    return Arrays.stream(matrix.values(), matrix.rowStarts()[row], matrix.rowStarts()[row + 1])
        .map(value -> value * factor)
        .toArray();
  }
}
