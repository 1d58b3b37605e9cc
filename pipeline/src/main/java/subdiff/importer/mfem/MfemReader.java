package subdiff.importer.mfem;

import java.util.ArrayList;
import java.util.List;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.Capacity;
import subdiff.importer.scan.IntList;

/** Reads MFEM's own conforming meshes. Of a curved one, the vertices are read. */
public final class MfemReader {
  private static final ElementShape[] GEOMETRIES = {
    ElementShape.POINT,
    ElementShape.SEGMENT,
    ElementShape.TRIANGLE,
    ElementShape.QUADRILATERAL,
    ElementShape.TETRAHEDRON,
    ElementShape.HEXAHEDRON,
    ElementShape.PRISM,
    ElementShape.PYRAMID
  };

  record MfemElement(long attribute, ElementShape shape, long[] vertices) {}

  private final ByteScanner input;
  private final RawMesh raw;

  public MfemReader(ByteScanner input, RawMesh raw) {
    this.input = input;
    this.raw = raw;
    raw.readFrom(input);
  }

  /** Fills the raw mesh and returns the format's name. */
  public String read() {
    input.withComments().hasWord();
    String header = input.line();
    if (header.equals("MFEM INLINE mesh v1.0")) {
      new MfemInline(input, raw).build();
      return "MFEM inline";
    }
    if (!header.matches("MFEM mesh v1\\.[0-3]")) {
      throw raw.error(
          "the format \""
              + header
              + "\" is not supported; save a conforming mesh as \"MFEM mesh v1.0\" or as VTK");
    }
    input.expect("dimension");
    input.integer();
    int start = input.position();
    input.enter("the elements");
    while (!Character.isLetter(input.hasWord() ? input.peek() : 0) || !input.accept("vertices")) {
      if (input.peek() == '"') {
        input.skipLine();
      } else {
        input.skipWord();
      }
    }
    readVertices(start);
    checkWhole();
    input.seek(start);
    readElements("elements", "attribute_sets");
    readElements("boundary", "bdr_attribute_sets");
    if (input.accept("vertex_parents")) {
      throw input.error("an MFEM mesh with hanging nodes is not supported; use a conforming one");
    }
    input.expect("vertices");
    return "MFEM";
  }

  /**
   * ParPrint lists the groups of processes that share vertices. Print leaves only a name to go by.
   */
  private void checkWhole() {
    String remedy = " one process's part of a parallel mesh; save the whole with PrintAsSerial";
    if (input.accept("mfem_serial_mesh_end") && input.skipPast("number_of_groups")) {
      if (input.integer() > 1) {
        throw raw.error("this is" + remedy);
      }
    } else if (input.name().matches("(?s).*\\.\\d{6}(\\.gz)?")) {
      raw.note("by its name, this file may be only" + remedy);
    }
  }

  private void readVertices(int elementsStart) {
    input.enter("the vertices");
    int count = input.count(input.integer(), "vertices", 2);
    if (input.accept("nodes")) {
      MfemNodes nodes = new MfemNodes(input);
      int end = input.position();
      input.seek(elementsStart);
      List<MfemElement> cells = listCells();
      input.seek(end);
      nodes.addVertices(count, cells, raw);
      return;
    }
    int axes = axes(input);
    for (int vertex = 0; vertex < count; vertex++) {
      raw.addNode(vertex, input.real(), axes > 1 ? input.real() : 0, axes > 2 ? input.real() : 0);
    }
  }

  static int axes(ByteScanner input) {
    long axes = input.integer();
    if (axes < 1 || axes > 3) {
      throw input.unexpected("a dimension from 1 to 3", Long.toString(axes));
    }
    return (int) axes;
  }

  private void readElements(String section, String setsSection) {
    input.enter("the " + section);
    input.expect(section);
    int count = input.count(input.integer(), "elements", 2);
    int dimension = 0;
    for (int number = 0; number < count; number++) {
      MfemElement element = readElement();
      dimension = element.shape().dimension;
      long[] nodes = element.vertices();
      raw.tag(raw.addElement(number, element.shape(), nodes, nodes.length), element.attribute());
    }
    if (input.accept(setsSection)) {
      for (int left = input.count(input.integer(), "sets", 2); left > 0; left--) {
        readSet(dimension);
      }
    }
  }

  private List<MfemElement> listCells() {
    input.expect("elements");
    int count = input.count(input.integer(), "elements", 2);
    Capacity.require(100L * count);
    List<MfemElement> cells = new ArrayList<>();
    while (cells.size() < count) {
      cells.add(readElement());
    }
    return cells;
  }

  private MfemElement readElement() {
    long attribute = input.integer();
    long geometry = input.integer();
    if (geometry < 0 || geometry >= GEOMETRIES.length) {
      throw input.unexpected("a geometry from 0 to 7", Long.toString(geometry));
    }
    ElementShape shape = GEOMETRIES[(int) geometry];

    return new MfemElement(attribute, shape, input.integers(shape.corners));
  }

  /** A quoted name, a count and so many attributes, on one line or on several. */
  private void readSet(int dimension) {
    input.hasWord();
    int start = input.position();
    String line = input.line();
    int close = line.lastIndexOf('"');
    if (close < 1 || !line.startsWith("\"")) {
      throw input.unexpected("a quoted name and its attributes", line);
    }
    input.seek(start);
    for (long quotes = line.chars().filter(letter -> letter == '"').count(); quotes > 0; quotes--) {
      input.skipPast("\"");
    }
    IntList members = new IntList();
    for (int left = input.count(input.integer(), "attributes", 2); left > 0; left--) {
      members.addAll(raw.labels.numbered(dimension, raw.checkedTag(input.integer())).toArray());
    }
    if (members.size() > 0) {
      raw.labels.addSet(line.substring(1, close), members, false);
    }
  }
}
