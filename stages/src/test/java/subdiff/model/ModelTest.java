package subdiff.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import subdiff.assembly.Assembler;
import subdiff.formula.Formula;
import subdiff.formula.Symbols;
import subdiff.mesh.Mesh;
import subdiff.mesh.Shapes;
import subdiff.observable.CurveRequest;
import subdiff.observable.CurveRequests;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Diffusivity;
import subdiff.problem.Material;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;
import subdiff.special.MittagLeffler;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Run;

class ModelTest {
  private static final Mesh ROD = Shapes.grid(new int[] {200}, new double[] {0}, new double[] {1});
  private static final Run EXACT = new Run("exact", 0, Engine.AUTO, new double[] {0.1, 0.2});

  private int assemblies;

  @Test
  void evaluationsFollowTheirParametersAndShareWhatTheyCan() {
    Material material =
        new Material(
            Diffusivity.scalar(formula("K")),
            formula("0"),
            formula("sin(pi * x)"),
            formula("q * sin(pi * x)"));
    Problem statement =
        new Problem(
            List.of(new Region(new Selection.Rest(), material)),
            List.of(
                new Boundary(new Selection.Rest(), new BoundaryCondition.Dirichlet(formula("0")))));
    Model model =
        new Model(
            ROD,
            statement,
            new CurveRequests(List.of(new CurveRequest.Probe("middle", new double[] {0.5})), true),
            problem -> {
              assemblies++;
              return Assembler.assemble(ROD, problem);
            });
    assertFollowsClosedForm(model, 0.5, 1, 2);
    assertFollowsClosedForm(model, 0.9, 1, -3);
    assertEquals(1, assemblies);
    assertFollowsClosedForm(model, 0.9, 0.2, -3);
    assertEquals(2, assemblies);
  }

  private static void assertFollowsClosedForm(
      Model model, double alpha, double diffusivity, double source) {
    Evaluation result =
        model.evaluate(Map.of("alpha", alpha, "K", diffusivity, "q", source), EXACT);
    double rate = diffusivity * Math.PI * Math.PI;
    assertEquals(201, result.times().size());
    for (int row = 0; row < result.times().size(); row++) {
      double decay =
          MittagLeffler.value(alpha, 1, -rate * Math.pow(result.times().get(row), alpha));
      assertEquals(decay + source / rate * (1 - decay), result.observations().get(row)[0], 1e-4);
    }
    assertEquals(result.observations().get(100)[0], result.snapshots().get(0)[100], 1e-12);
    assertEquals(List.of(), result.warnings());
  }

  private static Formula formula(String text) {
    return Formula.parse("key", text, new Symbols(Set.of("K", "q"), Map.of()));
  }
}
