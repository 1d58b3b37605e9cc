package subdiff.importer.comsol;

import java.util.Arrays;
import java.util.Optional;
import subdiff.importer.raw.ElementShape;

/** COMSOL's elements. It lists a square's corners row by row, and not around the square. */
enum ComsolType {
  VTX(ElementShape.POINT),
  EDG(ElementShape.SEGMENT),
  TRI(ElementShape.TRIANGLE),
  QUAD(ElementShape.QUADRILATERAL),
  TET(ElementShape.TETRAHEDRON),
  PYR(ElementShape.PYRAMID),
  PRISM(ElementShape.PRISM),
  HEX(ElementShape.HEXAHEDRON);

  final ElementShape shape;

  ComsolType(ElementShape shape) {
    this.shape = shape;
  }

  /** The type of a name such as tet, or tet2 at second order, where the corners come first. */
  static Optional<ComsolType> named(String name) {
    return Arrays.stream(values()).filter(type -> name.matches("(?i)" + type + "\\d?")).findFirst();
  }

  /** Puts the corners in the order of {@link ElementShape}. */
  void reorder(long[] nodes) {
    int squares = this == HEX ? 2 : this == QUAD || this == PYR ? 1 : 0;
    for (int last = 3; last < Math.min(4 * squares, nodes.length); last += 4) {
      long node = nodes[last];
      nodes[last] = nodes[last - 1];
      nodes[last - 1] = node;
    }
  }
}
