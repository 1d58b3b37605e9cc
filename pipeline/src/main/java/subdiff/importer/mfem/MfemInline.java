package subdiff.importer.mfem;

import java.util.HashMap;
import java.util.Map;
import subdiff.core.Limits;
import subdiff.importer.builder.Cells;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.mesh.Shapes;

/** Builds the interval, rectangle or box that an MFEM INLINE file describes. */
final class MfemInline {
  /** By dimension, MFEM's numbers for the low and the high side of each axis. */
  private static final int[][] SIDE_ATTRIBUTES = {{1, 2}, {4, 2, 1, 3}, {5, 3, 2, 4, 1, 6}};

  private final RawMesh raw;
  private final Map<String, String> settings = new HashMap<>();

  MfemInline(ByteScanner input, RawMesh raw) {
    this.raw = raw;
    StringBuilder text = new StringBuilder();
    while (input.hasWord() && text.length() < 1000) {
      text.append(input.word()).append(' ');
    }
    String[] words = text.toString().split("[ =;]+", -1);
    for (int index = 0; index + 1 < words.length; index += 2) {
      settings.put(words[index], words[index + 1]);
    }
  }

  void build() {
    String type = settings.getOrDefault("type", "");
    int dimension =
        switch (type) {
          case "segment" -> 1;
          case "tri", "quad" -> 2;
          case "tet", "hex", "wedge", "pyramid" -> 3;
          default ->
              throw raw.error(
                  "an inline mesh of type \"" + type + "\" is not supported; write type = tet");
        };
    int[] counts = new int[dimension];
    double[] sizes = new double[dimension];
    double cells = 1;
    for (int axis = 0; axis < dimension; axis++) {
      counts[axis] = count("n" + "xyz".charAt(axis));
      sizes[axis] = positive("s" + "xyz".charAt(axis));
      cells *= (axis + 1.0) * counts[axis];
    }
    raw.requireGrid(cells);
    if (type.equals("quad")) {
      raw.note(Cells.SPLIT);
    } else if (dimension == 3 && !type.equals("tet")) {
      raw.note("each box of the grid was split into tetrahedra");
    }
    add(Shapes.grid(counts, new double[dimension], sizes));
  }

  private void add(Mesh grid) {
    int dimension = grid.dimension();
    raw.addNodes(grid.points(), dimension);
    raw.addSimplices(dimension, grid.cells(), raw.labels.numbered(dimension, 1));
    for (Group side : grid.boundaries()) {
      int attribute = SIDE_ATTRIBUTES[dimension - 1][side.tag() - 1];
      raw.addSimplices(
          dimension - 1, side.members(), raw.labels.numbered(dimension - 1, attribute));
    }
  }

  private int count(String key) {
    double count = positive(key);
    if (count != Math.rint(count) || count > Limits.CELLS) {
      throw raw.error(key + " must be a whole number up to " + Limits.CELLS + "; correct it");
    }
    return (int) count;
  }

  private double positive(String key) {
    String text = settings.getOrDefault(key, "");
    boolean number = text.matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    double value = number ? Double.parseDouble(text) : 0;
    if (value < 1 / RawMesh.LARGEST_COORDINATE || value > RawMesh.LARGEST_COORDINATE) {
      throw raw.error(key + " is missing or not from 1e-30 to 1e30; write " + key + " = 1");
    }
    return value;
  }
}
