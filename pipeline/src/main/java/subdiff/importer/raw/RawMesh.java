package subdiff.importer.raw;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.importer.scan.Capacity;
import subdiff.importer.scan.Cursor;
import subdiff.importer.scan.DoubleList;
import subdiff.importer.scan.IntList;
import subdiff.importer.scan.LongList;

/** The nodes, elements and groups that a reader found, as the file has them. */
public final class RawMesh {
  /** Keeps sixth powers of lengths, which geometry needs, within the range of doubles. */
  public static final double LARGEST_COORDINATE = 1e30;

  public final GroupLabels labels = new GroupLabels();

  private final String name;
  private final DoubleList points = new DoubleList();
  private final List<ElementShape> shapes = new ArrayList<>();
  private final IntList corners = new IntList();
  private final IntList firstCorners = new IntList();
  private final LongList elementNumbers = new LongList();
  private final IntList positions = new IntList();
  private final NavigableMap<Integer, Cursor> cursorsByElement = new TreeMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private Cursor cursor;
  private Numbering nodeNumbers = new Numbering();
  private int firstNode;
  private int dimension = -1;
  private boolean higherOrder;
  private boolean joinsPoints;
  private Omission omission = Omission.POSSIBLE;

  public RawMesh(String name) {
    this.name = name;
    this.cursor = Cursor.at(name);
  }

  /** Sets the place that messages about the next nodes and elements will name. */
  public void readFrom(Cursor source) {
    if (source != cursor) {
      cursor = source;
      cursorsByElement.put(elementCount(), source);
    }
  }

  /** Starts a part of the file that numbers its nodes afresh, and returns its numbering. */
  public Numbering startPart() {
    firstNode = nodeCount();
    nodeNumbers = new Numbering();
    return nodeNumbers;
  }

  /** Starts a part that repeats the nodes it shares with others, so that equal points are one. */
  public void startPartition() {
    joinsPoints |= nodeCount() > 0;
    startPart();
  }

  /** Says that equal points are one node, whatever their numbers. */
  public void joinEqualPoints() {
    joinsPoints = true;
  }

  public void setOmission(Omission found) {
    omission = found;
  }

  public Omission omission() {
    return omission;
  }

  public void addNode(long number, double x, double y, double z) {
    if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) <= LARGEST_COORDINATE)) {
      String cause = Double.isFinite(x + y + z) ? "beyond 1e30" : "not a finite number";
      throw cursor.error(
          "node " + number + " has a coordinate that is " + cause + "; correct it or mesh again");
    }
    int known = nodeNumbers.indexOf(number);
    if (known < 0) {
      requireBelow(nodeCount(), Limits.VERTICES, "nodes");
      nodeNumbers.add(number);
      points.add(x);
      points.add(y);
      points.add(z);
    } else if (!isAt(firstNode + known, x, y, z)) {
      throw cursor.error("node " + number + " is defined twice, at two places; renumber the nodes");
    }
  }

  /** Adds nodes numbered from 0, with {@code axes} coordinates each. */
  public void addNodes(double[] coordinates, int axes) {
    for (int from = 0; from + axes <= coordinates.length; from += axes) {
      double y = axes > 1 ? coordinates[from + 1] : 0;
      addNode(from / axes, coordinates[from], y, axes > 2 ? coordinates[from + 2] : 0);
    }
  }

  /**
   * Adds an element and returns its index.
   *
   * @param nodes the numbers of its nodes, corners first; only the corners are read
   * @param nodeCount how many nodes it has in the file
   */
  public int addElement(long number, ElementShape shape, long[] nodes, int nodeCount) {
    requireSupported(shape);
    if (!shape.canHave(nodeCount)) {
      throw cursor.error(
          "element "
              + number
              + " has "
              + nodeCount
              + " nodes, which "
              + shape.plural
              + " cannot; export the mesh again");
    }
    int[] indices = new int[shape == ElementShape.POLYGON ? nodeCount : shape.corners];
    higherOrder |= nodeCount > indices.length;
    for (int corner = 0; corner < indices.length; corner++) {
      indices[corner] = nodeIndex(nodes[corner], number);
    }
    return addResolved(number, shape, indices);
  }

  /** Adds simplices from a flat list of their corners, and puts them in a group. */
  public void addSimplices(int simplexDimension, int[] flatCorners, IntList group) {
    ElementShape shape = ElementShape.simplex(simplexDimension);
    long[] nodes = new long[shape.corners];
    for (int from = 0; from + nodes.length <= flatCorners.length; from += nodes.length) {
      for (int corner = 0; corner < nodes.length; corner++) {
        nodes[corner] = flatCorners[from + corner];
      }
      group.add(addElement(from / nodes.length, shape, nodes, nodes.length));
    }
  }

  /** A grid's few bytes of description can ask for any number of cells. */
  public void requireGrid(double cells) {
    if (cells > Limits.CELLS) {
      throw error("the grid has more than " + Limits.CELLS + " cells; use a coarser one");
    }
    Capacity.require((long) (200 * cells));
  }

  /**
   * Adds the facet of an element that has the given corners of it, counted from 0 and in order
   * around it.
   */
  public int addFacet(int element, int... localCorners) {
    int[] indices = new int[localCorners.length];
    for (int corner = 0; corner < indices.length; corner++) {
      indices[corner] = corner(element, localCorners[corner]);
    }
    return addResolved(
        elementNumbers.get(element),
        indices.length == 4 ? ElementShape.QUADRILATERAL : ElementShape.simplex(indices.length - 1),
        indices);
  }

  public void requireSupported(ElementShape shape) {
    if (shape == ElementShape.POLYHEDRON) {
      throw cursor.error(
          "the mesh has general polyhedra, which are not supported; mesh it with"
              + " tetrahedra, hexahedra, prisms or pyramids");
    }
  }

  /** The index of a node of the current part, which the given element refers to. */
  public int nodeIndex(long node, long element) {
    int index = nodeNumbers.indexOf(node);
    if (index >= 0) {
      return firstNode + index;
    }
    String range =
        nodeNumbers.isConsecutive()
            ? " (the first is "
                + nodeNumbers.numberAt(0)
                + " and the last is "
                + nodeNumbers.numberAt(nodeNumbers.size() - 1)
                + ")"
            : "";
    throw cursor.error(
        "element "
            + element
            + " refers to node "
            + node
            + ", which does not exist"
            + range
            + "; correct it or export the mesh again");
  }

  /** Puts an element in the numbered group of its dimension. */
  public void tag(int element, long tag) {
    labels.numbered(shape(element).dimension, checkedTag(tag)).add(element);
  }

  public int checkedTag(long tag) {
    if (Math.abs(tag) > Integer.MAX_VALUE || tag == Long.MIN_VALUE) {
      throw cursor.error("the group number " + tag + " is too large; renumber the groups");
    }
    return (int) tag;
  }

  public void markHigherOrder() {
    higherOrder = true;
  }

  public void note(String note) {
    notes.add(note);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public int nodeCount() {
    return points.size() / 3;
  }

  public double coordinate(int node, int axis) {
    return points.get(3 * node + axis);
  }

  public double[] points() {
    return points.toArray();
  }

  public int elementCount() {
    return shapes.size();
  }

  public ElementShape shape(int element) {
    return shapes.get(element);
  }

  public int corner(int element, int corner) {
    return corners.get(firstCorners.get(element) + corner);
  }

  public int cornerCount(int element) {
    return (element + 1 < elementCount() ? firstCorners.get(element + 1) : corners.size())
        - firstCorners.get(element);
  }

  /** The highest dimension of any element, or -1. */
  public int dimension() {
    return dimension;
  }

  public boolean isHigherOrder() {
    return higherOrder;
  }

  public boolean joinsPoints() {
    return joinsPoints;
  }

  public InputException error(String message) {
    return new InputException(name + ": " + message);
  }

  /** An error whose message continues "element 12 ...". */
  public InputException elementError(int element, String predicate) {
    Map.Entry<Integer, Cursor> source = cursorsByElement.floorEntry(element);
    String place = source == null ? name : source.getValue().where(positions.get(element));
    return new InputException(place + ": element " + elementNumbers.get(element) + " " + predicate);
  }

  private int addResolved(long number, ElementShape shape, int[] indices) {
    requireBelow(elementCount(), Limits.CELLS, "elements");
    firstCorners.add(corners.size());
    corners.addAll(indices);
    shapes.add(shape);
    elementNumbers.add(number);
    positions.add(cursor.position());
    dimension = Math.max(dimension, shape.dimension);
    return elementCount() - 1;
  }

  private boolean isAt(int node, double x, double y, double z) {
    return coordinate(node, 0) == x && coordinate(node, 1) == y && coordinate(node, 2) == z;
  }

  private void requireBelow(int count, int limit, String what) {
    if (count >= limit) {
      throw cursor.error("there are more than " + limit + " " + what + "; use a coarser mesh");
    }
  }
}
