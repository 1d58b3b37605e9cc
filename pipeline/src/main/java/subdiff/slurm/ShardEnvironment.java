package subdiff.slurm;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The variables by which the launcher finds and sets up Java. Under {@code --export=NONE}, which
 * many sites make the default, Slurm does not hand them on, so the shards' script sets them.
 */
final class ShardEnvironment {
  private static final List<String> NEEDED =
      List.of(
          ("PATH LD_LIBRARY_PATH JAVA_HOME LANG LC_ALL LC_CTYPE SUBDIFF_HEAP SUBDIFF_JAVA_OPTIONS"
                  + " SUBDIFF_CHECKPOINT_SECONDS SUBDIFF_TRACE")
              .split(" "));

  private ShardEnvironment() {}

  /** Shell lines that make them as they are here, but for those that the user gives to sbatch. */
  static String lines(Map<String, String> here, SbatchFlags flags) {
    if (flags.words().stream().anyMatch(word -> word.startsWith("--export-"))) {
      return "";
    }
    List<String> exports =
        Stream.concat(flags.words().stream(), Stream.of(here.getOrDefault("SBATCH_EXPORT", "")))
            .map(word -> "," + word.replaceFirst("^--export=", ""))
            .toList();
    StringBuilder lines = new StringBuilder();
    for (String name : NEEDED) {
      if (exports.stream().noneMatch(list -> list.contains("," + name + "="))) {
        String value = here.get(name);
        // Slurm then loads the login profile, which may name another Java.
        lines.append(
            value == null ? "unset " + name : "export " + name + "=" + ShardScript.quote(value));
        lines.append('\n');
      }
    }
    return lines.toString();
  }
}
