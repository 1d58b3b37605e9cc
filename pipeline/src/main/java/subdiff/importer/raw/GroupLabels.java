package subdiff.importer.raw;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import subdiff.core.Labels;
import subdiff.importer.scan.Capacity;
import subdiff.importer.scan.IntList;
import subdiff.mesh.Group;

/** The ways in which a file marks its elements and nodes. */
public final class GroupLabels {
  /** The dimension of a named set, which may mix elements of every kind. */
  public static final int ANY_DIMENSION = -1;

  /**
   * A group as the file has it.
   *
   * @param members indices of elements, or of nodes in a node set
   * @param outerOnly whether facets between two cells are left out
   */
  public record Label(int dimension, String name, int tag, IntList members, boolean outerOnly) {
    public Group group(int[] meshMembers) {
      return new Group(name, tag, meshMembers);
    }

    public String label() {
      return group(new int[0]).label();
    }
  }

  private final Map<Long, IntList> numbered = new TreeMap<>();
  private final Map<Long, String> names = new TreeMap<>();
  private final List<Label> sets = new ArrayList<>();
  private final List<Label> nodeSets = new ArrayList<>();
  private final IntList nodeMarkers = new IntList();
  private final List<Supplier<Optional<String>>> encodingDoubts = new ArrayList<>();
  private boolean foreignNames;
  private long latestKey = Long.MIN_VALUE;
  private IntList latest = new IntList();

  /** The elements of the group with this dimension and number, to be added to. */
  public IntList numbered(int dimension, int tag) {
    if (key(dimension, tag) != latestKey) {
      latestKey = key(dimension, tag);
      latest = numbered.computeIfAbsent(latestKey, key -> newMembers());
    }
    return latest;
  }

  public void name(int dimension, int tag, String name) {
    names.put(key(dimension, tag), enter(name));
  }

  public void addSet(String name, IntList elements, boolean outerOnly) {
    sets.add(new Label(ANY_DIMENSION, enter(name), Group.NO_TAG, elements, outerOnly));
  }

  /** Adds an empty group with the name and number of another, and returns its elements. */
  public IntList add(Group like) {
    IntList elements = new IntList();
    sets.add(new Label(ANY_DIMENSION, enter(like.name()), like.tag(), elements, false));
    return elements;
  }

  /** Adds a set of nodes, which stands for the outer facets that it covers. */
  public void addNodeSet(String name, IntList nodes) {
    nodeSets.add(new Label(0, enter(name), Group.NO_TAG, nodes, true));
  }

  /** A boundary number for each node, 0 inside. They count only where no facet has a group. */
  public IntList nodeMarkers() {
    return nodeMarkers;
  }

  public List<Label> nodeSets() {
    return nodeSets;
  }

  /** The numbered groups in order, then the named sets. Formats give 0 to unmarked inner facets. */
  public List<Label> elementGroups() {
    List<Label> groups = new ArrayList<>();
    numbered.forEach(
        (key, members) -> {
          int tag = (int) (key + Integer.MIN_VALUE);
          String name = names.getOrDefault(key, names.getOrDefault(key(ANY_DIMENSION, tag), ""));
          groups.add(new Label((int) (key >> 32), name, tag, members, tag == 0));
        });
    groups.addAll(sets);
    return groups;
  }

  /** Names that were declared for groups without any element. */
  public List<String> unusedNames() {
    return names.entrySet().stream()
        .filter(entry -> entry.getKey() >= 0 && !numbered.containsKey(entry.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** Enters the warning that a file will give, once read, if its code page had to be guessed. */
  public void addEncodingDoubt(Supplier<Optional<String>> doubt) {
    encodingDoubts.add(doubt);
  }

  /** The guesses of code pages, unless they touch only comments and the like. */
  public List<String> doubts() {
    return foreignNames
        ? encodingDoubts.stream().flatMap(doubt -> doubt.get().stream()).toList()
        : List.of();
  }

  private String enter(String name) {
    foreignNames |= !Labels.isAscii(name);
    return Labels.canonical(name);
  }

  private static IntList newMembers() {
    Capacity.require(1000);
    return new IntList();
  }

  private static long key(int dimension, int tag) {
    return ((long) dimension << 32) + ((long) tag - Integer.MIN_VALUE);
  }
}
