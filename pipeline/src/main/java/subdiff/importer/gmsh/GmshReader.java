package subdiff.importer.gmsh;

import java.nio.ByteOrder;
import java.util.Locale;
import subdiff.importer.raw.GroupLabels;
import subdiff.importer.raw.Omission;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;

/** Reads Gmsh's MSH format: the sections of every version, and the bodies of versions 1 and 2. */
final class GmshReader {
  private final ByteScanner input;
  private final RawMesh raw;
  private final GmshPartitions partitions = new GmshPartitions();
  private GmshFields fields;

  private boolean partitionsOnly;
  private String version = "1";

  GmshReader(ByteScanner input, RawMesh raw) {
    this.input = input;
    this.raw = raw;
    this.fields = new GmshFields(input, raw, false, 8);
  }

  /** Reads no further than it takes to tell which partitions a file holds. */
  static GmshPartitions partitionsOf(ByteScanner input) {
    GmshReader reader = new GmshReader(input, new RawMesh(input.name()));
    reader.partitionsOnly = true;
    reader.read();
    return reader.partitions;
  }

  /** Fills the raw mesh and returns the format's name. */
  String read() {
    raw.readFrom(input);
    while (input.accept("$Comments")) {
      skipSection("$Comments");
    }
    if (input.accept("$MeshFormat")) {
      readFormat();
    }
    Gmsh4Sections blocks = new Gmsh4Sections(fields, version.startsWith("4.1"), partitions);
    while (input.hasWord()) {
      String section = input.word();
      input.skipLine();
      input.enter(section);
      if (partitionsOnly && version.startsWith("4") && section.equals("$Nodes")) {
        break;
      }
      if (version.startsWith("4") && blocks.read(section)) {
        input.expect("$End" + section.substring(1));
      } else if (section.startsWith("$")) {
        readSection(section);
      }
    }
    raw.setOmission(omission(blocks.modelDimension()));
    return "Gmsh " + version + (fields.binary ? " binary" : "");
  }

  GmshPartitions partitions() {
    return partitions;
  }

  /**
   * Before version 4 there is no geometry to go by, but Gmsh saves only groups if there are any.
   */
  private Omission omission(int modelDimension) {
    if (modelDimension > raw.dimension()) {
      return Omission.EVIDENT;
    }
    return version.startsWith("4") || raw.labels.elementGroups().isEmpty()
        ? Omission.POSSIBLE
        : Omission.LIKELY;
  }

  private void readFormat() {
    input.enter("$MeshFormat");
    version = input.word();
    if (!version.matches("[12](\\.\\d*)?|4(\\.[01]0*)?")) {
      throw input.unexpected("MSH version 2.2 or 4.1 (gmsh -format msh41)", version);
    }
    boolean binary = input.integer() != 0;
    long sizeBytes = input.integer();
    if (binary) {
      if (sizeBytes != 8 && (sizeBytes != 4 || !version.startsWith("4"))) {
        throw input.unexpected("a data size of 8", Long.toString(sizeBytes));
      }
      input.skipLine();
      input.binary(input.peek() == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      if (input.binaryInteger(4) != 1) {
        throw input.error("the binary data is damaged; copy the file again, in binary mode");
      }
    }
    fields = new GmshFields(input, raw, binary, (int) sizeBytes);
    input.expect("$EndMeshFormat");
  }

  private void readSection(String section) {
    switch (section.toUpperCase(Locale.ROOT)) {
      case "$PHYSICALNAMES" -> readNames();
      case "$NODES", "$NOD" -> readNodes(false);
      case "$PARAMETRICNODES" -> readNodes(true);
      case "$ELEMENTS" -> {
        if (!readElements()) {
          input.seek(input.position() + input.remaining());
          return;
        }
      }
      case "$ELM" -> readFirstVersionElements();
      default -> {
        skipSection(section);
        return;
      }
    }
    input.expect("$End" + section.substring(1));
  }

  private void skipSection(String section) {
    if (section.equals("$Periodic")) {
      raw.note("periodic links are ignored: the linked sides are ordinary boundaries");
    }
    if (!section.startsWith("$End") && !input.skipPast("$End" + section.substring(1))) {
      throw input.endsEarly();
    }
  }

  private void readNames() {
    int count = input.count(input.integer(), "names", 2);
    for (int index = 0; index < count; index++) {
      long first = input.integer();
      boolean hasDimension = input.hasWord() && input.peek() != '"';
      int tag = raw.checkedTag(Math.abs(hasDimension ? input.integer() : first));
      String name = input.line().replaceAll("^\"|\"$", "");
      raw.labels.name(hasDimension ? (int) first : GroupLabels.ANY_DIMENSION, tag, name);
    }
  }

  private void readNodes(boolean parametric) {
    int count = textCount("nodes");
    for (int node = 0; node < count; node++) {
      fields.readNode(fields.integer());
      if (parametric) {
        int dimension = fields.dimension();
        fields.integer();
        fields.skipReals(dimension % 3);
      }
    }
  }

  /** False if it has stopped early, at an element that shows the mesh not to be partitioned. */
  private boolean readElements() {
    int left = textCount("elements");
    while (left > 0) {
      long number = fields.binary ? 0 : fields.integer();
      GmshTypes.ElementType type = GmshTypes.of(fields.integer(), input);
      int count = fields.binary ? input.count(fields.integer(), "elements", 8) : 1;
      int tags = input.count(fields.integer(), "tags", 2);
      for (int index = 0; index < count; index++) {
        readElement(fields.binary ? fields.integer() : number, type, tags);
      }
      left -= count;
      if (partitionsOnly && partitions.least() == 0 && type.shape().dimension > 0) {
        return false;
      }
    }
    return true;
  }

  private void readElement(long number, GmshTypes.ElementType type, int tags) {
    long physical = 0;
    boolean partitioned = false;
    // The tags: group, entity, number of partitions, owner, and the ghost partitions, negated.
    for (int index = 0; index < tags; index++) {
      long tag = fields.integer();
      if (index == 0) {
        physical = tag;
      } else if (index == 2) {
        partitioned = tag == tags - 3;
      } else if (partitioned && index == 3 && tag > 0) {
        partitions.hold(type.shape().dimension, tag);
      } else if (partitioned && tag < 0) {
        partitions.name(-tag);
      }
    }
    fields.tag(fields.readElement(number, type, false), physical);
  }

  private void readFirstVersionElements() {
    int count = textCount("elements");
    for (int index = 0; index < count; index++) {
      readElement(fields.integer(), GmshTypes.of(fields.integer(), input), 3);
    }
  }

  private int textCount(String what) {
    int count = input.count(input.integer(), what, 2);
    input.skipLine();
    return count;
  }
}
