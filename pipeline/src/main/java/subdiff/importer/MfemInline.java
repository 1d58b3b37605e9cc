package subdiff.importer;

import java.util.HashMap;
import java.util.Map;
import subdiff.core.Limits;

/** Builds the interval or rectangle that an MFEM INLINE file describes, as MFEM numbers it. */
final class MfemInline {
  private final Draft draft;
  private final Map<String, String> settings = new HashMap<>();

  MfemInline(Input input, Draft draft) {
    this.draft = draft;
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
    if (!type.matches("segment|tri|quad")) {
      throw draft.error(
          "an inline mesh of type \""
              + type
              + "\" is not supported; save it from MFEM in full, as tetrahedra");
    }
    int columns = count("nx");
    int rows = type.equals("segment") ? 0 : count("ny");
    if (2.0 * columns * rows > Limits.CELLS) {
      throw draft.error("the grid has more than " + Limits.CELLS + " cells; use a coarser one");
    }
    Capacity.require(400L * columns * (rows + 1));
    double width = positive("sx");
    double height = rows == 0 ? 0 : positive("sy");
    for (int row = 0; row <= rows; row++) {
      for (int column = 0; column <= columns; column++) {
        draft.addNode(
            draft.nodeCount(), width * column / columns, height * row / Math.max(1, rows), 0);
      }
    }
    if (rows == 0) {
      addLine(1, 0, 1, columns);
      add(1, Shape.POINT, 0);
      add(2, Shape.POINT, columns);
    } else {
      addRectangle(columns, rows, type.equals("tri"));
    }
  }

  private void addRectangle(int columns, int rows, boolean triangles) {
    long up = columns + 1L;
    for (long row = 0; row < rows; row++) {
      for (long node = row * up; node < row * up + columns; node++) {
        if (triangles) {
          add(1, Shape.TRIANGLE, node, node + up + 1, node + up);
          add(1, Shape.TRIANGLE, node, node + 1, node + up + 1);
        } else {
          add(1, Shape.QUADRILATERAL, node, node + 1, node + up + 1, node + up);
        }
      }
    }
    addLine(1, 0, 1, columns);
    addLine(2, columns, up, rows);
    addLine(3, rows * up, 1, columns);
    addLine(4, 0, up, rows);
  }

  private void addLine(int attribute, long start, long stride, int segments) {
    for (long node = start; node < start + segments * stride; node += stride) {
      add(attribute, Shape.SEGMENT, node, node + stride);
    }
  }

  private void add(int attribute, Shape shape, long... nodes) {
    draft.tag(draft.addElement(draft.elementCount(), shape, nodes, nodes.length), attribute);
  }

  private int count(String key) {
    double count = positive(key);
    if (count != Math.rint(count) || count > Limits.CELLS) {
      throw draft.error(key + " must be a whole number up to " + Limits.CELLS + "; correct it");
    }
    return (int) count;
  }

  private double positive(String key) {
    String text = settings.getOrDefault(key, "");
    boolean number = text.matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    if (!number || Double.parseDouble(text) == 0) {
      throw draft.error(key + " is missing or not a positive number; write " + key + " = 1");
    }
    return Double.parseDouble(text);
  }
}
