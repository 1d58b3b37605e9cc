package subdiff.importer.surface;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.Capacity;
import subdiff.importer.scan.DoubleList;
import subdiff.importer.scan.NumberType;
import subdiff.importer.surface.PlyHeader.PlyElement;
import subdiff.importer.surface.PlyHeader.PlyProperty;

/** Reads the faces, triangle strips and edges of the Polygon File Format (Turk, 1994). */
public final class PlyReader {
  private static final String[] CORNER_LISTS = {"vertex_indices", "vertex_index"};

  /** The names of a property that holds group numbers, the most telling first. */
  private static final List<String> LABELS =
      List.of(
          ("physical region region_id label labels marker tag group group_id patch patch_id"
                  + " segment segment_id"
                  + " object_id material material_id material_index")
              .split(" ", -1));

  private final ByteScanner input;
  private final RawMesh raw;
  private final SurfaceElements elements;
  private final PlyHeader header;

  /** The latest row: its single values, and its list of corners. */
  private double[] values = new double[0];

  private long[] corners = new long[0];

  public PlyReader(ByteScanner input, RawMesh raw) {
    this.input = input;
    this.raw = raw;
    elements = new SurfaceElements(input, raw);
    header = PlyHeader.read(input);
  }

  /** Fills the raw mesh and returns the format's name. */
  public String read() {
    // Faces may come before the vertices, so what precedes those is passed over and then read.
    int start = input.position();
    List<PlyElement> tables = header.elements();
    int vertices = tables.stream().map(PlyElement::name).toList().indexOf("vertex");
    if (vertices < 0) {
      throw raw.error("the header declares no vertices; export the surface again");
    }
    tables.subList(0, vertices).forEach(table -> readRows(table, row -> {}));
    readVertices(tables.get(vertices));
    int end = input.position();
    input.seek(start);
    tables.subList(0, vertices).forEach(this::readCells);
    input.seek(end);
    tables.subList(vertices + 1, tables.size()).forEach(this::readCells);
    if (raw.elementCount() == 0) {
      throw raw.error("the file is a cloud of points, with no faces; make a surface from it first");
    }
    if (!header.binary() && input.hasWord()) {
      raw.note("the file has more lines than its header declares; those are left out");
    }
    return "PLY";
  }

  private void readVertices(PlyElement table) {
    int x = require(table, false, "x");
    int y = require(table, false, "y");
    int z = table.find(false, "z");
    // Renderers' files repeat a vertex for each normal, texture coordinate or colour that it has.
    if (table.find(false, "nx", "s", "u", "texture_u", "red") >= 0) {
      raw.joinEqualPoints();
    }
    readRows(table, row -> raw.addNode(row, values[x], values[y], z < 0 ? 0 : values[z]));
  }

  private void readCells(PlyElement table) {
    if (table.count() == 0) {
      return;
    }
    IntConsumer adder =
        switch (table.name()) {
          case "face", "polygon" -> this::addFace;
          case "tristrips" -> this::addStrips;
          case "edge" -> edgeAdder(table);
          default -> row -> {};
        };
    if (List.of("face", "polygon", "tristrips").contains(table.name())) {
      require(table, true, CORNER_LISTS);
    } else if (!table.name().equals("edge") && table.find(true, CORNER_LISTS) >= 0) {
      throw raw.error(
          "the element \""
              + table.name()
              + "\" lists vertices, but is not a known kind of cell; export faces or edges only");
    }
    int label =
        LABELS.stream()
            .mapToInt(name -> table.find(false, name))
            .filter(index -> index >= 0)
            .findFirst()
            .orElse(-1);
    int first = raw.elementCount();
    DoubleList labels = new DoubleList();
    readRows(
        table,
        row -> {
          adder.accept(row);
          while (label >= 0 && first + labels.size() < raw.elementCount()) {
            labels.add(values[label]);
          }
        });
    if (Arrays.stream(labels.toArray())
        .allMatch(tag -> Math.abs(tag) <= Integer.MAX_VALUE && tag == Math.rint(tag))) {
      for (int index = 0; index < labels.size(); index++) {
        raw.tag(first + index, (long) labels.get(index));
      }
    } else {
      raw.note(
          "the property "
              + table.properties().get(label).name()
              + " holds no group numbers, and is left out");
    }
  }

  private void addFace(int row) {
    for (long corner : corners) {
      elements.vertex(corner);
    }
    elements.endFace(row);
  }

  /** Each vertex makes a triangle with the two before it, and -1 starts a new strip. */
  private void addStrips(int row) {
    for (int last = 2; last < corners.length; last++) {
      if (corners[last - 2] != -1 && corners[last - 1] != -1 && corners[last] != -1) {
        Arrays.stream(corners, last - 2, last + 1).forEach(elements::vertex);
        elements.endFace(row);
      }
    }
  }

  private IntConsumer edgeAdder(PlyElement table) {
    if (table.find(true, CORNER_LISTS) >= 0) {
      return row -> {
        Arrays.stream(corners).forEach(elements::vertex);
        elements.endLine(row);
      };
    }
    int from = require(table, false, "vertex1", "v0", "source");
    int to = require(table, false, "vertex2", "v1", "target");
    return row -> {
      elements.vertex(whole(values[from]));
      elements.vertex(whole(values[to]));
      elements.endLine(row);
    };
  }

  private void readRows(PlyElement table, IntConsumer taker) {
    input.enter("the element " + table.name());
    List<PlyProperty> properties = table.properties();
    int count = properties.isEmpty() ? 0 : input.count(table.count(), "rows", properties.size());
    int cornerList = table.find(true, CORNER_LISTS);
    values = new double[properties.size()];
    for (int row = 0; row < count; row++) {
      for (int index = 0; index < values.length; index++) {
        PlyProperty property = properties.get(index);
        NumberType lengthType = property.lengthType();
        if (lengthType == null) {
          values[index] = value(property.type());
        } else {
          readList(lengthType, property.type(), index == cornerList);
        }
      }
      taker.accept(row);
    }
  }

  private void readList(NumberType lengthType, NumberType type, boolean kept) {
    int length = input.count(whole(value(lengthType)), "values in a list", 1);
    if (kept && length != corners.length) {
      Capacity.require(8L * length);
      corners = new long[length];
    }
    for (int index = 0; index < length; index++) {
      double value = value(type);
      if (kept) {
        corners[index] = whole(value);
      }
    }
  }

  private double value(NumberType type) {
    return header.binary() ? input.binary(type) : input.real();
  }

  private long whole(double value) {
    if (value != Math.rint(value)) {
      throw input.unexpected("a whole number", Double.toString(value));
    }
    return (long) value;
  }

  private int require(PlyElement table, boolean list, String... names) {
    int index = table.find(list, names);
    if (index < 0) {
      throw raw.error(
          "the element "
              + table.name()
              + " has no property "
              + names[0]
              + "; export the surface again");
    }
    return index;
  }
}
