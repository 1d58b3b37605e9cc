package subdiff.assembly;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static subdiff.assembly.Fixtures.field;
import static subdiff.assembly.Fixtures.mapped;
import static subdiff.assembly.Fixtures.shaken;
import static subdiff.assembly.Fixtures.unit;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.mesh.Mesh;
import subdiff.observable.CurveRequest;
import subdiff.observable.CurveRequests;
import subdiff.observable.Observables;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Derivative;
import subdiff.problem.Diffusivity;
import subdiff.problem.Material;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;

class ObservablesTest {
  // The density 2x has the variance 1/18, and each other axis adds 1/12.
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void momentsOfALinearFieldAreExact(int dimension) {
    Mesh mesh = shaken(dimension, 3, 1);
    Observables observables =
        withProbe(mesh, "p", Arrays.copyOf(new double[] {0.3, 1, 0.2}, dimension));
    assertEquals(List.of("p", "mass", "msd"), observables.names());
    assertArrayEquals(
        new double[] {0.9, 1.5, 1.0 / 18 + (dimension - 1) / 12.0},
        read(observables, field(mesh, "3 * x")),
        1e-14);
  }

  @Test
  void mapCoordinatesDoNotCancel() {
    Mesh mesh = mapped(unit(2, 4), p -> new double[] {5e5 + p[0], 5.2e6 + p[1], 30});
    Observables observables = withProbe(mesh, "p", new double[] {5e5, 5.2e6});
    assertEquals(1.0 / 6, read(observables, field(mesh, "1"))[2], 1e-15);
    assertEquals(Double.NaN, read(observables, field(mesh, "0"))[2]);
    assertEquals(Double.NaN, read(observables, field(mesh, "x - 500000.5"))[2]);
  }

  @Test
  void misplacedProbesAreToldWhereToGo() {
    assertRefused(unit(2, 4), "has 3 coordinates, but the mesh has 2", 0, 0, 0);
    assertRefused(unit(2, 4), "has 1 coordinate, but the mesh has 2", 0);
    assertRefused(unit(1, 4), "lies 1 outside the mesh; move it in", 2);
    assertRefused(unit(2, 4), "where a boundary is curved", 0.4, 1.001);
    assertRefused(unit(2, 4), "the nearest point, [0.4, 1]", 0.4, 1.001);
    assertRefused(unit(3, 2), "the nearest point, [0.4, 0.3, 1]", 0.4, 0.3, 3);
    assertRefused(unit(3, 2), "the nearest point, [1, 0.3, 1]", 2, 0.3, 3);
  }

  private static void assertRefused(Mesh mesh, String complaint, double... point) {
    InputException e = assertThrows(InputException.class, () -> withProbe(mesh, "well", point));
    assertEquals("output.probes.well", e.key().orElseThrow());
    assertTrue(e.getMessage().contains(complaint), e.getMessage());
  }

  private static double[] read(Observables observables, double[] field) {
    return observables.values(observables.rows().times(field), new double[0]);
  }

  private static Observables withProbe(Mesh mesh, String name, double[] point) {
    Formula zero = Formula.constant("", 0);
    Material still = new Material(Diffusivity.scalar(Formula.constant("", 1)), zero, zero, zero);
    Problem problem =
        new Problem(
                List.of(new Region(new Selection.Rest(), still)),
                List.of(new Boundary(new Selection.Rest(), new BoundaryCondition.Neumann(zero))))
            .under(new Derivative.Caputo(Formula.ONE, Formula.ABSENT));
    return Observables.of(
        mesh,
        problem,
        Assembler.assemble(mesh, problem),
        new CurveRequests(List.of(new CurveRequest.Probe(name, point)), true));
  }
}
