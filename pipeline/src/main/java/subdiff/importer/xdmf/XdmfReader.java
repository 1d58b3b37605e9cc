package subdiff.importer.xdmf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3c.dom.Element;
import subdiff.core.InputException;
import subdiff.importer.raw.CellArray;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.Cursor;
import subdiff.importer.scan.IntList;
import subdiff.importer.scan.XmlTree;
import subdiff.importer.vtk.VtkCells;
import subdiff.importer.vtk.VtkGhosts;
import subdiff.importer.vtk.VtkGrid;

/**
 * Reads XDMF 2 and 3. Grids on the first grid's points add their cells and tags to it, as FEniCS
 * writes them; a spatial collection is joined; and of a time series the first step is read.
 */
public final class XdmfReader {
  private static final int MOST_NESTING = 50;

  /** How meshio stores the names of Gmsh's groups. */
  private static final Pattern GROUP_NAME =
      Pattern.compile("<map key=\"([^\"]*)\" dim=\"(\\d)\">(\\d{1,9})</map>");

  private final XdmfDocument document;
  private final XdmfData data;
  private final RawMesh raw;
  private final Set<Element> visited = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<String, IntList> cellSets = new HashMap<>();
  private final Map<String, IntList> nodeSets = new HashMap<>();
  private double[] points = {};
  private int firstNode;

  public XdmfReader(XdmfDocument document, RawMesh raw) {
    this.document = document;
    this.data = new XdmfData(document);
    this.raw = raw;
  }

  /** Fills the raw mesh and returns the format's name. */
  public String read() {
    for (Element grid : document.children(document.child(document.root, "Domain"), "Grid")) {
      readGrid(grid, false, false, 0);
    }
    return "XDMF";
  }

  private void readGrid(Element grid, boolean isPart, boolean inSeries, int depth) {
    if (!visited.add(grid) || depth > MOST_NESTING) {
      return;
    }
    List<Element> inner = document.children(grid, "Grid");
    if (inner.isEmpty()) {
      Element geometry = document.child(grid, "Geometry");
      Optional<VtkGrid> structure = structure(document.child(grid, "Topology"), geometry);
      if (readGeometry(geometry, structure, isPart)) {
        readCells(grid, structure, isPart, inSeries);
      }
    } else if (XmlTree.attribute(grid, "CollectionType").equalsIgnoreCase("Temporal")) {
      readGrid(inner.get(0), isPart, true, depth + 1);
    } else {
      inner.forEach(part -> readGrid(part, true, inSeries, depth + 1));
    }
  }

  /** The Dimensions of a structured topology count its nodes, with x last. */
  private Optional<VtkGrid> structure(Element topology, Element geometry) {
    if (!XmlTree.attribute(topology, "TopologyType", "Type")
        .matches("(?i)[23]D(S|Rect|CoRect)Mesh")) {
      return Optional.empty();
    }
    long[] given = XdmfData.dimensions(topology, "Dimensions", "NumberOfElements");
    // VTK's own writer puts x first for a rectilinear grid, as the lengths of its axes show.
    long[] lengths =
        document.children(geometry, "DataItem").stream()
            .mapToLong(item -> XdmfData.dimensions(item)[0])
            .toArray();
    boolean xFirst =
        XmlTree.attribute(geometry, "GeometryType", "Type").startsWith("V")
            && Arrays.equals(lengths, given);
    long[] sizes = new long[3];
    Arrays.setAll(
        sizes, axis -> axis < given.length ? given[xFirst ? axis : given.length - 1 - axis] : 1);
    return Optional.of(new VtkGrid(raw, sizes));
  }

  /** False if the points belong to another mesh than the first. */
  private boolean readGeometry(Element geometry, Optional<VtkGrid> structure, boolean isPart) {
    long[] shape = XdmfData.dimensions(document.child(geometry, "DataItem"));
    List<double[]> arrays =
        document.children(geometry, "DataItem").stream().map(data::read).toList();
    XdmfGeometry found = XdmfGeometry.read(geometry, arrays, structure, raw);
    boolean table =
        structure.isEmpty()
            && arrays.size() == 1
            && shape.length == 2
            && shape[0] > 1
            && shape[1] > 1;
    if (found.points().length % found.axes() != 0 || (table && shape[1] != found.axes())) {
      throw XmlTree.at(geometry)
          .error(
              "the points do not have " + found.axes() + " coordinates each; correct GeometryType");
    }
    if (Arrays.equals(found.points(), points)) {
      return true;
    }
    if (points.length > 0 && !isPart) {
      raw.note("the file holds several meshes; only the first is read");
      return false;
    }
    points = found.points();
    firstNode = raw.nodeCount();
    raw.startPartition();
    raw.readFrom(XmlTree.at(geometry));
    raw.addNodes(points, found.axes());
    return true;
  }

  private void readCells(
      Element grid, Optional<VtkGrid> structure, boolean isPart, boolean inSeries) {
    Element topology = document.child(grid, "Topology");
    List<CellArray> arrays = scalars(grid, "Cell", inSeries);
    VtkGhosts ghosts = new VtkGhosts(arrays, scalars(grid, "Node", inSeries));
    if (!isPart) {
      ghosts.readAlone(raw);
    }
    VtkCells cells = new VtkCells(raw, XmlTree.at(topology), ghosts);
    structure.ifPresentOrElse(
        nodes -> nodes.addCells(cells, raw.nodeCount() - firstNode),
        () -> readTopology(topology, cells));
    cells.tagFrom(arrays);
    document.children(grid, "Set").forEach(set -> readSet(set, cells));
    for (Element information : XmlTree.find(grid, "Information")) {
      Matcher name = GROUP_NAME.matcher(XmlTree.text(information));
      while (name.find()) {
        raw.labels.addEncodingDoubt(
            () -> XmlTree.doubt(grid.getOwnerDocument().getDocumentElement()));
        raw.labels.name(
            Integer.parseInt(name.group(2)), Integer.parseInt(name.group(3)), name.group(1));
      }
    }
  }

  private List<CellArray> scalars(Element grid, String centre, boolean inSeries) {
    List<CellArray> arrays = new ArrayList<>();
    for (Element attribute : document.children(grid, "Attribute")) {
      if (XmlTree.attribute(attribute, "Center").equalsIgnoreCase(centre)
          && XmlTree.attribute(attribute, "AttributeType", "Type").matches("|Scalar|None")
          && XmlTree.attribute(attribute, "ItemType").isEmpty()) {
        String name = XmlTree.attribute(attribute, "Name");
        try {
          Element item = document.child(attribute, "DataItem");
          arrays.add(new CellArray(name, marksGroups(item, inSeries), () -> data.read(item)));
        } catch (InputException fault) {
          arrays.add(
              new CellArray(
                  name,
                  true,
                  () -> {
                    throw fault;
                  }));
        }
      }
    }
    return arrays;
  }

  /** FEniCS declares no type for its tags, and puts its fields in time series. */
  private static boolean marksGroups(Element item, boolean inSeries) {
    // A HyperSlab has the type of the array inside it.
    Element typed = XmlTree.find(item, "DataItem").stream().reduce(item, (earlier, later) -> later);
    return XdmfData.isInteger(typed)
        || (!inSeries && XmlTree.attribute(typed, "NumberType", "DataType").isEmpty());
  }

  /** The parts of a collection add to the sets of one name. */
  private void readSet(Element set, VtkCells cells) {
    String name = XmlTree.attribute(set, "Name");
    String type = XmlTree.attribute(set, "SetType", "Type");
    boolean ofCells = type.equalsIgnoreCase("Cell");
    if (name.isEmpty() || !(ofCells || type.equalsIgnoreCase("Node"))) {
      raw.note("the set \"" + name + "\" is left out: only named sets of cells or nodes are read");
      return;
    }
    raw.labels.addEncodingDoubt(() -> XmlTree.doubt(document.root));
    IntList members = new IntList();
    IntList known = (ofCells ? cellSets : nodeSets).putIfAbsent(name, members);
    if (known != null) {
      members = known;
    } else if (ofCells) {
      raw.labels.addSet(name, members, false);
    } else {
      raw.labels.addNodeSet(name, members);
    }
    for (double index : data.read(document.child(set, "DataItem"))) {
      if (ofCells) {
        members.addAll(cells.elementsOf(index));
      } else if (index >= 0 && index < raw.nodeCount() - firstNode) {
        members.add(firstNode + (int) index);
      } else {
        throw XmlTree.at(set)
            .error(
                "this set holds node "
                    + (long) index
                    + ", which does not exist; export the mesh again");
      }
    }
  }

  private void readTopology(Element topology, VtkCells cells) {
    Cursor cursor = XmlTree.at(topology);
    String type = XmlTree.attribute(topology, "TopologyType", "Type");
    if (type.equalsIgnoreCase("Mixed")) {
      readMixed(data.read(document.child(topology, "DataItem")), cells, cursor);
      return;
    }
    XdmfTopology kind = XdmfTopology.named(type, cursor);
    if (kind.vtkType() == VtkCells.POLY_VERTEX
        && document.children(topology, "DataItem").isEmpty()) {
      return;
    }
    Element item = document.child(topology, "DataItem");
    double[] nodes = data.read(item);
    int base = XmlTree.count(topology, "BaseOffset", 0);
    Arrays.setAll(nodes, index -> nodes[index] - base);
    long[] shape = XdmfData.dimensions(item);
    int usual = kind.nodes() > 0 ? kind.nodes() : kind.code();
    long size =
        shape.length == 2 && shape[1] >= usual
            ? shape[1]
            : Math.max(usual, XmlTree.count(topology, "NodesPerElement", 0));
    for (long from = 0; from < nodes.length; from += size) {
      cells.add(kind.vtkType(), nodes, (double) from, (double) (from + size));
    }
  }

  private static void readMixed(double[] stream, VtkCells cells, Cursor cursor) {
    int next = 0;
    while (next < stream.length) {
      XdmfTopology kind = XdmfTopology.coded(stream[next++], cursor);
      double size = kind.nodes() > 0 ? kind.nodes() : next < stream.length ? stream[next++] : -1;
      cells.add(kind.vtkType(), stream, next, next + size);
      next += (int) size;
    }
  }
}
