package subdiff.stage;

import java.util.List;
import subdiff.stage.cache.Outputs;
import subdiff.stage.job.Job;
import subdiff.stage.plan.Plan;

/**
 * One step from a case to its results. A stage reads the case and the files of earlier stages, and
 * nothing else. {@link Pipeline} decides when it runs.
 */
public interface Stage {
  /** Its command and its make target. */
  String name();

  /** One line for the help, such as "Generate or import the mesh". */
  String summary();

  /** A file that it always writes, which stands for it in the make rules. */
  String target();

  /**
   * Its part of the case, as lines of the form {@code key = value}. The stage runs again when these
   * lines, those of an earlier stage, or the program change. They hold no folder's name.
   */
  List<String> settings(Job job);

  /** Whether a case has this stage. */
  default boolean appliesTo(Job job) {
    return true;
  }

  /** The sealed HDF5 files that it makes. Each is cached singly. */
  default List<? extends Plan.Item> artifacts(Plan plan) {
    return List.of();
  }

  /** Throws the input errors that can be found before any stage runs. */
  default void check(Job job) {}

  /** Makes the artifacts that are {@link Outputs#isMissing missing}, and all its other files. */
  void run(Job job, Outputs outputs);

  /** What to print on standard output once its files are up to date, whether or not it ran. */
  default String result(Job job) {
    return "";
  }
}
