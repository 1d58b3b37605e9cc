package subdiff.importer.dolfin;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.xml.sax.Attributes;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.Numbering;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.IntList;
import subdiff.importer.scan.MeshFiles;
import subdiff.importer.scan.XmlHandler;

/** Reads DOLFIN XML, with the markers in it or in the files that dolfin-convert puts beside it. */
public final class DolfinReader extends XmlHandler {
  /**
   * DOLFIN's faces of a hexahedron, low and high in z, y and x, by the corners as we order them.
   */
  private static final int[][] HEXAHEDRON_FACES = {
    {0, 1, 2, 3}, {4, 5, 6, 7}, {0, 1, 5, 4}, {3, 2, 6, 7}, {0, 3, 7, 4}, {1, 2, 6, 5}
  };

  private final RawMesh raw;
  private final Numbering cellNumbers;
  private final IntList facetMarkers = new IntList();
  private boolean facetsInOrder = true;
  private int markedDimension = -1;
  private boolean inData;
  private boolean inCells;

  private DolfinReader(Path file, RawMesh raw, Numbering cellNumbers) {
    super(file.toString());
    this.raw = raw;
    this.cellNumbers = cellNumbers;
    raw.readFrom(this);
  }

  /** Fills the raw mesh and returns the format's name. */
  public static String read(Path file, byte[] bytes, RawMesh raw) {
    Numbering cellNumbers = new Numbering();
    new DolfinReader(file, raw, cellNumbers).parse(bytes);
    for (Path markers : markerFiles(file)) {
      new DolfinReader(markers, raw, cellNumbers).parse(MeshFiles.bytes(markers));
    }
    return "DOLFIN XML";
  }

  public static List<Path> markerFiles(Path file) {
    String name = String.valueOf(file.getFileName());
    return Stream.of("_physical_region", "_facet_region")
        .map(suffix -> file.resolveSibling(name.replaceFirst("\\.xml(\\.gz)?$", suffix + "$0")))
        .filter(other -> !other.equals(file) && Files.isRegularFile(other))
        .toList();
  }

  @Override
  public void startElement(String uri, String localName, String tag, Attributes attributes) {
    inData |= tag.equals("data");
    if (inData) {
      return;
    }
    switch (tag) {
      case "vertex" ->
          raw.addNode(
              integer(attributes, "index"),
              real(attributes, "x"),
              attributes.getIndex("y") < 0 ? 0 : real(attributes, "y"),
              attributes.getIndex("z") < 0 ? 0 : real(attributes, "z"));
      case "interval" -> addCell(ElementShape.SEGMENT, attributes);
      case "triangle" -> addCell(ElementShape.TRIANGLE, attributes);
      case "quadrilateral" -> addCell(ElementShape.QUADRILATERAL, attributes);
      case "tetrahedron" -> addCell(ElementShape.TETRAHEDRON, attributes);
      case "hexahedron" -> addCell(ElementShape.HEXAHEDRON, attributes);
      case "mesh_value_collection", "mesh_function", "meshfunction" ->
          markedDimension = attributes.getIndex("dim") < 0 ? -1 : (int) integer(attributes, "dim");
      case "value" -> mark(integer(attributes, "cell_index"), attributes);
      case "entity" -> markEntity(attributes);
      case "cells" -> inCells = true;
      default -> {
        if (inCells) {
          throw error("cells of the kind " + tag + " are not supported; save the mesh as XDMF");
        }
      }
    }
  }

  @Override
  public void endElement(String uri, String localName, String tag) {
    inData &= !tag.equals("data");
    inCells &= !tag.equals("cells");
  }

  private void addCell(ElementShape shape, Attributes attributes) {
    long number = integer(attributes, "index");
    if (cellNumbers.indexOf(number) >= 0 || cellNumbers.size() != raw.elementCount()) {
      throw error("cell " + number + " is repeated or follows the markers; export the mesh again");
    }
    long[] nodes = new long[shape.corners];
    Arrays.setAll(
        nodes,
        corner ->
            integer(
                attributes,
                "v" + (shape.isSimplex() ? corner : ElementShape.tensorCorner(corner))));
    if (shape.isSimplex()) {
      Arrays.sort(nodes); // DOLFIN numbers a cell's facets after sorting its vertices.
    }
    raw.addElement(number, shape, nodes, nodes.length);
    cellNumbers.add(number);
  }

  private void markEntity(Attributes attributes) {
    if (markedDimension == raw.dimension()) {
      mark(integer(attributes, "index"), attributes);
    } else if (markedDimension == raw.dimension() - 1) {
      double value = real(attributes, "value");
      facetsInOrder &= integer(attributes, "index") == facetMarkers.size();
      facetMarkers.add(isMarker(value) ? (int) value : 0);
    } else {
      raw.note("markers on points, or on edges in 3D, are left out");
    }
  }

  @Override
  public void endDocument() {
    if (facetMarkers.size() > 0
        && !(facetsInOrder && DolfinFacets.mark(raw, cellNumbers.size(), facetMarkers.toArray()))) {
      raw.note(
          "facet markers are left out, as it is unclear which version of DOLFIN numbered the"
              + " facets; import the Gmsh file instead, or use where");
    }
  }

  /** DOLFIN leaves the largest unsigned number on what is not marked. */
  private static boolean isMarker(double value) {
    return value == Math.rint(value) && Math.abs(value) <= Integer.MAX_VALUE;
  }

  private void mark(long cellNumber, Attributes attributes) {
    int cell = cellNumbers.indexOf(cellNumber);
    if (cell < 0) {
      throw error("cell " + cellNumber + " does not exist; give the mesh's own file and markers");
    }
    double value = real(attributes, "value");
    if (!isMarker(value)) {
      return;
    }
    if (markedDimension == raw.dimension()) {
      raw.tag(cell, (long) value);
    } else if (markedDimension == raw.shape(cell).dimension - 1) {
      int[] corners = facet(raw.shape(cell), integer(attributes, "local_entity"));
      raw.tag(raw.addFacet(cell, corners), (long) value);
    }
  }

  private int[] facet(ElementShape shape, long local) {
    if (local < 0 || local >= (shape.isSimplex() ? shape.corners : 2 * shape.dimension)) {
      throw error("a cell has no facet " + local + "; export the mesh again");
    }
    return switch (shape) {
      case SEGMENT -> new int[] {(int) local};
      case QUADRILATERAL -> new int[][] {{0, 1}, {3, 2}, {0, 3}, {1, 2}}[(int) local];
      case HEXAHEDRON -> HEXAHEDRON_FACES[(int) local];
      default -> IntStream.range(0, shape.corners).filter(corner -> corner != local).toArray();
    };
  }

  private long integer(Attributes attributes, String name) {
    double value = real(attributes, name);
    if (value != Math.rint(value)) {
      throw error(name + " must be a whole number; export the mesh again");
    }
    return (long) value;
  }

  private double real(Attributes attributes, String name) {
    try {
      return Double.parseDouble(String.valueOf(attributes.getValue(name)));
    } catch (NumberFormatException e) {
      throw error(name + " is missing or not a number; export the mesh again");
    }
  }
}
