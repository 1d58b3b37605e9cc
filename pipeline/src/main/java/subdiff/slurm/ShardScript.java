package subdiff.slurm;

import java.nio.file.Path;
import java.util.List;

/** The shell script that each task of the array runs. */
final class ShardScript {
  // Of two --threads the later holds, so the user's own count wins over the allocation's.
  private static final String TEMPLATE =
      """
      #!/bin/sh
      echo "Job ${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID on $SLURMD_NODENAME"
      %scd %s || exit 1
      exec %s solve --shard="$SLURM_ARRAY_TASK_ID/%s" --threads="${SLURM_CPUS_ON_NODE:-1}"%s
      """;

  private ShardScript() {}

  /** Runs {@code launcher solve} on one of {@code shards}, from the folder that we run in. */
  static String text(Path launcher, int shards, List<String> arguments, String environment) {
    StringBuilder rest = new StringBuilder();
    for (String argument : arguments) {
      rest.append(' ').append(quote(argument));
    }
    String here = Path.of("").toAbsolutePath().toString();
    return TEMPLATE.formatted(
        environment, quote(here), quote(launcher.toAbsolutePath().toString()), shards, rest);
  }

  static String quote(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
