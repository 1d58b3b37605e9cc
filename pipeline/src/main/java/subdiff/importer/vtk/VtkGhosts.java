package subdiff.importer.vtk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import subdiff.importer.raw.CellArray;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.Cursor;

/**
 * The cells that VTK does not show: those that are blanked or have a blanked point, and the copies
 * of cells that another piece owns. The flags are those of vtkDataSetAttributes.
 */
public final class VtkGhosts {
  static final String TYPES = "vtkGhostType";
  static final int HIDDEN_POINT = 2;

  /** Before VTK 6.3, this array held each copy's distance from the piece. */
  private static final String LEVELS = "vtkGhostLevels";

  private static final int DUPLICATE_CELL = 1;
  private static final int HIDDEN_CELL = 32;

  private final BitSet copies = new BitSet();
  private final BitSet hiddenCells = new BitSet();
  private final BitSet hiddenPoints = new BitSet();
  private int flaggedCells = -1;

  public VtkGhosts(List<CellArray> cellArrays, List<CellArray> pointArrays) {
    for (CellArray array : cellArrays) {
      if (isFlags(array.name())) {
        double[] flags = array.values().get();
        boolean levels = array.name().equals(LEVELS);
        mark(flags, levels ? -1 : DUPLICATE_CELL, copies);
        mark(flags, levels ? 0 : HIDDEN_CELL, hiddenCells);
        flaggedCells = flags.length;
      }
    }
    for (CellArray array : pointArrays) {
      if (array.name().equals(TYPES)) {
        mark(array.values().get(), HIDDEN_POINT, hiddenPoints);
      }
    }
  }

  static boolean isFlags(String array) {
    return array.equals(TYPES) || array.equals(LEVELS);
  }

  /** A lone file with copies is one piece, or else several that repeat their shared points. */
  public void readAlone(RawMesh raw) {
    if (!copies.isEmpty()) {
      raw.joinEqualPoints();
      raw.note(
          "the file has ghost cells, which are left out, so it may be only one piece of a"
              + " parallel mesh; if so, give the file that lists the pieces, such as the .pvtu");
    }
  }

  boolean hide(int cell, long[] nodes) {
    return copies.get(cell)
        || hiddenCells.get(cell)
        || (!hiddenPoints.isEmpty()
            && Arrays.stream(nodes)
                .anyMatch(node -> (int) node >= 0 && hiddenPoints.get((int) node)));
  }

  void checkCount(int cells, Cursor cursor) {
    if (flaggedCells >= 0 && flaggedCells != cells) {
      throw cursor.error(
          "there are "
              + flaggedCells
              + " ghost flags for "
              + cells
              + " cells; export the mesh again");
    }
  }

  private static void mark(double[] flags, int mask, BitSet marked) {
    for (int index = 0; index < flags.length; index++) {
      if (((int) flags[index] & mask) != 0) {
        marked.set(index);
      }
    }
  }
}
