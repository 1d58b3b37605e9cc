package subdiff.mesh;

/** Finds the boundary of a mesh from its cells. */
public final class Facets {
  private Facets() {}

  /** The facets that belong to exactly one cell: {@code dimension} sorted vertices each. */
  public static int[] outer(Mesh mesh) {
    return Faces.of(mesh, mesh.dimension()).sharedBy(1, 1);
  }
}
