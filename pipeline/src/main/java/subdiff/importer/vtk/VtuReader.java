package subdiff.importer.vtk;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.w3c.dom.Element;
import subdiff.core.InputException;
import subdiff.importer.raw.CellArray;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.MeshFiles;
import subdiff.importer.scan.XmlTree;

/** Reads VTK's XML files of grids and polygonal data, and their parallel forms. */
public final class VtuReader {
  private static final List<String> POLYGONAL_PARTS = List.of("Verts", "Lines", "Polys", "Strips");
  private static final Map<String, String> FORMATS =
      Map.of(
          "UnstructuredGrid",
          "VTU",
          "PolyData",
          "VTP",
          "ImageData",
          "VTI",
          "RectilinearGrid",
          "VTR",
          "StructuredGrid",
          "VTS");

  private final Path file;
  private final VtuArrays arrays;
  private final String type;

  public VtuReader(Path file, byte[] bytes) {
    this.file = file;
    this.arrays = new VtuArrays(file.toString(), bytes);
    this.type = XmlTree.attribute(arrays.root, "type");
  }

  /** The files that hold the pieces, if this is a parallel file. */
  public static List<Path> pieceFiles(Path file, byte[] bytes) {
    boolean parallel =
        MeshFiles.head(bytes).matches("(?s).*<P(" + String.join("|", FORMATS.keySet()) + ").*");
    return parallel ? new VtuReader(file, bytes).pieceFiles() : List.of();
  }

  private List<Path> pieceFiles() {
    return XmlTree.find(arrays.root, type, "Piece").stream()
        .filter(piece -> piece.hasAttribute("Source"))
        .map(piece -> MeshFiles.beside(file, XmlTree.attribute(piece, "Source"), XmlTree.at(piece)))
        .toList();
  }

  /** Fills the raw mesh and returns the format's name. */
  public String read(RawMesh raw) {
    if (!type.startsWith("P") || !FORMATS.containsKey(type.substring(1))) {
      checkWhole(raw);
      return readPieces(raw, true);
    }
    for (Path piece : pieceFiles()) {
      new VtuReader(piece, MeshFiles.bytes(piece)).readPieces(raw, false);
    }
    return Objects.requireNonNull(FORMATS.get(type.substring(1)));
  }

  /** A piece need not say that it is one, but its list is named like it, without the number. */
  private void checkWhole(RawMesh raw) {
    String name = String.valueOf(file.getFileName());
    Path list = file.resolveSibling(name.replaceFirst("[._-]?p?\\d{1,9}\\.(vt[uprsi])$", ".p$1"));
    if (!list.equals(file) && Files.isRegularFile(list)) {
      String text = new String(MeshFiles.bytes(list), StandardCharsets.UTF_8);
      if (text.matches("(?s).*[\"'/]" + Pattern.quote(name) + "[\"'].*")
          && text.indexOf("Source=") != text.lastIndexOf("Source=")) {
        throw raw.error(
            "this is one piece of a parallel mesh; give "
                + list
                + " instead, or rename the piece to use it alone");
      }
    }
  }

  private String readPieces(RawMesh raw, boolean alone) {
    String format = FORMATS.get(type);
    if (format == null) {
      throw XmlTree.at(arrays.root)
          .error(
              "VTK files of type "
                  + type
                  + " are not supported; save one unstructured grid as .vtu (in ParaView,"
                  + " after Merge Blocks)");
    }
    List<Element> pieces = XmlTree.find(arrays.root, type, "Piece");
    for (Element piece : pieces) {
      if (piece.hasAttribute("Extent")
          ? !VtuExtent.of(piece).isEmpty()
          : XmlTree.count(piece, "NumberOfPoints", 0) > 0) {
        readPiece(piece, raw, alone && pieces.size() == 1);
      }
    }
    for (Element field : XmlTree.find(arrays.root, type, "FieldData", "DataArray")) {
      if (isInteger(field)) {
        readName(field, raw);
      }
    }
    return format;
  }

  private void readName(Element field, RawMesh raw) {
    String name = XmlTree.attribute(field, "Name");
    raw.labels.addEncodingDoubt(() -> XmlTree.doubt(arrays.root));
    try {
      VtkCells.nameGroup(raw, name, arrays.read(field));
    } catch (InputException fault) {
      raw.note(CellArray.passedOver(name, fault));
    }
  }

  private void readPiece(Element piece, RawMesh raw, boolean alone) {
    raw.startPartition();
    List<CellArray> cellArrays = scalars(piece, "CellData");
    VtkGhosts ghosts = new VtkGhosts(cellArrays, scalars(piece, "PointData"));
    if (alone) {
      ghosts.readAlone(raw);
    }
    VtkCells cells = new VtkCells(raw, XmlTree.at(piece), ghosts);
    if (piece.hasAttribute("Extent")) {
      readGrid(piece, raw, cells);
    } else {
      readPoints(piece, XmlTree.count(piece, "NumberOfPoints", 0), raw);
      readCells(piece, "Cells", -1, cells);
      for (int part = 0; part < POLYGONAL_PARTS.size(); part++) {
        readCells(piece, POLYGONAL_PARTS.get(part), VtkCells.POLYGONAL_TYPES.get(part), cells);
      }
    }
    cells.tagFrom(cellArrays);
  }

  private List<CellArray> scalars(Element piece, String part) {
    return XmlTree.find(piece, part, "DataArray").stream()
        .filter(array -> XmlTree.attribute(array, "NumberOfComponents").matches("1?"))
        .map(
            array ->
                new CellArray(
                    XmlTree.attribute(array, "Name"), isInteger(array), () -> arrays.read(array)))
        .toList();
  }

  private void readPoints(Element piece, long count, RawMesh raw) {
    Element points = array(piece, "Points", "");
    int axes = Math.max(1, Math.min(3, XmlTree.count(points, "NumberOfComponents", 3)));
    raw.addNodes(exactly(points, axes * count), axes);
  }

  private void readGrid(Element piece, RawMesh raw, VtkCells cells) {
    VtuExtent extent = VtuExtent.of(piece);
    VtkGrid grid = new VtkGrid(raw, extent.sizes());
    int before = raw.nodeCount();
    if (type.equals("ImageData")) {
      raw.addNodes(extent.imagePoints((Element) piece.getParentNode(), grid), 3);
    } else if (type.equals("RectilinearGrid")) {
      List<Element> axes = XmlTree.find(piece, "Coordinates", "DataArray");
      double[][] ticks = new double[3][];
      Arrays.setAll(
          ticks, axis -> axis < axes.size() ? arrays.read(axes.get(axis)) : new double[1]);
      raw.addNodes(grid.points(ticks), 3);
    } else {
      readPoints(
          piece, Arrays.stream(extent.sizes()).reduce(1, (product, size) -> product * size), raw);
    }
    grid.addCells(cells, raw.nodeCount() - before);
  }

  /** A negative type stands for the part's own array of types. */
  private void readCells(Element piece, String part, int cellType, VtkCells cells) {
    int count = XmlTree.count(piece, "NumberOf" + part, 0);
    if (count == 0) {
      return;
    }
    double[] connectivity = arrays.read(array(piece, part, "connectivity"));
    double[] ends = exactly(array(piece, part, "offsets"), count);
    double[] types = cellType < 0 ? exactly(array(piece, part, "types"), count) : new double[0];
    for (int cell = 0; cell < count; cell++) {
      double start = cell == 0 ? 0 : ends[cell - 1];
      cells.add(cellType < 0 ? (int) types[cell] : cellType, connectivity, start, ends[cell]);
    }
  }

  private double[] exactly(Element array, long count) {
    double[] values = arrays.read(array);
    if (values.length != count) {
      throw XmlTree.at(array)
          .error(
              "the header declares "
                  + count
                  + " values for this array, but it holds "
                  + values.length
                  + "; export the mesh again");
    }
    return values;
  }

  private static Element array(Element piece, String part, String name) {
    for (Element array : XmlTree.find(piece, part, "DataArray")) {
      if (name.isEmpty() || XmlTree.attribute(array, "Name").equalsIgnoreCase(name)) {
        return array;
      }
    }
    throw XmlTree.at(piece).error(part + " lacks its array " + name + "; export the mesh again");
  }

  private static boolean isInteger(Element array) {
    return XmlTree.attribute(array, "type").contains("Int");
  }
}
