package subdiff.mesh;

import java.util.List;

/** The angles that a domain fills around its boundary's vertices (2D) or edges (3D). */
public final class InteriorAngles {
  private InteriorAngles() {}

  /** The widest such angle in radians, which is at most pi for a convex domain; 0 in 1D. */
  public static double widest(Mesh mesh, int[] outerFacets) {
    if (mesh.dimension() == 1) {
      return 0;
    }
    Mesh surface =
        new Mesh(
            mesh.dimension() - 1, mesh.axes(), mesh.points(), outerFacets, List.of(), List.of());
    Faces hinges = Faces.of(surface, mesh.dimension() - 1);
    double[] angles = new double[hinges.count()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (mesh.dimension() == 2) {
        addTriangle(mesh, 3 * cell, hinges, angles);
      } else {
        addTetrahedron(mesh, 4 * cell, hinges, angles);
      }
    }
    double widest = 0;
    for (double angle : angles) {
      widest = Math.max(widest, angle);
    }
    return widest;
  }

  private static void addTriangle(Mesh mesh, int first, Faces hinges, double[] angles) {
    int[] cells = mesh.cells();
    for (int corner = 0; corner < 3; corner++) {
      int hinge = hinges.find(cells, first + corner);
      if (hinge >= 0) {
        int vertex = cells[first + corner];
        Vector side = Vector.between(mesh, vertex, cells[first + (corner + 1) % 3]);
        angles[hinge] +=
            side.angleTo(Vector.between(mesh, vertex, cells[first + (corner + 2) % 3]));
      }
    }
  }

  private static void addTetrahedron(Mesh mesh, int first, Faces hinges, double[] angles) {
    int[] cells = mesh.cells();
    for (int start = 0; start < 3; start++) {
      for (int end = start + 1; end < 4; end++) {
        int vertex = cells[first + start];
        int hinge = hinges.edge(vertex, cells[first + end]);
        if (hinge >= 0) {
          int third = start > 0 ? 0 : end > 1 ? 1 : 2;
          int fourth = 6 - start - end - third;
          Vector edge = Vector.between(mesh, vertex, cells[first + end]);
          Vector normal = edge.cross(Vector.between(mesh, vertex, cells[first + third]));
          angles[hinge] +=
              normal.angleTo(edge.cross(Vector.between(mesh, vertex, cells[first + fourth])));
        }
      }
    }
  }
}
