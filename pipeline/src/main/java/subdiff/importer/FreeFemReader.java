package subdiff.importer;

import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;

/** Reads the .msh files of FreeFEM's savemesh: plane, solid, surface and line meshes. */
final class FreeFemReader {
  private FreeFemReader() {}

  /** Fills the raw mesh and returns the format's name. */
  static String read(ByteScanner input, RawMesh raw) {
    raw.readFrom(input);
    long[] counts = input.integers(3);
    input.enter("the vertices");
    // Fortran programs write plane meshes without regard to lines.
    boolean inLines = input.atLineEnd();
    boolean inSpace = inLines && input.wordsOnLine() == 4;
    int vertices = input.count(counts[0], "vertices", 2);
    for (int vertex = 1; vertex <= vertices; vertex++) {
      raw.addNode(vertex, input.real(), input.real(), inSpace ? input.real() : 0);
      raw.labels.nodeMarkers().add(raw.checkedTag(input.integer()));
    }
    input.enter("the cells");
    int dimension = inSpace ? Math.max(1, Math.min(3, input.wordsOnLine() - 2)) : 2;
    readElements(input, raw, ElementShape.simplex(dimension), counts[1], inLines);
    input.enter("the boundary");
    readElements(input, raw, ElementShape.simplex(dimension - 1), counts[2], inLines);
    if (!inLines && input.hasWord()) {
      throw input.unexpected("the end of the file", input.word());
    }
    if (input.hasWord()) {
      raw.note(
          "the file goes on after the elements that its first line counts; the rest is left out");
    }
    return "FreeFEM";
  }

  private static void readElements(
      ByteScanner input, RawMesh raw, ElementShape shape, long declared, boolean inLines) {
    int count = input.count(declared, shape.plural, 2);
    for (int number = 1; number <= count; number++) {
      int element = raw.addElement(number, shape, input.integers(shape.corners), shape.corners);
      raw.tag(element, input.integer());
      if (inLines && !input.atLineEnd()) {
        throw input.unexpected("the end of the line", input.word());
      }
    }
  }
}
