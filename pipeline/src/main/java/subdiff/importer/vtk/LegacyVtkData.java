package subdiff.importer.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import subdiff.core.InputException;
import subdiff.importer.raw.CellArray;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.MeshFiles;
import subdiff.importer.scan.NumberType;

/**
 * Reads the data on the cells, the points and the whole of a legacy VTK file. Many programs write
 * these by themselves, and loosely, so after a faulty array the next heading is looked for.
 */
final class LegacyVtkData {
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)(CELL_DATA|POINT_DATA|FIELD|SCALARS|VECTORS|NORMALS|TENSORS6?"
              + "|POINTS|DIMENSIONS|EXTENT|ORIGIN|SPACING)\\s.*");
  private static final Pattern FIELD_HEADING =
      Pattern.compile("\\S++\\s++\\d++\\s++\\d++\\s++(?!(?i)nan|inf)[a-zA-Z_]{3}\\w*+");

  /** FreeFEM runs the type and the number of components together, and VTK reads that. */
  private static final Pattern TYPE_AND_COMPONENTS = Pattern.compile("(?i)([a-z_]++)([1-4])");

  private static final int LONGEST_HEADING = 300;

  final List<CellArray> onCells = new ArrayList<>();
  final List<CellArray> onPoints = new ArrayList<>();

  private final ByteScanner input;
  private final LegacyVtkArrays arrays;
  private final RawMesh raw;
  private String section = "";
  private long tuples;

  LegacyVtkData(ByteScanner input, LegacyVtkArrays arrays, RawMesh raw) {
    this.input = input;
    this.arrays = arrays;
    this.raw = raw;
  }

  /** Reads what follows a keyword that is not the geometry's. */
  void read(String keyword) {
    switch (keyword) {
      case "CELL_DATA", "POINT_DATA" -> {
        input.enter(keyword);
        section = keyword;
        tuples = input.integer();
      }
      case "FIELD" -> readField();
      case "BLANKING" -> {
        double[] visible = arrays.read(input.integer(), 1, input.word(), "flags");
        Arrays.setAll(visible, point -> visible[point] == 0 ? VtkGhosts.HIDDEN_POINT : 0);
        onPoints.add(new CellArray(VtkGhosts.TYPES, false, () -> visible));
      }
      default -> {
        // Among the geometry, an unknown keyword may head a list of cells.
        if (section.isEmpty()) {
          throw input.unexpected("a VTK keyword", keyword);
        }
        String name = input.atLineEnd() ? keyword : arrays.name();
        attempt(name, () -> readAttribute(keyword, name), false);
      }
    }
  }

  private void readAttribute(String keyword, String name) {
    switch (keyword) {
      case "SCALARS" -> readScalars(name);
      case "VECTORS", "NORMALS" -> arrays.read(tuples, 3, input.word(), "values");
      case "TENSORS" -> arrays.read(tuples, 9, input.word(), "values");
      case "TENSORS6" -> arrays.read(tuples, 6, input.word(), "values");
      case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" ->
          arrays.read(tuples, 1, input.word(), "values");
      case "TEXTURE_COORDINATES" -> arrays.read(tuples, input.integer(), input.word(), "values");
      case "COLOR_SCALARS" -> arrays.read(tuples, input.integer(), "uchar", "colours");
      case "LOOKUP_TABLE" -> arrays.read(4, input.integer(), "uchar", "colours");
      default -> throw input.unexpected("a VTK keyword", keyword);
    }
  }

  private void readScalars(String name) {
    String type = input.word();
    long components = input.atLineEnd() ? 1 : input.integer();
    Matcher joined = TYPE_AND_COMPONENTS.matcher(type);
    if (joined.matches()) {
      type = joined.group(1);
      components = Long.parseLong(joined.group(2));
    }
    if (input.accept("LOOKUP_TABLE")) {
      input.word();
    }
    keep(name, type, components, arrays.read(tuples, components, type, "values"));
  }

  private void readField() {
    input.word();
    boolean more = true;
    for (long left = input.integer(); left > 0 && more && input.hasWord(); left--) {
      String name = arrays.name();
      more = name.equals("NULL_ARRAY") || attempt(name, () -> readFieldArray(name), true);
    }
  }

  private void readFieldArray(String name) {
    long components = input.integer();
    long count = input.integer();
    String type = input.word();
    keep(name, type, components, arrays.read(count, components, type, "values"));
  }

  /** Reads an array or passes over it, and says whether more arrays of its field may follow. */
  private boolean attempt(String name, Runnable reading, boolean inField) {
    int start = input.position();
    try {
      reading.run();
      if (!arrays.isBinary() && !inField && atNumber()) {
        throw input.error("it has more values than its heading says; export it again");
      }
      return true;
    } catch (InputException fault) {
      if (VtkGhosts.isFlags(name) || (section.equals("CELL_DATA") && CellArray.isUsualName(name))) {
        throw fault;
      }
      raw.note(CellArray.passedOver(name, fault));
    }
    input.seek(start);
    input.skipLine();
    while (input.hasWord()) {
      int from = input.position();
      input.skipLine();
      int length = Math.min(input.position() - from, LONGEST_HEADING);
      input.seek(from);
      String line = MeshFiles.head(input.take(length)).strip();
      input.seek(from);
      boolean field = inField && FIELD_HEADING.matcher(line).matches();
      if (field || HEADING.matcher(line).matches()) {
        return field;
      }
      input.skipLine();
    }
    return false;
  }

  private boolean atNumber() {
    return input.hasWord() && (Character.isDigit(input.peek()) || input.peek() == '-');
  }

  private void keep(String name, String type, long components, double[] values) {
    boolean integer = NumberType.named(type).filter(NumberType::isInteger).isPresent();
    if (section.isEmpty() && integer) {
      VtkCells.nameGroup(raw, name, values);
    } else if (components == 1 && values.length > 0 && !section.isEmpty()) {
      (section.equals("CELL_DATA") ? onCells : onPoints)
          .add(new CellArray(name, integer, () -> values));
    }
  }
}
