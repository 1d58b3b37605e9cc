package subdiff.importer.exodus;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import subdiff.importer.raw.ElementShape;

/**
 * The families of Exodus elements, with their sides in the order of Schoof and Yarberry (1994).
 * Corners come first at any order, and stand as in VTK.
 */
enum ExodusType {
  HEX("HEX.*", ElementShape.HEXAHEDRON, "0154 1265 2376 0473 0321 4567"),
  WEDGE("WED.*", ElementShape.PRISM, "0143 1254 0352 021 345"),
  PYRAMID("PYR.*", ElementShape.PYRAMID, "014 124 234 304 0321"),
  TETRA("TET.*", ElementShape.TETRAHEDRON, "013 123 032 021"),
  NFACED("NFA.*", ElementShape.POLYHEDRON, ""),
  TRISHELL("TRI.*SHELL.*", ElementShape.TRIANGLE, ""),
  TRI("TRI.*", ElementShape.TRIANGLE, ""),
  SHELL("(QUAD)?SHE.*", ElementShape.QUADRILATERAL, ""),
  QUAD("QUA.*", ElementShape.QUADRILATERAL, ""),
  NSIDED("NSI.*", ElementShape.POLYGON, ""),
  /** libMesh's name for a segment, whose sides are its ends. */
  EDGE("EDG.*", ElementShape.SEGMENT, "0 1"),
  BEAM("(BAR|BEA|TRU|ROD|LINE|SHELL.?LINE).*", ElementShape.SEGMENT, "0 1"),
  SPHERE("(SPH|CIR|POINT|NODE|PARTICLE).*", ElementShape.POINT, "");

  final ElementShape shape;
  private final String spellings;
  private final String sides;

  ExodusType(String spellings, ElementShape shape, String sides) {
    this.spellings = spellings;
    this.shape = shape;
    this.sides = sides;
  }

  /** The type of a block. Writers agree only on the first letters of its name. */
  static Optional<ExodusType> of(String name, int nodes, int axes) {
    String upper = name.strip().toUpperCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(type -> upper.matches(type.spellings))
        .findFirst()
        .map(type -> type == SHELL ? shell(nodes, axes) : type);
  }

  /** A shell may be a triangle too, and in the plane a line. */
  private static ExodusType shell(int nodes, int axes) {
    if (nodes == 2 || (nodes == 3 && axes < 3)) {
      return BEAM;
    }
    return nodes == 3 || nodes == 6 || nodes == 7 ? TRISHELL : SHELL;
  }

  /** The corners of a side, counted from 0; none if there is no such side. */
  int[] side(long index, int corners) {
    if (shape.dimension == 2 && index >= 0 && index < corners) {
      return new int[] {(int) index, (int) (index + 1) % corners};
    }
    String[] all = sides.split(" ", -1);
    String side = index >= 0 && index < all.length ? all[(int) index] : "";
    return side.chars().map(digit -> digit - '0').toArray();
  }
}
