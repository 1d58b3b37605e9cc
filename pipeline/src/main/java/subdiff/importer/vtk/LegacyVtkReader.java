package subdiff.importer.vtk;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.Capacity;
import subdiff.importer.scan.Cursor;

/**
 * Reads legacy VTK files of any version: unstructured grids, polygonal data and structured grids.
 */
public final class LegacyVtkReader {
  private final ByteScanner input;
  private final RawMesh raw;
  private final LegacyVtkArrays arrays;
  private final LegacyVtkGrid grid;
  private final LegacyVtkData data;

  /** The lists of cells wait for the data, which may hide some. They are kept in VTK's order. */
  private final List<CellList> lists = new ArrayList<>();

  private double[] offsets = {0};
  private double[] connectivity = {};

  private record CellList(
      int rank, IntUnaryOperator types, double[] connectivity, double[] offsets) {}

  public LegacyVtkReader(ByteScanner input, RawMesh raw) {
    this.input = input;
    this.raw = raw;
    input.hasWord();
    input.skipLine();
    input.skipLine();
    boolean binary = input.accept("BINARY");
    if (binary) {
      input.binary(ByteOrder.BIG_ENDIAN);
    } else {
      input.expect("ASCII");
    }
    arrays = new LegacyVtkArrays(input, binary);
    grid = new LegacyVtkGrid(input);
    data = new LegacyVtkData(input, arrays, raw);
  }

  /** Fills the raw mesh and returns the format's name. */
  public String read() {
    input.expect("DATASET");
    input.word();
    while (input.hasWord()) {
      String keyword = input.word().toUpperCase(Locale.ROOT);
      if (!readGeometry(keyword) && !grid.read(keyword, arrays)) {
        data.read(keyword);
      }
    }
    if (offsets.length > 1) {
      input.enter("CELL_TYPES");
      throw input.endsEarly();
    }
    VtkGhosts ghosts = new VtkGhosts(data.onCells, data.onPoints);
    ghosts.readAlone(raw);
    VtkCells cells = new VtkCells(raw, Cursor.at(input.name()), ghosts);
    lists.sort(Comparator.comparingInt(CellList::rank));
    for (CellList list : lists) {
      for (int cell = 0; cell + 1 < list.offsets.length; cell++) {
        cells.add(
            list.types.applyAsInt(cell),
            list.connectivity,
            list.offsets[cell],
            list.offsets[cell + 1]);
      }
    }
    grid.addTo(raw, cells);
    cells.tagFrom(data.onCells);
    return arrays.isBinary() ? "VTK legacy binary" : "VTK legacy";
  }

  private boolean readGeometry(String keyword) {
    switch (keyword) {
      case "POINTS" -> {
        input.enter(keyword);
        raw.addNodes(arrays.read(input.integer(), 3, input.word(), "coordinates"), 3);
      }
      case "CELLS" -> readLists(keyword);
      case "CELL_TYPES" -> readTypes();
      case "VERTICES" -> readPolygonal(keyword, VtkCells.POLY_VERTEX);
      case "LINES" -> readPolygonal(keyword, VtkCells.POLY_LINE);
      case "POLYGONS" -> readPolygonal(keyword, VtkCells.POLYGON);
      case "TRIANGLE_STRIPS" -> readPolygonal(keyword, VtkCells.STRIP);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void readLists(String keyword) {
    input.enter(keyword);
    int count = input.count(input.integer(), "cells", 1);
    long size = input.integer();
    if (input.accept("OFFSETS")) {
      offsets = arrays.read(count, 1, input.word(), "offsets");
      input.expect("CONNECTIVITY");
      connectivity = arrays.read(size, 1, input.word(), "cell nodes");
    } else {
      connectivity = arrays.read(size, 1, "int", "cell nodes");
      removeSizes(count);
    }
  }

  /** Before version 5, each cell's nodes follow their number. */
  private void removeSizes(int count) {
    Capacity.require(8L * count);
    offsets = new double[count + 1];
    for (int cell = 0; cell < count; cell++) {
      int start = (int) offsets[cell];
      int size = start + cell < connectivity.length ? (int) connectivity[start + cell] : -1;
      if (size < 0 || size >= connectivity.length - start - cell) {
        throw input.error("cell " + cell + " has more nodes than the list holds; export it again");
      }
      System.arraycopy(connectivity, start + cell + 1, connectivity, start, size);
      offsets[cell + 1] = start + size;
    }
    if (connectivity.length > offsets[count] + count) {
      raw.note(
          "the list of cells is longer than its "
              + count
              + " cells need, and the rest is left out; check the count");
    }
  }

  private void readTypes() {
    input.enter("CELL_TYPES");
    double[] types = arrays.read(input.integer(), 1, "int", "cell types");
    if (types.length != Math.max(0, offsets.length - 1)) {
      throw input.error("CELLS and CELL_TYPES count different cells; export the mesh again");
    }
    keepList(0, cell -> (int) types[cell]);
  }

  private void readPolygonal(String keyword, int type) {
    readLists(keyword);
    keepList(VtkCells.POLYGONAL_TYPES.indexOf(type), cell -> type);
  }

  private void keepList(int rank, IntUnaryOperator types) {
    lists.add(new CellList(rank, types, connectivity, offsets));
    offsets = new double[1];
  }
}
