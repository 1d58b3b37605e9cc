package subdiff.importer.comsol;

import java.util.Arrays;
import java.util.Optional;
import subdiff.importer.raw.ElementShape;

/** COMSOL's elements. It lists a square's corners row by row, and not around the square. */
enum ComsolType {
  VTX(ElementShape.POINT),
  EDG(ElementShape.SEGMENT),
  TRI(ElementShape.TRIANGLE),
  QUAD(ElementShape.QUADRILATERAL, 2),
  TET(ElementShape.TETRAHEDRON),
  PYR(ElementShape.PYRAMID, 2),
  PRISM(ElementShape.PRISM),
  HEX(ElementShape.HEXAHEDRON, 2, 6);

  final ElementShape shape;
  private final int[] reversedRows;

  ComsolType(ElementShape shape, int... reversedRows) {
    this.shape = shape;
    this.reversedRows = reversedRows;
  }

  /** The type of a name such as tet, or tet2 at second order, where the corners come first. */
  static Optional<ComsolType> named(String name) {
    return Arrays.stream(values()).filter(type -> name.matches("(?i)" + type + "\\d?")).findFirst();
  }

  /** Puts the corners in the order of {@link ElementShape}. */
  void reorder(long[] nodes) {
    for (int row : reversedRows) {
      if (row + 1 < nodes.length) {
        long first = nodes[row];
        nodes[row] = nodes[row + 1];
        nodes[row + 1] = first;
      }
    }
  }
}
