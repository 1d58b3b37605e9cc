package subdiff.report.picture;

import java.nio.IntBuffer;
import java.util.List;
import java.util.Map;

/**
 * What a picture of a mesh marks. Where parts overlap, the later one shows.
 *
 * @param regions with cells as members
 * @param boundaries with the vertices of facets as members
 * @param plainFacets the vertices of the outer facets that are drawn without a colour, beneath the
 *     rest
 */
public record Markings(
    List<Marked> regions,
    List<Marked> boundaries,
    int[] plainFacets,
    Map<String, double[]> probes) {
  /** Cells or facets, and what the legend calls them. */
  public record Marked(String label, int[] members) {}

  /** The plain facets, and then those of each boundary. */
  public int[] facets() {
    IntBuffer all =
        IntBuffer.allocate(
            plainFacets.length + boundaries.stream().mapToInt(part -> part.members().length).sum());
    all.put(plainFacets);
    boundaries.forEach(part -> all.put(part.members()));
    return all.array();
  }

  /** For each cell, one more than the index of the region that shows there; 0 for none. */
  int[] regionOfCells(int cellCount) {
    int[] regionOf = new int[cellCount];
    for (int region = 0; region < regions.size(); region++) {
      for (int cell : regions.get(region).members()) {
        regionOf[cell] = region + 1;
      }
    }
    return regionOf;
  }
}
