package subdiff.importer.abaqus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import subdiff.core.Labels;
import subdiff.importer.abaqus.AbaqusScope.NamedSet;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.IntList;

/** Reads the mesh of an Abaqus or CalculiX input file, flat or in parts and instances. */
public final class AbaqusReader {
  private static final String GENERATORS = "NGEN|NFILL|NCOPY|NMAP|ELGEN|ELCOPY|IMPORT";

  private final RawMesh raw;
  private final List<AbaqusBlock> model = new ArrayList<>();
  private final Map<String, List<AbaqusBlock>> parts = new LinkedHashMap<>();

  /** Each instance's own blocks, starting with its keyword line. */
  private final List<List<AbaqusBlock>> instanceBlocks = new ArrayList<>();

  private final Map<String, AbaqusScope> instances = new LinkedHashMap<>();
  private final Map<String, NamedSet> materials = new LinkedHashMap<>();

  public AbaqusReader(List<AbaqusBlock> blocks, RawMesh raw) {
    this.raw = raw;
    List<AbaqusBlock> current = model;
    for (AbaqusBlock block : blocks) {
      refuseGenerator(block);
      raw.labels.addEncodingDoubt(block::doubt);
      if (block.keyword.equals("PART")) {
        current = new ArrayList<>();
        parts.put(AbaqusBlock.key(block.get("NAME")), current);
      } else if (block.keyword.equals("INSTANCE")) {
        current = new ArrayList<>();
        instanceBlocks.add(current);
      } else if (block.keyword.matches("END(PART|INSTANCE)")) {
        current = model;
      }
      current.add(block);
    }
  }

  /** Fills the raw mesh and returns the format's name. */
  public String read() {
    for (List<AbaqusBlock> own : instanceBlocks) {
      AbaqusBlock instance = own.get(0);
      List<AbaqusBlock> part = parts.get(AbaqusBlock.key(instance.get("PART")));
      if (part == null) {
        throw instance.error("the part " + instance.get("PART") + " is not defined; include it");
      }
      List<AbaqusBlock> blocks = new ArrayList<>(part);
      blocks.addAll(own);
      addInstance(instance.get("NAME"), blocks, AbaqusPlacement.of(instance));
    }
    if (instanceBlocks.isEmpty()) {
      parts
          .values()
          .forEach(part -> addInstance(part.get(0).get("NAME"), part, AbaqusPlacement.NONE));
    }
    publish(readScope("", model, AbaqusPlacement.NONE));
    return "Abaqus";
  }

  private void addInstance(String name, List<AbaqusBlock> blocks, AbaqusPlacement placement) {
    instances.put(AbaqusBlock.key(name), readScope(name, blocks, placement));
  }

  private AbaqusScope readScope(String name, List<AbaqusBlock> blocks, AbaqusPlacement placement) {
    AbaqusScope scope = new AbaqusScope(name, blocks, placement, raw);
    AbaqusSets sets = new AbaqusSets(scope, instances, raw);
    sets.read(blocks);
    for (AbaqusBlock block : blocks) {
      if (block.keyword.endsWith("SECTION") && block.has("MATERIAL")) {
        String material = block.get("MATERIAL");
        materials
            .computeIfAbsent(
                AbaqusBlock.key(material), key -> new NamedSet(material, new IntList(), false))
            .members()
            .addAll(sets.elementsOf(block));
      }
    }
    for (String parameter : List.of("ELSET", "NSET", "MATERIAL")) {
      noteSpellings(blocks, parameter);
    }
    return scope;
  }

  private void noteSpellings(List<AbaqusBlock> blocks, String parameter) {
    Map<String, String> first = new HashMap<>();
    for (AbaqusBlock block : blocks) {
      boolean defines =
          parameter.equals("MATERIAL") || block.keyword.matches(parameter + "|NODE|ELEMENT");
      String name = Labels.canonical(defines ? block.get(parameter) : "");
      String earlier = first.computeIfAbsent(AbaqusBlock.key(name), key -> name);
      if (!earlier.equals(name)) {
        raw.note(
            "Abaqus ignores letter case and blanks in names, so \""
                + earlier
                + "\" and \""
                + name
                + "\" are one group; if they are two, rename one");
      }
    }
  }

  /** An instance's sets get its name in front only where they would otherwise clash. */
  private void publish(AbaqusScope top) {
    List<AbaqusScope> scopes = new ArrayList<>(instances.values());
    scopes.add(top);
    Set<String> seen = new HashSet<>();
    Set<String> clashing = new HashSet<>();
    for (AbaqusScope scope : scopes) {
      Set<String> keys = new HashSet<>(scope.elements.sets.keySet());
      keys.addAll(scope.nodes.sets.keySet());
      keys.addAll(scope.surfaces.keySet());
      keys.stream().filter(key -> !seen.add(key)).forEach(clashing::add);
    }
    scopes.forEach(scope -> publish(scope, clashing));
    materials.forEach(
        (key, material) -> {
          if (seen.add(key)) {
            raw.labels.addSet(material.name(), material.members(), false);
          }
        });
  }

  private void publish(AbaqusScope scope, Set<String> clashing) {
    List<NamedSet> elementSets = new ArrayList<>(scope.elements.sets.values());
    elementSets.removeIf(set -> servesSurface(set.name(), scope));
    elementSets.addAll(scope.surfaces.values());
    for (NamedSet set : elementSets) {
      raw.labels.addSet(fullName(scope, set, clashing), set.members(), set.outerOnly());
    }
    for (NamedSet set : scope.nodes.sets.values()) {
      raw.labels.addNodeSet(fullName(scope, set, clashing), set.members());
    }
  }

  /** For each face of a surface, Abaqus/CAE makes a set such as _Top_S3, and Cubit Top_S3. */
  private static boolean servesSurface(String name, AbaqusScope scope) {
    String stem = name.replaceFirst("_(S\\d|E\\d|SPOS|SNEG)$", "");
    return !stem.equals(name)
        && (name.startsWith("_") || scope.surfaces.containsKey(AbaqusBlock.key(stem)));
  }

  private static String fullName(AbaqusScope scope, NamedSet set, Set<String> clashing) {
    boolean qualified = !scope.name.isEmpty() && clashing.contains(AbaqusBlock.key(set.name()));
    return qualified ? scope.name + "." + set.name() : set.name();
  }

  private static void refuseGenerator(AbaqusBlock block) {
    if (block.keyword.matches(GENERATORS)) {
      throw block.error(
          "*"
              + block.keyword
              + " is not supported; write the nodes and elements out in full, as"
              + " Abaqus/CAE does when it imports and saves the model");
    }
  }
}
