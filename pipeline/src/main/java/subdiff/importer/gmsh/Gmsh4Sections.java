package subdiff.importer.gmsh;

import java.util.HashMap;
import java.util.Map;
import subdiff.importer.scan.IntList;
import subdiff.importer.scan.LongList;

/** Reads the sections of MSH 4.0 and 4.1, in which elements get their groups from entities. */
final class Gmsh4Sections {
  private static final int[] NO_GROUPS = {};

  private final GmshFields fields;
  private final boolean latest;
  private final GmshPartitions partitions;
  private final Map<Long, int[]> groupsByEntity = new HashMap<>();
  private int modelDimension;

  /** {@code latest} tells version 4.1 from 4.0. */
  Gmsh4Sections(GmshFields fields, boolean latest, GmshPartitions partitions) {
    this.fields = fields;
    this.partitions = partitions;
    this.latest = latest;
  }

  /** Reads a section's body; false if it is not one of these. */
  boolean read(String section) {
    switch (section) {
      case "$Entities" -> readEntities(false);
      case "$PartitionedEntities" -> readPartitionedEntities();
      case "$Nodes" -> readBlocks("nodes", this::readNodeBlock);
      case "$Elements" -> readBlocks("elements", this::readElementBlock);
      default -> {
        return false;
      }
    }
    return true;
  }

  /** The highest dimension in the geometry, whether or not its elements were saved. */
  int modelDimension() {
    return modelDimension;
  }

  private void readPartitionedEntities() {
    partitions.declare(fields.size());
    int ghosts = fields.count("ghost entities");
    skipIntegers(2L * ghosts);
    readEntities(true);
  }

  private void readEntities(boolean partitioned) {
    int[] counts = new int[4];
    for (int dimension = 0; dimension < 4; dimension++) {
      counts[dimension] = fields.count("entities");
    }
    for (int dimension = 0; dimension < 4; dimension++) {
      for (int entity = 0; entity < counts[dimension]; entity++) {
        readEntity(dimension, partitioned);
        modelDimension = Math.max(modelDimension, dimension);
      }
    }
  }

  private void readEntity(int dimension, boolean partitioned) {
    long tag = fields.integer();
    int parentDimension = dimension;
    if (partitioned) {
      parentDimension = (int) fields.integer();
      fields.integer();
      int owners = fields.count("partitions");
      for (int owner = 0; owner < owners; owner++) {
        long partition = fields.integer();
        if (owners == 1) {
          partitions.hold(dimension, partition);
        }
      }
    }
    fields.skipReals(dimension == 0 && latest ? 3 : 6);
    IntList groups = new IntList();
    for (int left = fields.count("physical tags"); left > 0; left--) {
      groups.add(fields.raw.checkedTag(fields.integer()));
    }
    if (dimension > 0) {
      skipIntegers(fields.count("bounding entities"));
    }
    // A seam between partitions carries the groups of the higher entity that it cuts.
    groupsByEntity.put(
        4 * tag + dimension, parentDimension == dimension ? groups.distinct() : NO_GROUPS);
  }

  private void readBlocks(String what, Runnable readBlock) {
    long blocks = fields.size();
    fields.count(what);
    if (latest) {
      fields.size();
      fields.size();
    }
    for (int left = fields.input.count(blocks, "blocks", 2); left > 0; left--) {
      readBlock.run();
    }
  }

  private void readNodeBlock() {
    int dimension = (int) (entity() & 3);
    int parameters = fields.integer() == 0 ? 0 : dimension;
    int count = fields.count("nodes");
    LongList numbers = new LongList();
    for (int node = 0; node < count && latest; node++) {
      numbers.add(fields.size());
    }
    for (int node = 0; node < count; node++) {
      fields.readNode(latest ? numbers.get(node) : fields.integer());
      fields.skipReals(parameters);
    }
  }

  private void readElementBlock() {
    int[] groups = groupsByEntity.getOrDefault(entity(), NO_GROUPS);
    GmshTypes.ElementType type = GmshTypes.of(fields.integer(), fields.input);
    for (int left = fields.count("elements"); left > 0; left--) {
      int element = fields.readElement(fields.number(latest), type, latest);
      for (int group : groups) {
        fields.tag(element, group);
      }
    }
  }

  /** The entity of a block, as four times its tag plus its dimension. */
  private long entity() {
    return latest
        ? fields.dimension() + 4 * fields.integer()
        : 4 * fields.integer() + fields.dimension();
  }

  private void skipIntegers(long count) {
    for (long index = 0; index < count; index++) {
      fields.integer();
    }
  }
}
