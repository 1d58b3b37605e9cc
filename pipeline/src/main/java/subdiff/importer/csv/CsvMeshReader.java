package subdiff.importer.csv;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import subdiff.importer.raw.RawMesh;
import subdiff.text.NumberTable;

/** Reads a mesh from a table of nodes and a table of cells. */
public final class CsvMeshReader {
  private static final String NUMBER = "(id|no|nr|num|number|index|idx)";
  private static final String NODE_NUMBER = NUMBER + "|n|nid|i|(node|vertex|point)" + NUMBER + "?";
  private static final String CELL_NUMBER =
      NUMBER + "|eid|(cell|element|elem|triangle|tri|tet)" + NUMBER + "?";
  private static final List<String> CORNERS =
      List.of("(n|v|p|i|node|nodes|vertex|point|corner)(id)?\\d+", "[abcd]", "[ijkl]");
  private static final String MARKER = "(boundary)?(marker|tag|label|ref)|boundary(id)?";
  private static final String REGION =
      "(region|material|zone|group|subdomain|domain)(id)?|tag|label|marker|ref|attribute|physical";

  private final RawMesh raw;
  private final CsvColumns nodes;
  private final CsvColumns cells;
  private final TypedLabels namedRegions = new TypedLabels();
  private final TypedLabels namedBoundaries = new TypedLabels();
  private int varyingAxes;

  public CsvMeshReader(Path nodesFile, Path cellsFile, RawMesh raw) {
    this.raw = raw;
    this.nodes = new CsvColumns(NumberTable.read(nodesFile));
    this.cells = new CsvColumns(NumberTable.read(cellsFile));
  }

  /** Fills the raw mesh and returns the format's name. For the names, see {@link TypedLabels}. */
  public String read(Set<String> distinct) {
    raw.labels.addEncodingDoubt(nodes.table::doubt);
    raw.labels.addEncodingDoubt(cells.table::doubt);
    int[] axes = axisColumns();
    List<Integer> corners = cornerColumns();
    int number = nodes.table.hasHeader() ? nodes.find(NODE_NUMBER) : firstIfCounter(nodes);
    readNodes(number, axes, number >= 0 ? 0 : firstNodeNumber(corners));
    readCells(corners);
    namedRegions.publish(raw, distinct, (name, members) -> raw.labels.addSet(name, members, false));
    namedBoundaries.publish(raw, distinct, raw.labels::addNodeSet);
    return "CSV";
  }

  private int[] axisColumns() {
    int[] axes = {-1, -1, -1};
    if (nodes.table.hasHeader()) {
      axes[0] = nodes.find("(coord|pos)?x(coord|coordinate)?|points0|easting");
      axes[1] = nodes.find("(coord|pos)?y(coord|coordinate)?|points1|northing");
      axes[2] = nodes.find("(coord|pos)?z(coord|coordinate)?|points2");
    } else {
      List<Integer> columns = withoutCounter(nodes);
      // A third column of whole numbers may as well be a marker.
      boolean clear = columns.size() < 3 || (columns.size() == 3 && !isMarkerLike(columns.get(2)));
      for (int axis = 0; axis < columns.size() && clear; axis++) {
        axes[axis] = columns.get(axis);
      }
    }
    if (axes[0] < 0) {
      throw nodes.table.error(
          "the nodes' coordinates cannot be told ("
              + nodes.table.describeColumns()
              + "); start the file with a header such as id,x,y,z,marker");
    }
    for (int column : axes) {
      varyingAxes += column >= 0 && varies(column) ? 1 : 0;
    }
    return axes;
  }

  private List<Integer> cornerColumns() {
    boolean named = cells.table.hasHeader();
    List<Integer> corners = named ? namedCorners() : cells.table.columns();
    if (!named && corners.size() != varyingAxes + 1) {
      corners = withoutCounter(cells);
    }
    // Numbered triangles in space have as many columns as tetrahedra.
    boolean numberedTriangles =
        !named
            && cells.table.columns().size() == 4
            && varyingAxes == 3
            && cells.table.rowCount() > 2
            && firstIfCounter(cells) >= 0;
    if (numberedTriangles || (named ? corners.size() < 2 : corners.size() != varyingAxes + 1)) {
      throw cells.table.error(
          "the cells' corners cannot be told ("
              + cells.table.describeColumns()
              + "); start the file with a header such as id,n1,n2,n3,region");
    }
    return corners;
  }

  private List<Integer> namedCorners() {
    return CORNERS.stream()
        .map(cells::all)
        .filter(found -> found.size() > 1)
        .findFirst()
        .orElse(List.of());
  }

  private void readNodes(int number, int[] axes, int firstNumber) {
    raw.readFrom(nodes);
    int marker = nodes.find(MARKER);
    while (nodes.next()) {
      int index = raw.nodeCount();
      raw.addNode(
          number < 0 ? firstNumber + nodes.position() : nodes.integer(number),
          nodes.real(axes[0]),
          nodes.real(axes[1]),
          nodes.real(axes[2]));
      if (raw.nodeCount() > index && marker >= 0) {
        boolean numbered = nodes.isNumber(marker);
        raw.labels.nodeMarkers().add(numbered ? raw.checkedTag(nodes.integer(marker)) : 0);
        if (!numbered && nodes.has(marker)) {
          for (String name : nodes.text(marker).split("[+＋]", -1)) {
            namedBoundaries.add(name.strip(), index);
          }
        }
      }
    }
  }

  private void readCells(List<Integer> corners) {
    raw.readFrom(cells);
    int number = cells.find(CELL_NUMBER);
    int region = cells.find(REGION);
    CsvCorners rows = new CsvCorners(cells, corners, varyingAxes == 3, raw);
    while (cells.next()) {
      int element = rows.addElement(number < 0 ? cells.position() + 1 : cells.integer(number));
      if (cells.has(region) && cells.isNumber(region)) {
        raw.tag(element, cells.integer(region));
      } else if (cells.has(region)) {
        namedRegions.add(cells.text(region), element);
      }
    }
  }

  /** Nodes without numbers count from 0 or 1, whichever the cells show. */
  private int firstNodeNumber(List<Integer> corners) {
    DoubleSummaryStatistics used = new DoubleSummaryStatistics();
    for (int row = 0; row < cells.table.rowCount(); row++) {
      for (int column : corners) {
        if (!cells.table.isEmpty(row, column)) {
          used.accept(cells.table.number(row, column));
        }
      }
    }
    if (used.getMin() > 0 && used.getMax() < nodes.table.rowCount()) {
      throw nodes.table.error(
          "it is ambiguous whether the nodes count from 0 or from 1; add a column id");
    }
    return used.getMin() > 0 ? 1 : 0;
  }

  private boolean varies(int column) {
    return IntStream.range(1, nodes.table.rowCount())
        .anyMatch(row -> nodes.table.number(row, column) != nodes.table.number(0, column));
  }

  private boolean isMarkerLike(int column) {
    return varies(column)
        && IntStream.range(0, nodes.table.rowCount())
            .allMatch(row -> nodes.table.number(row, column) % 1 == 0);
  }

  private static int firstIfCounter(CsvColumns file) {
    int first = file.table.columns().get(0);
    return file.countsRows(first) ? first : -1;
  }

  private static List<Integer> withoutCounter(CsvColumns file) {
    List<Integer> columns = file.table.columns();
    return firstIfCounter(file) < 0 ? columns : columns.subList(1, columns.size());
  }
}
