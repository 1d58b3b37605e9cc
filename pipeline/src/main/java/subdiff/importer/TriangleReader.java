package subdiff.importer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import subdiff.importer.raw.CellArray;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.DoubleList;
import subdiff.importer.scan.MeshFiles;

/** Reads the files of Triangle and TetGen: .node and .ele, with any of .edge, .poly and .face. */
final class TriangleReader {
  private final Path file;
  private final RawMesh raw;
  private int axes;
  private boolean secondOrder;

  TriangleReader(Path file, RawMesh raw) {
    this.file = file;
    this.raw = raw;
  }

  /** The files of the set that one file belongs to, as far as they exist. */
  static List<Path> files(Path file) {
    return Stream.of("node", "ele", "edge", "poly", "face")
        .map(extension -> MeshFiles.withExtension(file, extension))
        .filter(Files::isRegularFile)
        .toList();
  }

  /** Fills the raw mesh and returns the format's name. */
  String read() {
    boolean isCompanion = MeshFiles.extension(file).matches("ele|edge|poly|face");
    readNodes(open(isCompanion ? required("node") : file));
    readCells(open(required("ele")));
    for (String extension : raw.dimension() == 3 ? List.of("face") : List.of("edge", "poly")) {
      Path facets = MeshFiles.withExtension(file, extension);
      if (Files.isRegularFile(facets) && readFacets(open(facets), extension.equals("poly"))) {
        break;
      }
    }
    return axes == 3 ? "TetGen" : "Triangle";
  }

  private void readNodes(ByteScanner input) {
    long[] header = header(input, 2, 0, 0);
    if (header[1] != 2 && header[1] != 3) {
      throw input.unexpected("a dimension of 2 or 3", Long.toString(header[1]));
    }
    axes = (int) header[1];
    input.enter("the vertices");
    for (int left = input.count(header[0], "vertices", 2); left > 0; left--) {
      int fields = fields(input, 1 + axes);
      raw.addNode(input.integer(), input.real(), input.real(), axes == 3 ? input.real() : 0);
      if (header[3] > 0) {
        boolean marked = header[2] >= 0 && fields > 1 + axes + header[2];
        skip(input, marked ? header[2] : 0);
        raw.labels.nodeMarkers().add(marked ? raw.checkedTag(input.integer()) : 0);
      }
      input.skipLine();
    }
  }

  private void readCells(ByteScanner input) {
    long[] header = header(input, axes + 1, 0);
    ElementShape shape =
        header[1] == 3 || header[1] == 6 ? ElementShape.TRIANGLE : ElementShape.TETRAHEDRON;
    if (shape == ElementShape.TETRAHEDRON && (axes != 3 || (header[1] != 4 && header[1] != 10))) {
      throw input.unexpected("3 or 6 nodes a cell, or 4 or 10 in 3D", Long.toString(header[1]));
    }
    secondOrder = header[1] > shape.corners;
    input.enter("the " + shape.plural);
    DoubleList regions = new DoubleList();
    for (int left = input.count(header[0], shape.plural, 2); left > 0; left--) {
      readElement(input, shape, (int) header[1]);
      if (header[2] > 0) {
        regions.add(input.atLineEnd() ? 0 : input.real());
      }
      input.skipLine();
    }
    if (input.hasWord() && Character.isDigit(input.peek())) {
      raw.note(
          "the .ele file has more cells than the "
              + header[0]
              + " that its first line declares; the rest are left out");
    }
    if (!CellArray.areWhole(regions.toArray())) {
      raw.note("the cells' first attribute is not a whole number, so it gives no regions");
      return;
    }
    for (int cell = 0; cell < regions.size(); cell++) {
      raw.tag(cell, (long) regions.get(cell));
    }
  }

  /** False if the file has no markers. A .poly with vertices of its own is input, not a mesh. */
  private boolean readFacets(ByteScanner input, boolean poly) {
    if (poly && header(input)[0] != 0) {
      return false;
    }
    long[] header = header(input, 0);
    ElementShape shape = raw.dimension() == 3 ? ElementShape.TRIANGLE : ElementShape.SEGMENT;
    input.enter("the boundary " + shape.plural);
    for (long left = header[1] == 0 ? 0 : input.count(header[0], "facets", 2); left > 0; left--) {
      boolean midpoints = secondOrder && shape == ElementShape.TRIANGLE && input.wordsOnLine() >= 8;
      int facet = readElement(input, shape, midpoints ? 6 : shape.corners);
      raw.tag(facet, input.atLineEnd() ? 0 : input.integer());
      input.skipLine();
    }
    return header[1] != 0;
  }

  private int readElement(ByteScanner input, ElementShape shape, int nodeCount) {
    fields(input, 1 + nodeCount);
    long number = input.integer();
    return raw.addElement(number, shape, input.integers(nodeCount), nodeCount);
  }

  private static int fields(ByteScanner input, int least) {
    int fields = input.wordsOnLine();
    if (fields < least) {
      String line = input.line();
      throw input.hasWord() ? input.unexpected(least + " numbers", line) : input.endsEarly();
    }
    return fields;
  }

  /** A count, and then numbers that take their defaults if the line ends before them. */
  private static long[] header(ByteScanner input, long... defaults) {
    long[] header = new long[1 + defaults.length];
    header[0] = input.integer();
    for (int index = 0; index < defaults.length; index++) {
      header[index + 1] = input.atLineEnd() ? defaults[index] : input.integer();
    }
    input.skipLine();
    return header;
  }

  private static void skip(ByteScanner input, long words) {
    for (long word = 0; word < words; word++) {
      input.word();
    }
  }

  private Path required(String extension) {
    Path other = MeshFiles.withExtension(file, extension);
    if (!Files.isRegularFile(other)) {
      throw raw.error(
          "a Triangle or TetGen mesh needs "
              + other
              + ", which does not exist; keep .node and .ele together, and give the mesher's"
              + " output (such as name.1.node), not its input");
    }
    return other;
  }

  private ByteScanner open(Path path) {
    ByteScanner input =
        new ByteScanner(path.toString(), MeshFiles.bytes(path)).withComments().withCommas();
    raw.readFrom(input);
    return input;
  }
}
