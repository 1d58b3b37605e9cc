package subdiff.importer.abaqus;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import subdiff.importer.abaqus.AbaqusScope.Items;
import subdiff.importer.abaqus.AbaqusScope.NamedSet;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.IntList;

/** Reads the node sets, element sets, surfaces and sections of one Abaqus scope. */
final class AbaqusSets {
  private final AbaqusScope scope;
  private final Map<String, AbaqusScope> instances;
  private final RawMesh raw;

  AbaqusSets(AbaqusScope scope, Map<String, AbaqusScope> instances, RawMesh raw) {
    this.scope = scope;
    this.instances = instances;
    this.raw = raw;
  }

  /** Sets may be used above their definition by surfaces, but not by other sets. */
  void read(List<AbaqusBlock> blocks) {
    for (AbaqusBlock block : blocks) {
      if (block.keyword.equals("NSET") && block.has("ELSET")) {
        readNodesOfElements(block);
      } else if (block.keyword.equals("NSET")) {
        readSet(block, owner -> owner.nodes);
      } else if (block.keyword.equals("ELSET")) {
        readSet(block, owner -> owner.elements);
      }
    }
    for (AbaqusBlock block : blocks) {
      if (block.keyword.equals("SURFACE")) {
        readSurface(block);
      }
    }
  }

  /** The elements that a section gives its material. */
  int[] elementsOf(AbaqusBlock section) {
    NamedSet set = scope.elements.sets.get(AbaqusBlock.key(section.get("ELSET")));
    return set == null ? new int[0] : set.members().toArray();
  }

  private void readSet(AbaqusBlock block, Function<AbaqusScope, Items> kind) {
    IntList members = kind.apply(scope).set(block.get(block.keyword));
    AbaqusScope owner = owner(block);
    block.forEachLine(
        input -> {
          if (block.has("GENERATE")) {
            long[] range = input.integers(2);
            long step = input.atLineEnd() ? 1 : Math.max(1, input.integer());
            kind.apply(owner).addRange(members, range[0], range[1], step);
          } else if (Character.isDigit(input.peek())) {
            kind.apply(owner).addTo(members, input.integer());
          } else {
            for (String field : AbaqusBlock.fields(input.line())) {
              members.addAll(resolve(field, owner, kind, block));
            }
          }
        });
  }

  private void readNodesOfElements(AbaqusBlock block) {
    IntList members = scope.nodes.set(block.get("NSET"));
    for (int element : resolve(block.get("ELSET"), owner(block), owner -> owner.elements, block)) {
      for (int corner = 0; corner < raw.shape(element).corners; corner++) {
        members.add(raw.corner(element, corner));
      }
    }
  }

  private void readSurface(AbaqusBlock block) {
    String type = AbaqusBlock.key(block.get("TYPE"));
    String name = block.get("NAME");
    if (block.has("COMBINE") || block.has("CROP") || !type.matches("|ELEMENT|NODE")) {
      raw.note("the surface " + name + " is not a list of faces or nodes, and is left out");
      return;
    }
    IntList members = type.equals("NODE") ? scope.nodes.set(name) : new IntList();
    boolean[] free = {false};
    block.forEachLine(
        input -> {
          raw.readFrom(input);
          List<String> fields = AbaqusBlock.fields(input.line());
          String target = fields.isEmpty() ? "" : fields.get(0);
          if (type.equals("NODE")) {
            members.addAll(resolve(target, scope, owner -> owner.nodes, block));
          } else {
            String face = fields.size() > 1 ? AbaqusBlock.key(fields.get(1)) : "";
            free[0] |= face.isEmpty();
            addFaces(resolve(target, scope, owner -> owner.elements, block), face, members);
          }
        });
    if (!type.equals("NODE")) {
      scope.surfaces.put(AbaqusBlock.key(name), new NamedSet(name, members, free[0]));
    }
  }

  /** No face named means every free one. The two sides of a shell are the element itself. */
  private void addFaces(int[] elements, String face, IntList members) {
    int named = face.matches("(S|E|END)\\d") ? face.charAt(face.length() - 1) - '0' : 0;
    for (int element : elements) {
      ElementShape shape = raw.shape(element);
      if (shape.dimension < raw.dimension()) {
        members.add(element);
        continue;
      }
      int wanted = named;
      if (named > 0 && face.startsWith("S") && scope.shells.get(element)) {
        raw.note("shell faces are numbered as in CalculiX: S1 and S2 are sides, S3 the first edge");
        wanted -= 2;
      }
      int[][] faces = AbaqusType.faces(shape);
      if (wanted > faces.length) {
        raw.note("a surface names " + face + ", a face that " + shape.plural + " do not have");
      }
      for (int number = 1; number <= faces.length; number++) {
        if (number == wanted || face.isEmpty() || face.equals("EDGE")) {
          members.add(raw.addFacet(element, faces[number - 1]));
        }
      }
    }
  }

  /** The members that a number or a set's name stands for, either perhaps after "instance.". */
  private int[] resolve(
      String field, AbaqusScope owner, Function<AbaqusScope, Items> kind, AbaqusBlock block) {
    String key = AbaqusBlock.key(field);
    if (key.matches("\\d{1,18}")) {
      IntList one = new IntList();
      kind.apply(owner).addTo(one, Long.parseLong(key));
      return one.toArray();
    }
    NamedSet set = kind.apply(owner).sets.getOrDefault(key, kind.apply(scope).sets.get(key));
    if (set != null) {
      return set.members().distinct();
    }
    int dot = key.indexOf('.');
    AbaqusScope instance = dot < 0 ? null : instances.get(key.substring(0, dot));
    if (instance == null) {
      throw block.error("the set \"" + field + "\" is not defined; define it above this line");
    }
    return resolve(key.substring(dot + 1), instance, kind, block);
  }

  private AbaqusScope owner(AbaqusBlock block) {
    AbaqusScope owner =
        block.has("INSTANCE") ? instances.get(AbaqusBlock.key(block.get("INSTANCE"))) : scope;
    if (owner == null) {
      throw block.error(
          "the instance " + block.get("INSTANCE") + " is not defined; check its name");
    }
    return owner;
  }
}
