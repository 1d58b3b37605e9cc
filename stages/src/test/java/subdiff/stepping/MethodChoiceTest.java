package subdiff.stepping;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.formula.Formula;
import subdiff.mesh.Mesh;
import subdiff.mesh.Shapes;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Diffusivity;
import subdiff.problem.Material;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.LinearMethod;
import subdiff.stepping.run.Run;

class MethodChoiceTest {
  @ParameterizedTest
  @CsvSource({
    "20, 20, exact, DIRECT",
    "70, 70, exact, MULTIGRID",
    "44, 44, adaptive, DIRECT",
    "200, 3, exact, DIRECT"
  })
  void multigridIsForThickSolidsAndFewSolves(
      int across, int deep, String scheme, LinearMethod expected) {
    Mesh mesh =
        Shapes.grid(new int[] {across, across, deep}, new double[3], new double[] {1, 1, 1});
    Material material =
        new Material(Diffusivity.scalar(Formula.ONE), Formula.ABSENT, Formula.ONE, Formula.ABSENT);
    Problem problem =
        new Problem(
            List.of(new Region(new Selection.Rest(), material)),
            List.of(
                new Boundary(
                    new Selection.Rest(), new BoundaryCondition.Dirichlet(Formula.ABSENT))));
    assertEquals(
        expected,
        new MethodChoice(mesh)
            .of(
                problem.bind(Map.of("alpha", 0.5)),
                new Run(scheme, 0, Engine.AUTO, new double[] {1})));
  }
}
