package subdiff.stepping.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import subdiff.assembly.quadrature.Places;
import subdiff.core.Numerals;
import subdiff.mesh.Bounds;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.mesh.Shapes;
import subdiff.stepping.system.Operators;

/** Says where a large error in space arises, and how to refine. */
final class RefinementAdvice {
  /** The error that the advice aims at. */
  private static final double TARGET = 0.02;

  /** A vertex is hot if the squared error there is so many times as dense as on average. */
  private static final double HOT = 2.5;

  /** The share of the squared error that makes a place, or some sides, the cause. */
  private static final double MOST = 0.6;

  /** How far from a side a grading of 3 makes cells smaller, as a share of the shape's extent. */
  private static final double NEAR = 0.19;

  private final Mesh mesh;

  /** Each hot vertex's share of the squared error; 0 at the others. */
  private final double[] shares;

  private int hottest;

  RefinementAdvice(Operators operators, double[] squares) {
    this.mesh = operators.mesh();
    this.shares = new double[squares.length];
    double[] masses = operators.lumpedMass();
    double total = Arrays.stream(squares).sum();
    double threshold = HOT * total / Arrays.stream(masses).sum();
    for (int vertex = 0; vertex < shares.length; vertex++) {
      shares[vertex] = squares[vertex] > threshold * masses[vertex] ? squares[vertex] / total : 0;
      hottest = shares[vertex] > shares[hottest] ? vertex : hottest;
    }
  }

  /** For an error relative to the solution, or to its variation about an offset. */
  String warning(double relative, boolean lessOffset, double end) {
    String measure =
        lessOffset ? "the solution's variation about its initial mean" : "the solution";
    boolean concentrated = Arrays.stream(shares).sum() >= MOST;
    // At a layer or a singularity, halving the cells only about halves the error.
    double gain = Math.log(concentrated ? 2 : 4);
    int halvings = (int) Math.ceil(Math.log(Math.min(1, relative) / TARGET) / gain);
    String uniform =
        isGenerated()
            ? "take " + (1 << halvings) + " times as many `cells` along each axis"
            : "raise `refine` by " + halvings;
    String start =
        "mesh: the error in space at t = "
            + Numerals.rounded(end)
            + (relative < 0.995
                ? " is about " + Numerals.rounded(100 * relative, 2) + "% of " + measure
                : " is as large as " + measure + " or larger");
    if (!concentrated) {
      return start + ", and arises all over the mesh; " + uniform;
    }
    List<String> sides = isGenerated() ? hotSides() : List.of();
    String local =
        sides.isEmpty()
            ? "use a mesh with smaller cells there"
            : "crowd the cells there with [mesh] grading = { "
                + String.join(" = 3, ", sides)
                + " = 3 }";
    return start
        + ", and is largest near "
        + Places.describe(mesh, hottest)
        + "; "
        + local
        + ", or "
        + uniform;
  }

  private boolean isGenerated() {
    return mesh.regions().isEmpty()
        && mesh.axes() == mesh.dimension()
        && mesh.boundaries().stream()
            .map(Group::name)
            .toList()
            .equals(Shapes.SIDES.subList(0, 2 * mesh.dimension()));
  }

  /** Few sides that together have most of the error near them, if there are such. */
  private List<String> hotSides() {
    Bounds bounds = Bounds.of(mesh);
    double[] near = new double[2 * mesh.axes()];
    for (int vertex = 0; vertex < shares.length; vertex++) {
      int nearest = 0;
      for (int side = 1; side < near.length; side++) {
        nearest =
            distance(bounds, vertex, side) < distance(bounds, vertex, nearest) ? side : nearest;
      }
      near[nearest] += distance(bounds, vertex, nearest) < NEAR ? shares[vertex] : 0;
    }
    double most = Arrays.stream(near).max().orElseThrow();
    List<String> sides = new ArrayList<>();
    double covered = 0;
    for (int side = 0; side < near.length; side++) {
      if (near[side] > most / 3) {
        sides.add(Shapes.SIDES.get(side));
        covered += near[side];
      }
    }
    return covered >= MOST * Arrays.stream(shares).sum() ? sides : List.of();
  }

  private double distance(Bounds bounds, int vertex, int side) {
    int axis = side / 2;
    double share =
        (mesh.coordinate(vertex, axis) - bounds.min()[axis])
            / (bounds.max()[axis] - bounds.min()[axis]);
    return side % 2 == 0 ? share : 1 - share;
  }
}
