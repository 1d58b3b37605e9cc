package subdiff.artifact;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import subdiff.markup.Markup;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;

/**
 * The XDMF files through which ParaView and meshio read a mesh and its solutions. They hold no
 * arrays, only references to the HDF5 files beside them.
 *
 * @param dimension of the cells
 * @param axes columns of the mesh file's {@code /points}
 */
public record Xdmf(int dimension, int axes, int vertexCount, int cellCount) {
  /** XDMF has no geometry of one column, so a mesh on one axis also stores its points here. */
  static final String PADDED_POINTS = "points_xyz";

  /** The dataset of a mesh file that holds {@link #cellRegions}. */
  static final String CELL_REGIONS = "cell_region";

  private static final String START =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Xdmf Version=\"3.0\"><Domain>\n";
  private static final String END = "</Domain></Xdmf>\n";
  private static final List<String> TOPOLOGIES = List.of("Polyline", "Triangle", "Tetrahedron");

  public static Xdmf of(Mesh mesh) {
    return new Xdmf(mesh.dimension(), mesh.axes(), mesh.vertexCount(), mesh.cellCount());
  }

  /** The points with three coordinates each. */
  static double[] paddedPoints(Mesh mesh) {
    double[] padded = new double[3 * mesh.vertexCount()];
    for (int index = 0; index < padded.length; index++) {
      padded[index] = mesh.coordinate(index / 3, index % 3);
    }
    return padded;
  }

  /**
   * For each cell, the number of the last region that holds it. That is the region's tag; regions
   * without one count on from the largest. A cell in no region has 0, or -1 if 0 is a tag.
   */
  static int[] cellRegions(Mesh mesh) {
    int[] numbers = regionNumbers(mesh.regions());
    int[] ofCells = new int[mesh.cellCount()];
    for (int number : numbers) {
      if (number == 0) {
        Arrays.fill(ofCells, -1);
      }
    }
    for (int region = 0; region < numbers.length; region++) {
      for (int cell : mesh.regions().get(region).members()) {
        ofCells[cell] = numbers[region];
      }
    }
    return ofCells;
  }

  /** Describes a mesh; {@code meshFile} is the path of its HDF5 file from the XDMF file. */
  public static void writeMesh(Appendable out, Mesh mesh, String meshFile) throws IOException {
    Markup grid = new Markup().open("Grid", "Name", "mesh", "GridType", "Uniform").newline();
    grid.trusted(of(mesh).meshElements(meshFile));
    if (!mesh.regions().isEmpty()) {
      grid.leaf("Information", regionNames(mesh), "Name", "regions", "Value", "names").newline();
    }
    out.append(START).append(grid.close().newline().toString()).append(END);
  }

  /**
   * Describes a solution as a time series. Both paths lead from the XDMF file, with {@code /} as
   * the separator, and cannot hold a colon.
   */
  public void writeSeries(Appendable out, String meshFile, String solutionFile, double[] times)
      throws IOException {
    // Each step repeats the mesh's references, since not every reader follows an XInclude.
    String meshElements = meshElements(meshFile);
    out.append(START);
    out.append("<Grid Name=\"solution\" GridType=\"Collection\" CollectionType=\"Temporal\">\n");
    for (int snapshot = 0; snapshot < times.length; snapshot++) {
      Markup grid = new Markup().open("Grid", "Name", "solution", "GridType", "Uniform").newline();
      grid.empty("Time", "Value", times[snapshot]).newline().trusted(meshElements);
      grid.open("Attribute", "Name", "u", "AttributeType", "Scalar", "Center", "Node");
      reference(grid, "Float", 8, Integer.toString(vertexCount), solutionFile, "u/" + snapshot);
      out.append(grid.close().newline().close().newline().toString());
    }
    out.append("</Grid>\n").append(END);
  }

  private String meshElements(String meshFile) {
    Markup xml = new Markup();
    int corners = dimension + 1;
    xml.open(
        "Topology",
        "TopologyType",
        TOPOLOGIES.get(dimension - 1),
        "NumberOfElements",
        cellCount,
        "NodesPerElement",
        corners);
    reference(xml, "Int", 4, cellCount + " " + corners, meshFile, "cells");
    xml.close().newline().open("Geometry", "GeometryType", axes == 2 ? "XY" : "XYZ");
    String shape = vertexCount + (axes == 2 ? " 2" : " 3");
    reference(xml, "Float", 8, shape, meshFile, axes == 1 ? PADDED_POINTS : "points");
    xml.close().newline();
    xml.open("Attribute", "Name", "region", "AttributeType", "Scalar", "Center", "Cell");
    reference(xml, "Int", 4, Integer.toString(cellCount), meshFile, CELL_REGIONS);
    return xml.close().newline().toString();
  }

  private static void reference(
      Markup xml, String type, int bytes, String shape, String file, String dataset) {
    xml.open(
        "DataItem", "Format", "HDF", "DataType", type, "Precision", bytes, "Dimensions", shape);
    xml.text(file + ":/" + dataset).close();
  }

  // XML inside XML is where meshio looks for the names of tags.
  private static String regionNames(Mesh mesh) {
    int[] numbers = regionNumbers(mesh.regions());
    Markup names = new Markup().open("main");
    for (int region = 0; region < numbers.length; region++) {
      String label = mesh.regions().get(region).label();
      names.leaf("map", Integer.toString(numbers[region]), "key", label, "dim", mesh.dimension());
    }
    return names.close().toString();
  }

  private static int[] regionNumbers(List<Group> regions) {
    int largest = 0;
    for (Group region : regions) {
      largest = Math.max(largest, region.tag());
    }
    int[] numbers = new int[regions.size()];
    for (int region = 0; region < numbers.length; region++) {
      int tag = regions.get(region).tag();
      numbers[region] = tag == Group.NO_TAG ? ++largest : tag;
    }
    return numbers;
  }
}
