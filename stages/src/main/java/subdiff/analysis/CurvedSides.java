package subdiff.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import subdiff.mesh.Facets;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.mesh.Vector;
import subdiff.norm.FieldNorms;
import subdiff.norm.Norms;

/**
 * Finds flat facets that stand for a curved side, of the domain or of a region, and flat cells that
 * stand for a curved surface. Refinement keeps them flat, so the error that they cause against a
 * formula for the true shape never falls.
 */
public final class CurvedSides {
  /** Facets that turn by more than this meet at a real corner. */
  private static final double SHARPEST_TURN = Math.toRadians(50);

  private static final double SLIGHTEST_TURN = 1e-6;

  /** The estimate is one of the order of size only. */
  private static final double MARGIN = 10;

  private CurvedSides() {}

  /** The most that they plausibly change the field in L2: their gap times its gradient. */
  static double effect(Mesh mesh, double[] field) {
    FieldNorms norms = Norms.of(mesh, field);
    return MARGIN
        * widestGap(mesh)
        * Math.sqrt(Math.max(0, norms.h1() * norms.h1() - norms.l2() * norms.l2()));
  }

  /** The greatest distance of such a facet or cell from its curve; 0 if there is none. */
  public static double widestGap(Mesh mesh) {
    double gap =
        Math.max(
            gap(mesh),
            mesh.axes() > mesh.dimension() ? gap(mesh, mesh.cells(), mesh.cornersPerCell()) : 0);
    int corners = mesh.cornersPerCell();
    for (Group region : mesh.regions()) {
      int[] cells = new int[corners * region.members().length];
      Arrays.setAll(
          cells, at -> mesh.cells()[corners * region.members()[at / corners] + at % corners]);
      Mesh part =
          new Mesh(mesh.dimension(), mesh.axes(), mesh.points(), cells, List.of(), List.of());
      gap = Math.max(gap, gap(part));
    }
    return gap;
  }

  private static double gap(Mesh mesh) {
    return mesh.dimension() == 1 ? 0 : gap(mesh, Facets.outer(mesh), mesh.dimension());
  }

  /** An arc that turns by an angle lies up to an eighth of its length times that from its chord. */
  private static double gap(Mesh mesh, int[] facets, int corners) {
    Map<List<Integer>, Integer> firstSlots = new HashMap<>();
    double gap = 0;
    for (int slot = 0; slot < facets.length; slot++) {
      List<Integer> hinge = Junctions.hingeOpposite(slot, facets, corners);
      Integer other = firstSlots.putIfAbsent(hinge, slot);
      if (other != null) {
        double cosine = Junctions.cosine(mesh, hinge, facets[slot], facets[other]);
        double turn = Math.acos(Math.min(1, -cosine));
        if (turn > SLIGHTEST_TURN && turn < SHARPEST_TURN) {
          gap = Math.max(gap, Vector.between(mesh, hinge.get(0), facets[slot]).length() * turn / 8);
        }
      }
    }
    return gap;
  }
}
