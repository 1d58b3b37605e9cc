package subdiff.artifact;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Everything that an HDF5 artifact is made from. Equal origins give equal bytes.
 *
 * @param kind "mesh", "system", "solution" or "checkpoint"
 * @param settings the part of the case that matters to it, as lines of text
 * @param inputs the fingerprints of the files that it is made from, by role, such as "mesh"
 * @param fingerprint of all that and of the program
 */
public record Origin(
    String kind, String settings, SortedMap<String, String> inputs, String fingerprint) {

  public static Origin of(String kind, String settings, Map<String, String> inputs) {
    SortedMap<String, String> sorted = new TreeMap<>(inputs);
    List<String> lines = new ArrayList<>(List.of(Program.identity(), kind, settings));
    for (Map.Entry<String, String> input : sorted.entrySet()) {
      lines.add(input.getKey() + " " + input.getValue());
    }
    return new Origin(kind, settings, sorted, Fingerprint.of(String.join("\n", lines)));
  }
}
