package subdiff.importer.exodus;

import java.util.Arrays;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.IntList;
import subdiff.text.Excerpts;

/** A block of elements of one type, and where they are among those of the raw mesh. */
record ExodusBlock(ExodusArrays.Entity entity, ExodusType type, int first, int count) {
  /** Adds the block's elements to the raw mesh. */
  static ExodusBlock read(ExodusArrays arrays, ExodusArrays.Entity entity, int axes) {
    RawMesh raw = arrays.raw();
    String variable = "connect" + entity.suffix();
    if (!arrays.file().has(variable) && arrays.file().has("facconn" + entity.suffix())) {
      raw.requireSupported(ElementShape.POLYHEDRON);
    }
    int count = arrays.count("num_el_in_blk" + entity.suffix());
    int nodesEach = arrays.count("num_nod_per_el" + entity.suffix());
    String name = arrays.file().has(variable) ? arrays.file().attribute(variable, "elem_type") : "";
    ExodusType type =
        ExodusType.of(name, nodesEach, axes)
            .orElseThrow(
                () ->
                    raw.error(
                        "block "
                            + entity.label()
                            + " has the unknown element type \""
                            + Excerpts.masked(name)
                            + "\"; export it with a standard type, such as HEX8 or TETRA4"));
    raw.requireSupported(type.shape);
    // For polygons, the dimension counts the nodes of the whole block.
    boolean polygons = type == ExodusType.NSIDED;
    double[] nodes = arrays.integers(variable, polygons ? nodesEach : (long) count * nodesEach);
    double[] sizes =
        polygons ? arrays.integers("ebepecnt" + entity.suffix(), count) : new double[0];
    if (polygons
        && !(Arrays.stream(sizes).allMatch(size -> size > 0)
            && Arrays.stream(sizes).sum() == nodesEach)) {
      throw raw.error(
          "the polygons of block "
              + entity.label()
              + " do not have the nodes that it declares; export the mesh again");
    }
    int first = raw.elementCount();
    for (int index = 0, next = 0; index < count; index++) {
      long[] own = new long[polygons ? (int) sizes[index] : nodesEach];
      for (int node = 0; node < own.length; node++) {
        own[node] = (long) nodes[next++];
      }
      add(raw, polygons ? ElementShape.polygon(own.length) : type.shape, own);
    }
    return new ExodusBlock(entity, type, first, count);
  }

  /** TRI4 and QUAD5 have one node past their corners, at the centre. */
  private static void add(RawMesh raw, ElementShape shape, long[] nodes) {
    boolean centred = shape.corners > 2 && nodes.length == shape.corners + 1;
    if (centred) {
      raw.markHigherOrder();
    }
    raw.addElement(raw.elementCount() + 1L, shape, nodes, centred ? shape.corners : nodes.length);
  }

  IntList elements() {
    IntList elements = new IntList();
    for (int element = first; element < first + count; element++) {
      elements.add(element);
    }
    return elements;
  }
}
