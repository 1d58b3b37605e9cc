package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.artifact.CsvTable;
import subdiff.mesh.Mesh;
import subdiff.mesh.Refinement;
import subdiff.mesh.Vector;
import subdiff.special.MittagLeffler;

/** Surfaces, networks and split hexahedra, against closed forms. */
class CurvedMeshesTest {
  private static final String CLOSED = "boundary.default.flux=0; ";
  private static final double[][] FOLDED = {
    {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {1, 0, 1}, {1, 1, 1}, {2, 0, 0}, {2, 1, 0}
  };

  @TempDir private Path results;

  @Test
  void aSphericalHarmonicConvergesWithOrderTwo() throws IOException {
    String harmonic =
        "; equation.initial=x * y; analysis.exact=x * y * mittag_leffler(alpha, 1, -6 * t^alpha)";
    double coarse = error(sphere(3) + harmonic);
    double fine = error(sphere(4) + harmonic);
    assertEquals(4, coarse / fine, 0.3);
    assertTrue(fine < 1e-3, "" + fine);
  }

  @Test
  void aModeOnDistortedHexahedraConvergesWithOrderTwo() throws IOException {
    String shape = "sin(pi * x) * sin(pi * y) * sin(pi * z)";
    String mode =
        "; equation.initial="
            + shape
            + "; analysis.exact="
            + shape
            + " * mittag_leffler(alpha, 1, -3 * pi^2 * t^alpha)";
    double coarse = error(bricks(8) + mode);
    double fine = error(bricks(16) + mode);
    assertEquals(4, coarse / fine, 0.4);
    assertTrue(fine < 2e-4, "" + fine);
  }

  @ParameterizedTest
  @CsvSource({"1, 0 1/1 4", "3, 0 1 2 3/1 4 5 2"})
  void aCreaseChangesNeitherTheSolutionNorItsEstimate(int type, String cells) throws IOException {
    String shape = "cos(pi * (x + z) / 2)";
    double error =
        error(
            mesh(FOLDED, type, List.of(cells.split("/")))
                + "; mesh.refine=4; "
                + CLOSED
                + "equation.initial="
                + shape
                + "; analysis.exact="
                + shape
                + " * mittag_leffler(alpha, 1, -pi^2 / 4 * t^alpha)");
    double relative = error / MittagLeffler.value(0.6, 1, -Math.PI * Math.PI / 4);
    assertTrue(relative < 2e-3, "" + relative);
    assertEquals(0, Math.log(new Rod(results).runs().get(0).spaceError() / relative), Math.log(2));
  }

  @Test
  void threeFracturesShareTheirLineAsThreeWiresShareAPoint() throws IOException {
    Readings steady =
        new Rod(results)
            .solve(
                mesh(FOLDED, 3, List.of("0 1 2 3", "1 4 5 2", "1 6 7 2"))
                    + "; mesh.refine=3; "
                    + CLOSED
                    + "equation.alpha=1; time.end=99; boundary.top={where=\"z > 0.99\","
                    + " value=3}; boundary.ends={where=\"abs(x - 1) > 0.99\", value=0};"
                    + " output.probes.joint=[1, 0.3, 0]; output.fluxes.out=ends")
            .unwarned();
    assertEquals(1, steady.at("joint", 99), 1e-6);
    assertEquals(2, steady.at("out", 99), 1e-6);
  }

  @Test
  void aFlowTurnsAPatternAroundTheSphere() throws IOException {
    Readings turned =
        new Rod(results)
            .solve(
                sphere(4)
                    + "; equation.alpha=1; equation.diffusivity=0.2; equation.initial=x;"
                    + " equation.velocity=[\"-y\", \"x\", 0]; output.probes.p=[0.6, 0.8, 0]");
    assertEquals(Math.exp(-0.4) * (0.6 * Math.cos(1) + 0.8 * Math.sin(1)), turned.at("p", 1), 4e-3);
  }

  @Test
  void aTensorNeedBePositiveOnlyAlongTheSurface() throws IOException {
    String keys =
        sphere(4)
            + "; equation.alpha=1; time.end=0.5; equation.initial=z; output.probes.p=[0, 0,"
            + " 1]; equation.diffusivity=";
    String tangential =
        "[[\"y^2 + z^2\", \"-x*y\", \"-x*z\"], [\"-x*y\", \"x^2 + z^2\", \"-y*z\"],"
            + " [\"-x*z\", \"-y*z\", \"x^2 + y^2\"]]";
    Readings decay = new Rod(results).solve(keys + tangential);
    assertEquals(Math.exp(-1), decay.at("p", 0.5), 4e-3);
    assertFalse(decay.warnings().toString().contains("layer"));
    new Rod(results)
        .command("run", keys + "[[1, 0, 0], [0, 1, 0], [0, 0, -1]]")
        .refuses("not positive definite");
  }

  @Test
  void aProbeIsTakenAtTheNearestPointOnlyIfThatIsNear() throws IOException {
    String keys = sphere(3) + "; mesh.refine=2; equation.initial=z; output.probes.p=";
    assertEquals(0.6, new Rod(results).solve(keys + "[0.48, 0.64, 0.6]").at("p", 0), 0.02);
    new Rod(results)
        .command("check", keys + "[0.4, 0.6, 0.6]")
        .refuses("may lie at most 0.02", "nearest point");
  }

  @Test
  void dataOnTheBoundaryOfAClosedSurfaceAreWarnedOf() throws IOException {
    Reply.assertHolds(
        new Rod(results).command("check", sphere(3) + "; boundary.default.value=1").err(),
        "has no boundary");
  }

  @Test
  void aCoarseSurfaceIsToldHowMuchAreaItLacks() throws IOException {
    Reply.assertHolds(new Rod(results).command("check", sphere(2)).err(), "too little area");
    assertFalse(new Rod(results).command("check", sphere(4)).err().contains("too little area"));
  }

  private double error(String keys) {
    new Rod(results).command("run", keys).shows();
    CsvTable table = CsvTable.read(results.resolve("rod/convergence.csv"));
    return CsvTable.number(table.rows().get(0).get(table.header().indexOf("error")));
  }

  /** An octahedron, refined and blown up. */
  private String sphere(int refinements) throws IOException {
    Mesh mesh =
        new Mesh(
            2,
            3,
            new double[] {1, 0, 0, 0, 1, 0, -1, 0, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1},
            new int[] {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 0, 1, 5, 1, 2, 5, 2, 3, 5, 3, 0, 5},
            List.of(),
            List.of());
    for (int level = 0; level < refinements; level++) {
      mesh = Refinement.refine(mesh);
      for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
        double radius = Vector.at(mesh, vertex).length();
        for (int axis = 0; axis < 3; axis++) {
          mesh.points()[3 * vertex + axis] /= radius;
        }
      }
    }
    Mesh round = mesh;
    return mesh(
        IntStream.range(0, round.vertexCount())
            .mapToObj(vertex -> Arrays.copyOfRange(round.points(), 3 * vertex, 3 * vertex + 3))
            .toArray(double[][]::new),
        2,
        IntStream.range(0, round.cellCount())
            .mapToObj(cell -> joined(Arrays.stream(round.cells(), 3 * cell, 3 * cell + 3)))
            .toList());
  }

  /** The unit cube, with its inner nodes moved smoothly. */
  private String bricks(int cells) throws IOException {
    int side = cells + 1;
    double[][] points = new double[side * side * side][];
    List<String> bricks = new ArrayList<>();
    for (int node = 0; node < points.length; node++) {
      int[] place = {node % side, node / side % side, node / side / side};
      double bulge =
          0.08
              * Arrays.stream(place)
                  .mapToDouble(index -> Math.sin(Math.PI * index / cells))
                  .reduce(1, (product, factor) -> product * factor);
      points[node] =
          new double[] {
            (double) place[0] / cells + bulge,
            (double) place[1] / cells - bulge,
            (double) place[2] / cells + bulge / 2
          };
      if (Arrays.stream(place).allMatch(index -> index < cells)) {
        bricks.add(
            joined(
                IntStream.of(node, node + side * side)
                    .flatMap(base -> IntStream.of(base, base + 1, base + side + 1, base + side))));
      }
    }
    return mesh(points, 5, bricks);
  }

  /** Writes a Gmsh file with cells of one type, and returns the override that names it. */
  private String mesh(double[][] points, int type, List<String> cells) throws IOException {
    StringBuilder text =
        new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + points.length + "\n");
    for (int node = 0; node < points.length; node++) {
      text.append(
          node + " " + points[node][0] + " " + points[node][1] + " " + points[node][2] + "\n");
    }
    text.append("$EndNodes\n$Elements\n" + cells.size() + "\n");
    for (int cell = 0; cell < cells.size(); cell++) {
      text.append(cell + " " + type + " 0 " + cells.get(cell) + "\n");
    }
    return "mesh.file=" + Files.writeString(results.resolve("shape.msh"), text + "$EndElements\n");
  }

  private static String joined(IntStream nodes) {
    return nodes.mapToObj(String::valueOf).collect(Collectors.joining(" "));
  }
}
