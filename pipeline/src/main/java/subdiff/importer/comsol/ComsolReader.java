package subdiff.importer.comsol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.IntList;

/**
 * Reads the Mesh and Selection objects of an .mphtxt file, after "File Formats" in the COMSOL
 * Multiphysics Programming Reference Manual.
 */
public final class ComsolReader {
  /** Before this version, elements have parameters and the domains on their two sides. */
  private static final int PLAIN_VERSION = 4;

  /** A geometric entity of a mesh, by its index in the file. */
  private record GeometricEntity(String mesh, long dimension, long index) {}

  private final ByteScanner input;
  private final ComsolFields fields;
  private final RawMesh raw;
  private final Map<GeometricEntity, IntList> entities = new HashMap<>();
  private final Map<String, IntList> selections = new LinkedHashMap<>();

  /** For each run of elements of one type, the numbers that COMSOL shows for their entities. */
  private final Map<Integer, long[]> numbersByFirstElement = new TreeMap<>();

  private int meshes;

  public ComsolReader(ByteScanner input, RawMesh raw) {
    this.input = input.withComments();
    this.raw = raw;
    fields = new ComsolFields(input);
    raw.readFrom(input);
  }

  /** Fills the raw mesh and returns the format's name. */
  public String read() {
    input.integers(2); // The version of the file.
    List<String> tags = strings("tags");
    strings("types");
    for (String tag : tags) {
      input.enter("the object " + tag);
      input.integers(3);
      String kind = fields.string();
      switch (kind) {
        case "Mesh" -> readMesh(tag);
        case "Selection" -> readSelection();
        default ->
            throw input.error(
                kind.startsWith("Geom")
                    ? "this is a COMSOL geometry, not a mesh; mesh it in COMSOL, and export"
                        + " the mesh"
                    : "the object "
                        + tag
                        + " is neither a mesh nor a selection; export the mesh alone");
      }
    }
    if (input.hasWord()) {
      throw input.unexpected("the end of the file", input.word());
    }
    if (meshes > 1) {
      raw.note("the file holds " + meshes + " meshes, which are taken together but not joined");
    }
    addGroups();
    return "COMSOL";
  }

  private List<String> strings(String what) {
    List<String> strings = new ArrayList<>();
    for (int left = input.count(input.integer(), what, 2); left > 0; left--) {
      strings.add(fields.string());
    }
    return strings;
  }

  private void readMesh(String tag) {
    long version = input.integer();
    long axes = input.integer();
    if (axes == 0) {
      return;
    } else if (axes < 0 || axes > 3) {
      throw input.unexpected("a space dimension up to 3", Long.toString(axes));
    }
    meshes++;
    // Later versions put a geometric model first, whose tables the manual gives no lengths for.
    if (version > PLAIN_VERSION) {
      fields.skipTo("number of mesh vertices");
    }
    input.enter("the vertices");
    int vertices = input.count(input.integer(), "vertices", 2 * (int) axes);
    boolean hasLowest = version <= PLAIN_VERSION || fields.nextComment().contains("lowest");
    long lowest = hasLowest ? input.integer() : 0;
    raw.startPart();
    for (int vertex = 0; vertex < vertices; vertex++) {
      raw.addNode(
          lowest + vertex, input.real(), axes > 1 ? input.real() : 0, axes > 2 ? input.real() : 0);
    }
    input.enter("the elements");
    for (int left = input.count(input.integer(), "element types", 2); left > 0; left--) {
      int first = raw.elementCount();
      ComsolType type = readElements();
      // The manual's examples of old versions leave out what COMSOL itself wrote.
      String comment = fields.nextComment();
      boolean parameters =
          comment.isEmpty() ? version < PLAIN_VERSION : comment.contains("parameter");
      if (parameters) {
        input.integer();
        fields.skipRows("parameters");
      }
      readEntities(tag, first, type.shape.dimension, axes);
      if (parameters) {
        fields.skipRows("up/down pairs");
      }
    }
  }

  private ComsolType readElements() {
    String name = fields.string();
    ComsolType type =
        ComsolType.named(name).orElseThrow(() -> input.unexpected("a known element type", name));
    int nodesEach = input.count(input.integer(), "vertices to an element", 2);
    int count = input.count(input.integer(), type.shape.plural, 2);
    for (int element = 0; element < count; element++) {
      long[] nodes = input.integers(nodesEach);
      type.reorder(nodes);
      raw.addElement(element + 1L, type.shape, nodes, nodesEach);
    }
    return type;
  }

  private void readEntities(String tag, int first, int dimension, long axes) {
    long count = input.integer();
    if (count != 0 && count != raw.elementCount() - first) {
      throw input.unexpected("an entity index for each element", Long.toString(count));
    }
    long[] numbers = input.integers((int) count);
    for (int index = 0; index < numbers.length; index++) {
      entities
          .computeIfAbsent(
              new GeometricEntity(tag, dimension, numbers[index]), key -> new IntList())
          .add(first + index);
      // The file counts domains from 1 and all else from 0, but COMSOL shows everything from 1.
      numbers[index] += dimension < axes ? 1 : 0;
    }
    numbersByFirstElement.put(first, numbers);
  }

  private void readSelection() {
    input.integer(); // Its version.
    String label = fields.string();
    String mesh = fields.string();
    long dimension = input.integer();
    IntList members = selections.computeIfAbsent(label, key -> new IntList());
    int count = input.count(input.integer(), "entities", 2);
    for (long index : Arrays.stream(input.integers(count)).distinct().toArray()) {
      members.addAll(
          entities
              .getOrDefault(new GeometricEntity(mesh, dimension, index), new IntList())
              .toArray());
    }
  }

  /** Every file numbers its points and edges, so leaving those out needs no note. */
  private void addGroups() {
    numbersByFirstElement.forEach(
        (first, numbers) -> {
          for (int index = 0; index < numbers.length && isUsable(first); index++) {
            raw.tag(first + index, numbers[index]);
          }
        });
    selections.forEach(
        (label, members) -> {
          if (!label.isEmpty() && Arrays.stream(members.toArray()).anyMatch(this::isUsable)) {
            raw.labels.addSet(label, members, false);
          } else {
            raw.note("the selection " + label + " has neither cells nor sides, and is left out");
          }
        });
  }

  private boolean isUsable(int element) {
    return raw.shape(element).dimension >= raw.dimension() - 1;
  }
}
