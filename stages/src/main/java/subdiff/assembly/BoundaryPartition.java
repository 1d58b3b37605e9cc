package subdiff.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import subdiff.assembly.quadrature.Patch;
import subdiff.core.InputException;
import subdiff.mesh.Facets;
import subdiff.mesh.Geometry;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Problem;
import subdiff.problem.Selection;

/**
 * A mesh's facets, shared out among a problem's boundaries. Where they overlap, the later one
 * holds.
 *
 * @param facets of each boundary
 * @param fixed for each boundary the vertices whose value it prescribes, in increasing order
 * @param allDirichlet their union, in increasing order
 */
record BoundaryPartition(List<Patch> facets, List<int[]> fixed, int[] allDirichlet) {
  static BoundaryPartition of(Mesh mesh, Problem problem) {
    Patch outer = new Patch(mesh, mesh.dimension(), Facets.outer(mesh));
    if (!mesh.geometry().equals(Geometry.PLAIN)) {
      List<int[]> sides = split(outer.vertices(), outer.corners());
      sides.removeIf(mesh.geometry().seams(mesh));
      outer = Zones.patchOf(mesh, outer.corners(), sides);
    }
    int[] images = mesh.geometry().periodic().isEmpty() ? new int[0] : mesh.geometry().images(mesh);
    List<Patch> facets = problem.boundaries().size() == 1 ? List.of(outer) : divide(outer, problem);
    BitSet taken = new BitSet();
    int[][] fixed = new int[facets.size()][0];
    for (int part = facets.size() - 1; part >= 0; part--) {
      if (problem.boundaries().get(part).condition() instanceof BoundaryCondition.Dirichlet) {
        BitSet own = new BitSet();
        for (int vertex : facets.get(part).vertices()) {
          own.set(vertex);
        }
        addTwins(images, own);
        own.andNot(taken);
        taken.or(own);
        fixed[part] = own.stream().toArray();
      }
    }
    return new BoundaryPartition(facets, List.of(fixed), taken.stream().toArray());
  }

  // A value on one periodic side holds on the other.
  private static void addTwins(int[] images, BitSet vertices) {
    for (int vertex = 0; vertex < images.length; vertex++) {
      if (vertices.get(vertex)) {
        vertices.set(images[vertex]);
      }
    }
    for (int vertex = 0; vertex < images.length; vertex++) {
      if (vertices.get(images[vertex])) {
        vertices.set(vertex);
      }
    }
  }

  /**
   * The facets of a boundary, without those on an axis or a periodic side unless it does nothing.
   */
  private static List<int[]> offSeams(Boundary boundary, Patch outer) {
    List<int[]> facets = select(boundary.facets(), outer);
    Mesh mesh = outer.mesh();
    boolean idle =
        boundary.condition() instanceof BoundaryCondition.Neumann neumann
            && neumann.isZero()
            && mesh.geometry().periodic().isEmpty();
    if (!idle
        && facets.removeIf(mesh.geometry().seams(mesh))
        && facets.isEmpty()
        && boundary.facets() instanceof Selection.Named named) {
      throw new InputException(
          named.key(),
          mesh.geometry().periodic().isEmpty()
              ? "this side lies on the axis, which has no area and takes no condition;"
                  + " remove the table. For a wire or a well, let the mesh start at its"
                  + " radius, or use [point.NAME]"
              : "this side is periodic or lies on the axis, and so takes no condition;"
                  + " remove the table, or take its axis out of mesh.periodic");
    }
    return facets;
  }

  private static List<Patch> divide(Patch outer, Problem problem) {
    Map<int[], Integer> owners = new TreeMap<>(Arrays::compare);
    int corners = outer.corners();
    for (int part = 0; part < problem.boundaries().size(); part++) {
      for (int[] facet : offSeams(problem.boundaries().get(part), outer)) {
        Arrays.sort(facet);
        owners.put(facet, part);
      }
    }
    int[] vertices = new int[owners.size() * corners];
    int[] parts = new int[owners.size()];
    int count = 0;
    for (Map.Entry<int[], Integer> entry : owners.entrySet()) {
      System.arraycopy(entry.getKey(), 0, vertices, count * corners, corners);
      parts[count++] = entry.getValue();
    }
    return RegionPartition.divide(
        outer.mesh(), corners, vertices, parts, problem.boundaries().size());
  }

  private static List<int[]> select(Selection selection, Patch outer) {
    List<int[]> facets = new ArrayList<>();
    if (selection instanceof Selection.Named named) {
      for (Group group : Selections.boundaries(outer.mesh(), named)) {
        facets.addAll(split(group.members(), outer.corners()));
      }
      return facets;
    }
    List<int[]> all = split(outer.vertices(), outer.corners());
    if (!(selection instanceof Selection.Where where)) {
      return all;
    }
    for (int facet : Selections.where(where.condition(), outer).stream().toArray()) {
      facets.add(all.get(facet));
    }
    return facets;
  }

  private static List<int[]> split(int[] vertices, int corners) {
    List<int[]> facets = new ArrayList<>();
    for (int from = 0; from < vertices.length; from += corners) {
      facets.add(Arrays.copyOfRange(vertices, from, from + corners));
    }
    return facets;
  }
}
