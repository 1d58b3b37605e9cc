package subdiff.mesh;

/**
 * A named or numbered part of a mesh. Groups may overlap.
 *
 * @param name the name, or empty if the file gave only a number
 * @param tag the number, or {@link #NO_TAG} if the file gave only a name
 * @param members for a region, cell indices in increasing order; for a boundary, the vertices of
 *     its facets, as many to a facet as the mesh has dimensions
 */
public record Group(String name, int tag, int[] members) {
  public static final int NO_TAG = Integer.MIN_VALUE;

  /** The name, or else the number: what a case file calls this group. */
  public String label() {
    return name.isEmpty() ? Integer.toString(tag) : name;
  }
}
