package subdiff.importer.vtk;

import java.util.Arrays;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;

/** What a legacy VTK file says of a structured grid. */
final class LegacyVtkGrid {
  private final ByteScanner input;
  private final long[] sizes = {0, 0, 0};
  private final double[] origin = {0, 0, 0};
  private final double[] spacing = {1, 1, 1};
  private final double[] first = {0, 0, 0};
  private final double[][] ticks = {{}, {}, {}};

  LegacyVtkGrid(ByteScanner input) {
    this.input = input;
  }

  /** Reads what follows a keyword; false if it is not a structured grid's. */
  boolean read(String keyword, LegacyVtkArrays arrays) {
    switch (keyword) {
      case "DIMENSIONS" -> Arrays.setAll(sizes, axis -> Math.max(1, input.integer()));
      case "EXTENT" -> {
        for (int axis = 0; axis < 3; axis++) {
          long low = input.integer();
          first[axis] = (double) low;
          sizes[axis] = Math.max(1, input.integer() - low + 1);
        }
      }
      case "ORIGIN" -> Arrays.setAll(origin, axis -> input.real());
      case "SPACING", "ASPECT_RATIO" -> Arrays.setAll(spacing, axis -> input.real());
      case "X_COORDINATES", "Y_COORDINATES", "Z_COORDINATES" ->
          ticks[keyword.charAt(0) - 'X'] = arrays.read(input.integer(), 1, input.word(), "values");
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Adds the cells if there is a grid, and its nodes unless the file listed them. */
  void addTo(RawMesh raw, VtkCells cells) {
    if (sizes[0] == 0) {
      return;
    }
    VtkGrid grid = new VtkGrid(raw, sizes);
    if (raw.nodeCount() == 0) {
      Arrays.setAll(
          ticks,
          axis ->
              ticks[axis].length > 0
                  ? ticks[axis]
                  : grid.ticks(axis, origin[axis], spacing[axis], first[axis]));
      raw.addNodes(grid.points(ticks), 3);
    }
    grid.addCells(cells, raw.nodeCount());
  }
}
