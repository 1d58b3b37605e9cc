package subdiff.importer.abaqus;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.Numbering;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.IntList;

/** The nodes, elements and sets of one instance, or of the model outside all instances. */
final class AbaqusScope {
  /** A set under the name that it was first given. */
  record NamedSet(String name, IntList members, boolean outerOnly) {}

  /** The numbers and sets of either nodes or elements. */
  static final class Items {
    final Numbering numbers;
    final int first;
    final Map<String, NamedSet> sets = new LinkedHashMap<>();

    Items(Numbering numbers, int first) {
      this.numbers = numbers;
      this.first = first;
    }

    /** The members of a set, which starts empty. */
    IntList set(String name) {
      return sets.computeIfAbsent(
              AbaqusBlock.key(name), key -> new NamedSet(name, new IntList(), false))
          .members();
    }

    /** Adds an item by its number. As in Abaqus, one that does not exist is passed over. */
    void addTo(IntList members, long number) {
      int index = numbers.indexOf(number);
      if (index >= 0) {
        members.add(first + index);
      }
    }

    void addRange(IntList members, long start, long end, long step) {
      if ((end - start) / step < numbers.size()) {
        for (long number = start; number <= end; number += step) {
          addTo(members, number);
        }
        return;
      }
      for (int index = 0; index < numbers.size(); index++) {
        long number = numbers.numberAt(index);
        if (number >= start && number <= end && (number - start) % step == 0) {
          members.add(first + index);
        }
      }
    }
  }

  final String name;
  final Items nodes;
  final Items elements;
  final Map<String, NamedSet> surfaces = new LinkedHashMap<>();

  /** Which of the raw mesh's elements are this scope's shells. */
  final BitSet shells = new BitSet();

  private final RawMesh raw;

  /** Reads the nodes and elements among the blocks. */
  AbaqusScope(String name, List<AbaqusBlock> blocks, AbaqusPlacement placement, RawMesh raw) {
    this.name = name;
    this.raw = raw;
    this.nodes = new Items(raw.startPart(), raw.nodeCount());
    this.elements = new Items(new Numbering(), raw.elementCount());
    AbaqusSystem system = AbaqusSystem.GLOBAL;
    for (AbaqusBlock block : blocks) {
      if (block.keyword.equals("SYSTEM")) {
        system = AbaqusSystem.of(block);
      } else if (block.keyword.equals("NODE")) {
        readNodes(block, system, placement);
      }
    }
    for (AbaqusBlock block : blocks) {
      if (block.keyword.equals("ELEMENT")) {
        readElements(block);
      }
    }
  }

  private void readNodes(AbaqusBlock block, AbaqusSystem system, AbaqusPlacement placement) {
    if (block.has("SYSTEM") && !AbaqusBlock.key(block.get("SYSTEM")).equals("R")) {
      throw block.error("only Cartesian nodes are supported; write them without SYSTEM");
    }
    IntList set = block.has("NSET") ? nodes.set(block.get("NSET")) : new IntList();
    block.forEachLine(
        input -> {
          raw.readFrom(input);
          int start = input.position();
          long number = input.integer();
          double[] point = placement.apply(system.toGlobal(AbaqusPlacement.readFields(input, 3)));
          int end = input.position();
          input.seek(start);
          raw.addNode(number, point[0], point[1], point[2]);
          input.seek(end);
          nodes.addTo(set, number);
        });
  }

  private void readElements(AbaqusBlock block) {
    String typeName = AbaqusBlock.key(block.get("TYPE"));
    IntList set = block.has("ELSET") ? elements.set(block.get("ELSET")) : new IntList();
    if (AbaqusType.isDiscrete(typeName)) {
      raw.note("elements of type " + typeName + " are left out");
      return;
    }
    AbaqusType type = AbaqusType.of(typeName, block);
    if (type.axisymmetric()) {
      raw.note(
          "axisymmetric elements are read as plane ones, unless [mesh] has coordinates ="
              + " \"cylindrical\"");
    }
    int first = raw.elementCount();
    boolean orientable = typeName.matches("(B|PIPE)3.*");
    block.forEachLine(input -> set.add(readElement(input, type, orientable)));
    shells.set(first, raw.elementCount(), typeName.matches("S\\d.*"));
  }

  /** A beam in space may have one more node, which only turns its cross-section. */
  private int readElement(ByteScanner input, AbaqusType type, boolean orientable) {
    raw.readFrom(input);

    long number = input.integer();
    long[] corners = input.integers(type.nodes());
    if (orientable && !input.atLineEnd()) {
      input.integer();
    }
    if (!input.atLineEnd()) {
      throw input.unexpected(type.nodes() + " nodes to an element", input.word());
    }
    if (elements.numbers.indexOf(number) >= 0) {
      throw input.error("element " + number + " is defined twice; renumber the elements");
    }
    if (type.shape() == ElementShape.SEGMENT && type.nodes() == 3) {
      putFarEndSecond(corners, number);
    }
    elements.numbers.add(number);
    return raw.addElement(number, type.shape(), corners, corners.length);
  }

  // Abaqus lists the middle node second, and meshio lists it last.
  private void putFarEndSecond(long[] line, long number) {
    double excess = 0;
    for (int axis = 0; axis < 3; axis++) {
      double start = raw.coordinate(raw.nodeIndex(line[0], number), axis);
      excess += Math.pow(raw.coordinate(raw.nodeIndex(line[2], number), axis) - start, 2);
      excess -= Math.pow(raw.coordinate(raw.nodeIndex(line[1], number), axis) - start, 2);
    }
    line[1] = excess > 0 ? line[2] : line[1];
  }
}
