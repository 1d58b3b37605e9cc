package subdiff.assembly;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static subdiff.assembly.Fixtures.PLAIN;
import static subdiff.assembly.Fixtures.REST;
import static subdiff.assembly.Fixtures.field;
import static subdiff.assembly.Fixtures.flux;
import static subdiff.assembly.Fixtures.formula;
import static subdiff.assembly.Fixtures.mapped;
import static subdiff.assembly.Fixtures.material;
import static subdiff.assembly.Fixtures.on;
import static subdiff.assembly.Fixtures.problem;
import static subdiff.assembly.Fixtures.sum;
import static subdiff.assembly.Fixtures.transfer;
import static subdiff.assembly.Fixtures.unit;
import static subdiff.assembly.Fixtures.value;
import static subdiff.assembly.Fixtures.where;

import java.util.List;
import org.junit.jupiter.api.Test;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.problem.Boundary;
import subdiff.problem.Derivative;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;

class SelectionsTest {
  /** The unit square in eight cells, with an inner line along y = 0.5. */
  private static final Mesh SITE =
      new Mesh(
          2,
          2,
          unit(2, 2).points(),
          unit(2, 2).cells(),
          List.of(new Group("clay", 7, new int[] {0, 1, 2, 3})),
          List.of(new Group("fault", 12, new int[] {3, 4, 5, 4, 4, 5})));

  @Test
  void theLaterRegionHolds() {
    Problem problem =
        new Problem(
                List.of(
                    new Region(REST, material("1", "0", "1")),
                    new Region(new Selection.Named("region.7", "7"), material("1", "0", "1")),
                    new Region(new Selection.Where(formula("x > 0.5")), material("y", "0", "1"))),
                problem(PLAIN).boundaries())
            .under(new Derivative.Caputo(Formula.ONE, Formula.ABSENT));
    for (double[] load : Assembler.assemble(SITE, problem).termVectors()) {
      assertEquals(0.25, sum(load), 1e-15);
    }
    assertArrayEquals(new int[] {1, 1, 2, 2, 0, 0, 2, 2}, Parts.of(SITE, problem).regionOfCell());
  }

  @Test
  void aSharedVertexTakesTheLaterValueOnly() {
    Mesh mesh = unit(2, 2);
    Problem problem =
        new Problem(
                problem(PLAIN).regions(),
                List.of(
                    new Boundary(REST, value("1")), on("left", value("1")), on("top", value("1"))))
            .under(new Derivative.Caputo(Formula.ONE, Formula.ABSENT));
    SpatialSystem system = Assembler.assemble(mesh, problem);
    assertArrayEquals(new int[] {0, 1, 2, 3, 5, 6, 7, 8}, system.dirichletVertices());
    assertArrayEquals(new double[] {0, 1, 1, 0, 0, 1, 0, 0, 0}, system.termVectors().get(0));
    assertArrayEquals(new double[] {1, 0, 0, 1, 0, 0, 0, 0, 0}, system.termVectors().get(1));
    assertArrayEquals(field(mesh, "y == 1"), system.termVectors().get(2));
  }

  @Test
  void anInnerGroupIsALineSourceOrAWall() {
    double[] load =
        Assembler.assemble(SITE, problem(PLAIN, on("12", flux("x^-0.5")))).termVectors().get(0);
    assertEquals(2, load[3] + load[4] + load[5], 1e-12);
    SpatialSystem wall = Assembler.assemble(SITE, problem(PLAIN, on("fault", value("0"))));
    assertArrayEquals(new int[] {3, 4, 5}, wall.dirichletVertices());
  }

  @Test
  void equalityHoldsOnAFlatSide() {
    for (double side : new double[] {0.3, 0.1 + 0.2, 0.2999999999999}) {
      Mesh mesh = mapped(unit(3, 3), p -> new double[] {side * p[0], p[1], p[2]});
      SpatialSystem system = Assembler.assemble(mesh, problem(PLAIN, where("x == 0.3", flux("1"))));
      assertEquals(1, sum(system.termVectors().get(0)), 1e-14);
    }
  }

  @Test
  void mistakesAreNamed() {
    assertRefused("did you mean \"fault\"? It has: fault (12)", on("fualt", flux("1")));
    assertRefused("that is a region, so it belongs under [region.clay]", on("clay", flux("1")));
    assertRefused("holds at the centre of no outer facet", where("x > 2", flux("1")));
    assertRefused("is infinite at the vertex x = 0, y = 0.5", on("fault", value("x^-0.25")));
    assertRefused("is negative", on("fault", transfer("x - 0.1", "0")));
    assertRefused("is infinite at x = 0,", where("x == 0", flux("x^-0.25")));
  }

  @Test
  void likelyMistakesAreWarnedOf() {
    Problem problem =
        problem(material("1 + y", "0", "1"), on("left", flux("1")), where("x < 0.5", flux("2")));
    SpatialSystem system = Assembler.assemble(unit(1, 4), problem);
    assertEquals(
        List.of(
            "key: \"1 + y\" uses y, which this mesh lacks; it is taken as 0",
            "boundary.left: has no effect: it is empty, or later sections cover all of it"),
        system.warnings());
    assertEquals(system.warnings(), Assembler.check(unit(1, 4), problem));
    assertEquals(1, sum(system.termVectors().get(0)), 1e-15);
  }

  @Test
  void onlyPiecesThatNothingLeavesAreClosed() {
    double[] points = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    int[] cells = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    Problem problem =
        problem(
            material("0", "x > 8.5", "1"),
            where("x == 1", value("0")),
            where("x == 2", transfer("0", "1")),
            where("x == 5", transfer("t", "1")));
    Mesh mesh = new Mesh(1, 1, points, cells, List.of(), List.of());
    assertArrayEquals(
        new int[] {-1, -1, 0, 0, -1, -1, 1, 1, -1, -1},
        Assembler.assemble(mesh, problem).neumannComponents());
  }

  private static void assertRefused(String complaint, Boundary boundary) {
    InputException e =
        assertThrows(
            InputException.class, () -> Assembler.assemble(SITE, problem(PLAIN, boundary)));
    assertTrue(e.getMessage().contains(complaint), e.getMessage());
  }
}
