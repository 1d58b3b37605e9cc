package subdiff.importer.raw;

/**
 * The kinds of element that mesh files hold. Corners are ordered as in VTK and Gmsh: around a
 * polygon; around the base and then the top of a hexahedron or a prism; around the base of a
 * pyramid and then its apex. Either sense of rotation will do.
 */
public enum ElementShape {
  POINT(0, 1, "points"),
  SEGMENT(1, 2, "segments"),
  TRIANGLE(2, 3, "triangles"),
  QUADRILATERAL(2, 4, "quadrilaterals"),
  TETRAHEDRON(3, 4, "tetrahedra"),
  POLYGON(2, 0, "polygons"),
  HEXAHEDRON(3, 8, "hexahedra"),
  PRISM(3, 6, "prisms"),
  PYRAMID(3, 5, "pyramids"),
  POLYHEDRON(3, 0, "polyhedra");

  private static final int MOST_POLYGON_CORNERS = 1000;

  public final int dimension;

  /** How many of an element's first nodes are its corners; 0 if that varies. */
  public final int corners;

  public final String plural;

  ElementShape(int dimension, int corners, String plural) {
    this.dimension = dimension;
    this.corners = corners;
    this.plural = plural;
  }

  /** Past first order, a cell has a node on each of two edges at least. */
  boolean canHave(int nodes) {
    return this == POLYGON
        ? nodes >= 3 && nodes <= MOST_POLYGON_CORNERS
        : nodes == corners || nodes >= corners + (this == SEGMENT ? 1 : 2);
  }

  public boolean isSimplex() {
    return corners == dimension + 1;
  }

  public static ElementShape simplex(int dimension) {
    return dimension == 3
        ? TETRAHEDRON
        : dimension == 2 ? TRIANGLE : dimension == 1 ? SEGMENT : POINT;
  }

  /** A corner's place in a square or a cube whose corners run along x first, then y, then z. */
  public static int tensorCorner(int corner) {
    return corner ^ ((corner >> 1) & 1);
  }

  public static ElementShape polygon(long corners) {
    return corners <= 3 ? TRIANGLE : corners == 4 ? QUADRILATERAL : POLYGON;
  }
}
