package subdiff.importer.csv;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.raw.Repeats;
import subdiff.importer.scan.IntList;

/**
 * Tells the shape of each row of cells from how many corners it has. The last may be left empty.
 */
final class CsvCorners {
  private static final int MOST = 8;

  private final CsvColumns cells;
  private final List<Integer> columns;
  private final boolean inSpace;
  private final boolean solid;
  private final RawMesh raw;

  CsvCorners(CsvColumns cells, List<Integer> columns, boolean inSpace, RawMesh raw) {
    this.cells = cells;
    this.columns = columns;
    this.inSpace = inSpace;
    this.raw = raw;
    this.solid = inSpace && !formSurface();
    if (inSpace && !solid) {
      raw.note(
          "the cells of four corners share edges but no faces, so they are read as the"
              + " quadrilaterals of a surface");
    }
  }

  /** Adds the current row, and returns its index in the raw mesh. */
  int addElement(long number) {
    long[] nodes = new long[count(cells.position())];
    Arrays.setAll(nodes, corner -> cells.integer(columns.get(corner)));
    return raw.addElement(number, shape(nodes.length), nodes, nodes.length);
  }

  private ElementShape shape(int count) {
    if (columns.size() > MOST || count == 7 || (count > 4 && !inSpace)) {
      throw cells.error(
          "a cell has "
              + (columns.size() > MOST ? columns.size() : count)
              + " nodes; list only its corners, of which there are 2 to 4, or 5, 6 or 8 in"
              + " a solid");
    }
    return switch (count) {
      case 2 -> ElementShape.SEGMENT;
      case 3 -> ElementShape.TRIANGLE;
      case 4 -> solid ? ElementShape.TETRAHEDRON : ElementShape.QUADRILATERAL;
      case 5 -> ElementShape.PYRAMID;
      case 6 -> ElementShape.PRISM;
      default -> ElementShape.HEXAHEDRON;
    };
  }

  private int count(int row) {
    int count = columns.size();
    while (count > 3 && cells.table.isEmpty(row, columns.get(count - 1))) {
      count--;
    }
    return count;
  }

  /** Quadrilaterals meet in two corners, while the tetrahedra of a solid meet in three. */
  private boolean formSurface() {
    int rows = cells.table.rowCount();
    return IntStream.range(0, rows).map(this::count).max().orElse(0) == 4 && !share(3) && share(2);
  }

  /** Whether two rows have the same run of so many corners. */
  private boolean share(int size) {
    IntList runs = new IntList();
    for (int row = 0; row < cells.table.rowCount(); row++) {
      int count = count(row);
      for (int index = 0; index < (count == size ? 1 : count) * size; index++) {
        int column = columns.get((index / size + index % size) % count);
        runs.add(Long.hashCode((long) cells.table.number(row, column)));
      }
    }
    int[] first = Repeats.ofCells(runs.toArray(), size);
    return IntStream.range(0, first.length).anyMatch(run -> first[run] != run);
  }
}
