package subdiff.importer.vtk;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import subdiff.core.InputException;
import subdiff.importer.raw.CellArray;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.Cursor;
import subdiff.importer.scan.IntList;

/** Adds cells with VTK's type codes to a raw mesh, and then their groups. Nodes count from 0. */
public final class VtkCells {
  public static final int POLY_VERTEX = 2;
  public static final int POLY_LINE = 4;
  static final int STRIP = 6;
  public static final int POLYGON = 7;
  static final int PIXEL = 8;
  static final int VOXEL = 11;

  /** The cells of polygonal data, in the order in which its arrays run. */
  static final List<Integer> POLYGONAL_TYPES = List.of(POLY_VERTEX, POLY_LINE, POLYGON, STRIP);

  private static final int EMPTY = 0;

  /** Up to here a type fixes the number of nodes. Gmsh writes curved pyramids as the next one. */
  private static final int LAST_LINEAR = 13;

  private static final int QUADRATIC_POLYGON = 36;

  private final RawMesh raw;
  private final Cursor cursor;
  private final VtkGhosts ghosts;
  private final IntList firstElements = new IntList();

  public VtkCells(RawMesh raw, Cursor cursor, VtkGhosts ghosts) {
    this.raw = raw;
    this.cursor = cursor;
    this.ghosts = ghosts;
    raw.readFrom(cursor);
    firstElements.add(raw.elementCount());
  }

  private int count() {
    return firstElements.size() - 1;
  }

  /** Adds a cell whose nodes are a range of the connectivity. */
  public void add(int type, double[] connectivity, double from, double to) {
    if (!(0 <= from && from <= to && to <= connectivity.length)) {
      throw cursor.error(
          "the nodes of cell " + count() + " lie outside the list of nodes; export the mesh again");
    }
    long[] nodes = new long[(int) to - (int) from];
    for (int index = 0; index < nodes.length; index++) {
      double node = connectivity[(int) from + index];
      nodes[index] = node == Math.rint(node) ? (long) node : -1;
    }
    if (type != EMPTY && type != POLY_VERTEX && !ghosts.hide(count(), nodes)) {
      switch (type) {
        case POLY_LINE -> addChain(ElementShape.SEGMENT, nodes);
        case STRIP -> addChain(ElementShape.TRIANGLE, nodes);
        case QUADRATIC_POLYGON -> {
          raw.markHigherOrder();
          addElement(POLYGON, Arrays.copyOf(nodes, nodes.length / 2));
        }
        default -> addElement(type, nodes);
      }
    }
    firstElements.add(raw.elementCount());
  }

  /** The elements that a cell became. */
  public int[] elementsOf(double cell) {
    if (!(cell >= 0 && cell < count())) {
      throw cursor.error(
          "a set holds cell " + (long) cell + ", which does not exist; export the mesh again");
    }
    return IntStream.range(firstElements.get((int) cell), firstElements.get((int) cell + 1))
        .toArray();
  }

  /** Takes the groups from the likeliest of the arrays, and says which if there was a choice. */
  public void tagFrom(List<CellArray> arrays) {
    ghosts.checkCount(count(), cursor);
    List<CellArray> candidates =
        arrays.stream()
            .filter(array -> array.rank() >= 0)
            .sorted(Comparator.comparingInt(CellArray::rank))
            .toList();
    for (CellArray array : candidates) {
      double[] tags;
      try {
        tags = valuesOf(array);
      } catch (InputException fault) {
        if (array.hasUsualName()) {
          throw fault;
        }
        raw.note(CellArray.passedOver(array.name(), fault));
        continue;
      }
      if (array.accepts(tags)) {
        tag(array, tags);
        if (candidates.size() > 1 || !array.hasUsualName()) {
          raw.note("group numbers are taken from the cell array " + array.name());
        }
        return;
      }
    }
  }

  /** A field array of a number and a dimension names that group, as Gmsh's converters write it. */
  static void nameGroup(RawMesh raw, String name, double[] field) {
    if (field.length == 2 && field[1] >= 0 && field[1] <= 3) {
      raw.labels.name((int) field[1], (int) field[0], name);
    }
  }

  private double[] valuesOf(CellArray array) {
    double[] values = array.values().get();
    if (values.length != count()) {
      throw cursor.error(
          "the cell array "
              + array.name()
              + " has "
              + values.length
              + " values for "
              + count()
              + " cells; export the mesh again");
    }
    return values;
  }

  private void tag(CellArray array, double[] tags) {
    for (int cell = 0; cell < tags.length; cell++) {
      int end = CellArray.isUnmarked(tags[cell]) ? 0 : firstElements.get(cell + 1);
      for (int element = firstElements.get(cell); element < end; element++) {
        raw.tag(element, array.tag(tags[cell]));
      }
    }
  }

  /** A strip repeats a node to turn a corner, which gives no triangle. */
  private void addChain(ElementShape shape, long[] nodes) {
    for (int start = 0; start + shape.corners <= nodes.length; start++) {
      long[] link = Arrays.copyOfRange(nodes, start, start + shape.corners);
      boolean repeats =
          link[0] == link[1] || (link.length == 3 && (link[2] == link[0] || link[2] == link[1]));
      if (!repeats) {
        raw.addElement(count(), shape, link, link.length);
      }
    }
  }

  private void addElement(int type, long[] nodes) {
    ElementShape shape = shape(type, nodes.length);
    if (type <= LAST_LINEAR && shape != ElementShape.POLYGON && nodes.length != shape.corners) {
      throw cursor.error(
          "cell "
              + count()
              + " has "
              + nodes.length
              + " nodes, which its type cannot; export it again");
    }
    long[] corners = nodes;
    if (type == PIXEL || type == VOXEL) {
      corners = new long[nodes.length];
      Arrays.setAll(corners, corner -> nodes[ElementShape.tensorCorner(corner)]);
    }
    raw.addElement(count(), shape, corners, corners.length);
  }

  /** The codes are those of vtkCellType.h. Every cell of higher order lists its corners first. */
  private ElementShape shape(int type, int size) {
    return switch (type) {
      case 1 -> ElementShape.POINT;
      case 3, 21, 35, 68, 75 -> ElementShape.SEGMENT;
      case 5, 22, 34, 69, 76 -> ElementShape.TRIANGLE;
      case POLYGON -> ElementShape.polygon(size);
      case PIXEL, 9, 23, 28, 30, 70, 77 -> ElementShape.QUADRILATERAL;
      case 10, 24, 71, 78 -> ElementShape.TETRAHEDRON;
      case VOXEL, 12, 25, 29, 33, 72, 79 -> ElementShape.HEXAHEDRON;
      case 13, 26, 31, 32, 73, 80 -> ElementShape.PRISM;
      case 14, 27, 37, 74, 81 -> ElementShape.PYRAMID;
      case 15, 16, 41, 42 -> ElementShape.POLYHEDRON;
      default ->
          throw cursor.error(
              "cell type "
                  + type
                  + " is not supported; save the mesh after Tetrahedralize in ParaView");
    };
  }
}
