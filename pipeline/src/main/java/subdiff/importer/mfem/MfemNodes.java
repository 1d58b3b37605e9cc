package subdiff.importer.mfem;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.DoubleList;

/** Finds the vertices of a curved MFEM mesh in its field of nodes. */
final class MfemNodes {
  /** The continuous spaces, whose first values are those at the vertices. */
  private static final String CONTINUOUS = "H1(Pos|Ser)?(@\\w)?_.*|Linear|Quadratic(Pos)?|Cubic";

  /** The discontinuous spaces that have a node on each corner of each cell. */
  private static final Pattern CLOSED = Pattern.compile("L2_T[124]_\\dD_P([1-9]\\d?)");

  /** Two cells put one vertex at one place, to this share of their size and the printed digits. */
  private static final double SAME_PLACE = 0.01;

  private final ByteScanner input;
  private final String space;
  private final int axes;
  private final boolean byAxis;
  private final DoubleList values = new DoubleList();

  MfemNodes(ByteScanner input) {
    this.input = input;
    input.expect("FiniteElementSpace");
    input.expect("FiniteElementCollection:");
    space = input.word();
    if (!space.matches(CONTINUOUS) && !CLOSED.matcher(space).matches()) {
      throw input.error(
          "nodes in the space "
              + space
              + " are not supported; save the mesh after SetCurvature(1)");
    }
    input.expect("VDim:");
    axes = MfemReader.axes(input);
    input.expect("Ordering:");
    byAxis = input.integer() == 0;
    while (input.hasWord() && !Character.isLetter(input.peek())) {
      values.add(input.real());
    }
    if (values.size() % axes != 0) {
      throw input.endsEarly();
    }
  }

  void addVertices(int count, List<MfemReader.MfemElement> cells, RawMesh raw) {
    Matcher closed = CLOSED.matcher(space);
    int[] nodes = new int[count];
    if (closed.matches()) {
      int order = Integer.parseInt(closed.group(1));
      findCorners(cells, order, nodes);
      if (order > 1) {
        raw.markHigherOrder();
      }
    } else {
      requireNodes(count);
      Arrays.setAll(nodes, vertex -> vertex);
      if (values.size() / axes > count) {
        raw.markHigherOrder();
      }
    }
    for (int vertex = 0; vertex < count; vertex++) {
      int node = nodes[vertex];
      if (node >= 0) {
        raw.addNode(vertex, coordinate(node, 0), coordinate(node, 1), coordinate(node, 2));
      }
    }
  }

  private void findCorners(List<MfemReader.MfemElement> cells, int order, int[] nodes) {
    Arrays.fill(nodes, -1);
    int first = 0;
    for (MfemReader.MfemElement cell : cells) {
      int[] corners = corners(cell.shape(), order);
      int size = Arrays.stream(corners).max().orElseThrow() + 1;
      requireNodes(first + size);
      double tolerance = SAME_PLACE * distance(first, first + size - 1);
      for (int corner = 0; corner < corners.length; corner++) {
        long vertex = cell.vertices()[corner];
        if (vertex >= 0 && vertex < nodes.length) {
          place(nodes, (int) vertex, first + corners[corner], tolerance);
        }
      }
      first += size;
    }
    if (first != values.size() / axes) {
      throw input.error("there are more nodes than the cells have; export the mesh again");
    }
  }

  private void place(int[] nodes, int vertex, int node, double tolerance) {
    if (nodes[vertex] < 0) {
      nodes[vertex] = node;
    } else if (distance(nodes[vertex], node) > tolerance) {
      throw input.error(
          "vertex "
              + vertex
              + " lies at two places, so the mesh is periodic, which is not supported; save the"
              + " mesh before making it periodic");
    }
  }

  /** The corners' places among a cell's nodes, which run along x first, then y, then z. */
  private int[] corners(ElementShape shape, int order) {
    int row = order + 1;
    int triangle = row * (row + 1) / 2;
    return switch (shape) {
      case SEGMENT -> new int[] {0, order};
      case TRIANGLE -> new int[] {0, order, triangle - 1};
      case QUADRILATERAL -> new int[] {0, order, row * row - 1, row * order};
      case TETRAHEDRON -> new int[] {0, order, triangle - 1, triangle * (row + 2) / 3 - 1};
      case HEXAHEDRON -> stacked(corners(ElementShape.QUADRILATERAL, order), row * row * order);
      case PRISM -> stacked(corners(ElementShape.TRIANGLE, order), triangle * order);
      default ->
          throw input.error(
              shape.plural
                  + " have no nodes at their corners in the space "
                  + space
                  + "; save the mesh after SetCurvature(1)");
    };
  }

  /** The corners of a base, and then those of the top, which lie so many nodes further on. */
  private static int[] stacked(int[] base, int rise) {
    return IntStream.concat(Arrays.stream(base), Arrays.stream(base).map(node -> node + rise))
        .toArray();
  }

  private void requireNodes(int count) {
    if (values.size() / axes < count) {
      throw input.endsEarly();
    }
  }

  private double distance(int node, int other) {
    double sum = 0;
    for (int axis = 0; axis < axes; axis++) {
      sum += Math.abs(coordinate(node, axis) - coordinate(other, axis));
    }
    return sum;
  }

  private double coordinate(int node, int axis) {
    if (axis >= axes) {
      return 0;
    }
    return values.get(byAxis ? axis * (values.size() / axes) + node : node * axes + axis);
  }
}
