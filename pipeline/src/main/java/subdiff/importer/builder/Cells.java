package subdiff.importer.builder;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.raw.Repeats;
import subdiff.importer.scan.IntList;
import subdiff.mesh.Mesh;

/** The simplices that a raw mesh's elements of the highest dimension become, each listed once. */
public final class Cells {
  public static final String SPLIT = "the quadrilaterals were each split into two triangles";

  private final RawMesh raw;
  private final int[] sameNode;
  private final Polygons polygons;
  private final Solids solids;
  private final Set<ElementShape> split = EnumSet.noneOf(ElementShape.class);
  private final int cornersPerCell;
  private final IntList corners = new IntList();
  private final int[] firstSimplex;
  private final int[] cellOfSimplex;
  private int count;
  private int pinched;

  /** Takes the raw mesh's points, and for each node the one that stands for it. */
  Cells(RawMesh raw, double[] points, int[] sameNode) {
    this.raw = raw;
    this.sameNode = sameNode;
    Mesh cloud = new Mesh(3, 3, points, tetrahedraBesideSolids(), List.of(), List.of());
    this.polygons = new Polygons(cloud);
    this.solids = new Solids(cloud);
    this.cornersPerCell = raw.dimension() + 1;
    firstSimplex = new int[raw.elementCount() + 1];
    for (int element = 0; element < raw.elementCount(); element++) {
      add(element);
      firstSimplex[element + 1] = corners.size() / cornersPerCell;
    }
    cellOfSimplex = Repeats.ofCells(corners.toArray(), cornersPerCell);
    for (int simplex = 0; simplex < cellOfSimplex.length; simplex++) {
      int first = cellOfSimplex[simplex];
      cellOfSimplex[simplex] = first == simplex ? count++ : cellOfSimplex[first];
    }
    if (pinched > 0) {
      raw.note(
          "cells whose opposite sides lie on each other are left out ("
              + pinched
              + "), and the cells beside them are joined");
    }
    if (!split.isEmpty()) {
      raw.note(
          split.equals(Set.of(ElementShape.QUADRILATERAL))
              ? SPLIT
              : split.stream()
                  .map(shape -> shape.plural)
                  .collect(
                      Collectors.joining(
                          " and ",
                          "the ",
                          " were split into " + ElementShape.simplex(raw.dimension()).plural)));
    }
  }

  /** Whether a note only says that cells were split. */
  public static boolean isOfSplitting(String note) {
    return note.matches("the [a-z ]+ were (each )?split into [a-z ]+");
  }

  /** The coordinates of the nodes that splitting has added after the file's. */
  double[] addedPoints() {
    return solids.centres();
  }

  /** The cells' corners, as indices of the raw mesh's nodes. */
  int[] nodes() {
    int[] nodes = new int[count * cornersPerCell];
    for (int simplex = cellOfSimplex.length - 1; simplex >= 0; simplex--) {
      for (int corner = 0; corner < cornersPerCell; corner++) {
        nodes[cellOfSimplex[simplex] * cornersPerCell + corner] =
            corners.get(simplex * cornersPerCell + corner);
      }
    }
    return nodes;
  }

  /** The cells that some elements became, in increasing order. */
  int[] of(IntList elements) {
    IntList cells = new IntList();
    for (int index = 0; index < elements.size(); index++) {
      int element = elements.get(index);
      for (int simplex = firstSimplex[element]; simplex < firstSimplex[element + 1]; simplex++) {
        cells.add(cellOfSimplex[simplex]);
      }
    }
    return cells.distinct();
  }

  /** The first element that gave a cell. Slow: for messages. */
  int elementOf(int cell) {
    int simplex = 0;
    while (cellOfSimplex[simplex] != cell) {
      simplex++;
    }
    int element = 0;
    while (firstSimplex[element + 1] <= simplex) {
      element++;
    }
    return element;
  }

  private void add(int element) {
    ElementShape shape = raw.shape(element);
    if (shape.dimension != raw.dimension()) {
      return;
    }
    int[] nodes = nodesOf(element);
    if (shape.isSimplex()) {
      // Joining points may close up a sliver, which leaves no gap.
      if (!(raw.joinsPoints()
          && shape == ElementShape.TRIANGLE
          && Polygons.ring(nodes).length < 3)) {
        corners.addAll(nodes);
      }
      return;
    }
    if (isPinchedOut(element, nodes)) {
      pinched++;
      return;
    }
    int[] ring = Polygons.ring(nodes);
    if (shape.dimension == 2 && ring.length < 4) {
      corners.addAll(new int[] {ring[0], ring[ring.length / 2], ring[ring.length - 1]});
      return;
    }
    int[] simplices = shape.dimension == 2 ? polygons.split(ring) : solids.split(shape, nodes);
    if (simplices.length == 0) {
      throw raw.elementError(
          element,
          shape.dimension == 2
              ? "has zero area or crosses itself; list its corners in order around it"
              : "has zero volume or is twisted; check the order of its corners, or mesh again");
    }
    corners.addAll(simplices);
    split.add(shape);
  }

  /** Whether joining has left an element nothing but two sides that lie on each other. */
  private boolean isPinchedOut(int element, int[] nodes) {
    if (IntStream.range(0, nodes.length)
        .allMatch(corner -> nodes[corner] == raw.corner(element, corner))) {
      return false;
    }
    return raw.dimension() == 2
        ? Polygons.ring(nodes).length < 3
        : Arrays.stream(Solids.facesOf(raw.shape(element)))
                .filter(
                    face ->
                        Arrays.stream(face).map(corner -> nodes[corner]).distinct().count() >= 3)
                .count()
            <= 2;
  }

  private int[] nodesOf(int element) {
    int[] nodes = new int[raw.cornerCount(element)];
    Arrays.setAll(nodes, corner -> sameNode[raw.corner(element, corner)]);
    return nodes;
  }

  private int[] tetrahedraBesideSolids() {
    boolean mixed =
        IntStream.range(0, raw.elementCount())
            .mapToObj(raw::shape)
            .anyMatch(shape -> shape.dimension == 3 && !shape.isSimplex());
    return IntStream.range(0, mixed ? raw.elementCount() : 0)
        .filter(element -> raw.shape(element) == ElementShape.TETRAHEDRON)
        .flatMap(element -> Arrays.stream(nodesOf(element)))
        .toArray();
  }
}
