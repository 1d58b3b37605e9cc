package subdiff.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.SpatialOrder;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.problem.Selection;

/** Shares a mesh's cells out among a problem's regions. */
public final class RegionPartition {
  private RegionPartition() {}

  /** The cells of each region. Where regions overlap, the later one has them. */
  public static List<Patch> of(Mesh mesh, Problem problem) {
    Patch cells = Patch.cellsOf(mesh);
    int count = problem.regions().size();
    return count == 1
        ? List.of(SpatialOrder.compact(cells))
        : divide(mesh, cells.corners(), mesh.cells(), owners(cells, problem), count);
  }

  /** The region of each cell. */
  static int[] owners(Patch cells, Problem problem) {
    int[] owners = new int[cells.size()];
    for (int part = 1; part < problem.regions().size(); part++) {
      Selection selection = problem.regions().get(part).cells();
      if (selection instanceof Selection.Named named) {
        for (Group group : Selections.regions(cells.mesh(), named)) {
          for (int cell : group.members()) {
            owners[cell] = part;
          }
        }
      } else if (selection instanceof Selection.Where where) {
        BitSet chosen = Selections.where(where.condition(), cells);
        for (int cell = chosen.nextSetBit(0); cell >= 0; cell = chosen.nextSetBit(cell + 1)) {
          owners[cell] = part;
        }
      }
    }
    return owners;
  }

  /** For each owner from 0 to {@code count - 1}, its simplices. */
  static List<Patch> divide(Mesh mesh, int corners, int[] vertices, int[] owners, int count) {
    int[] filled = new int[count];
    for (int owner : owners) {
      filled[owner] += corners;
    }
    int[][] shares = new int[count][];
    for (int owner = 0; owner < count; owner++) {
      shares[owner] = new int[filled[owner]];
      filled[owner] = 0;
    }
    for (int simplex = 0; simplex < owners.length; simplex++) {
      int owner = owners[simplex];
      System.arraycopy(vertices, simplex * corners, shares[owner], filled[owner], corners);
      filled[owner] += corners;
    }
    List<Patch> patches = new ArrayList<>();
    for (int[] share : shares) {
      patches.add(SpatialOrder.compact(new Patch(mesh, corners, share)));
    }
    return patches;
  }
}
