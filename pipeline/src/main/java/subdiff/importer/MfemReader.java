package subdiff.importer;

import java.util.Arrays;

/** Reads MFEM's own conforming meshes. Of a curved one, the vertices are read. */
final class MfemReader {
  private static final Shape[] GEOMETRIES = {
    Shape.POINT,
    Shape.SEGMENT,
    Shape.TRIANGLE,
    Shape.QUADRILATERAL,
    Shape.TETRAHEDRON,
    Shape.HEXAHEDRON,
    Shape.PRISM,
    Shape.PYRAMID
  };

  /** The continuous spaces, whose first values are those at the vertices. */
  private static final String CONTINUOUS = "H1(Pos|Ser)?(@\\w)?_.*|Linear|Quadratic(Pos)?|Cubic";

  private final Input input;
  private final Draft draft;

  MfemReader(Input input, Draft draft) {
    this.input = input;
    this.draft = draft;
    draft.readFrom(input);
  }

  /** Fills the draft and returns the format's name. */
  String read() {
    input.withComments().hasWord();
    String header = input.line();
    if (!header.matches("MFEM mesh v1\\.[0-3]")) {
      throw draft.error(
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
    readVertices();
    input.seek(start);
    readElements("elements", "attribute_sets");
    readElements("boundary", "bdr_attribute_sets");
    if (input.accept("vertex_parents")) {
      throw input.error("an MFEM mesh with hanging nodes is not supported; use a conforming one");
    }
    input.expect("vertices");
    return "MFEM";
  }

  private void readVertices() {
    input.enter("the vertices");
    int count = input.count(input.integer(), "vertices", 2);
    if (input.accept("nodes")) {
      readNodeField(count);
      return;
    }
    int axes = axes();
    for (int vertex = 0; vertex < count; vertex++) {
      draft.addNode(vertex, input.real(), axes > 1 ? input.real() : 0, axes > 2 ? input.real() : 0);
    }
  }

  private void readNodeField(int vertices) {
    input.expect("FiniteElementSpace");
    input.expect("FiniteElementCollection:");
    String space = input.word();
    if (!space.matches(CONTINUOUS)) {
      throw input.error(
          "an MFEM mesh with nodes in the space "
              + space
              + " (periodic or discontinuous) is not supported; save it after SetCurvature(1)");
    }
    input.expect("VDim:");
    int axes = axes();
    input.expect("Ordering:");
    boolean byAxis = input.integer() == 0;
    Doubles values = new Doubles();
    while (input.hasWord() && !Character.isLetter(input.peek())) {
      values.add(input.real());
    }
    int nodes = values.size() / axes;
    if (nodes < vertices || values.size() % axes != 0) {
      throw input.endsEarly();
    }
    double[] points = new double[vertices * axes];
    Arrays.setAll(points, at -> values.get(byAxis ? at % axes * nodes + at / axes : at));
    draft.addNodes(points, axes);
    if (nodes > vertices) {
      draft.markHigherOrder();
    }
  }

  private int axes() {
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
      long attribute = input.integer();
      long geometry = input.integer();
      if (geometry < 0 || geometry >= GEOMETRIES.length) {
        throw input.unexpected("a geometry from 0 to 7", Long.toString(geometry));
      }
      Shape shape = GEOMETRIES[(int) geometry];
      dimension = shape.dimension;
      long[] nodes = input.integers(shape.corners);
      draft.tag(draft.addElement(number, shape, nodes, nodes.length), attribute);
    }
    if (input.accept(setsSection)) {
      for (int left = input.count(input.integer(), "sets", 2); left > 0; left--) {
        readSet(dimension);
      }
    }
  }

  /** A line such as: "walls" 2 1 3. */
  private void readSet(int dimension) {
    input.hasWord();
    String line = input.line();
    int close = line.lastIndexOf('"');
    String[] numbers = line.substring(close + 1).strip().split("\\s+", -1);
    Ints members = new Ints();
    for (int index = 1; index < numbers.length; index++) {
      if (close < 1 || !numbers[index].matches("\\d{1,9}")) {
        throw input.unexpected("a quoted name and its attributes", line);
      }
      members.addAll(draft.labels.numbered(dimension, Integer.parseInt(numbers[index])).toArray());
    }
    if (members.size() > 0) {
      draft.labels.addSet(line.substring(1, close), members, false);
    }
  }
}
