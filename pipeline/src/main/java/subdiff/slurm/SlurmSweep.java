package subdiff.slurm;

import java.util.ArrayList;
import java.util.List;
import subdiff.artifact.Program;
import subdiff.core.InputException;
import subdiff.stage.Pipeline;
import subdiff.stage.Stage;
import subdiff.stage.job.Job;
import subdiff.stage.shard.ShardRunner;

/**
 * Brings a case up to date as far as its solve stage, with the runs computed on Slurm.
 *
 * @param shards how many shares the sweep is divided into
 * @param arguments for {@code subdiff solve}, which make it read the same job
 */
public record SlurmSweep(Job job, int shards, SbatchFlags flags, List<String> arguments) {
  private static final Stage SOLVE = Pipeline.stage("solve");
  private static final int WRONG_INPUT = 2;

  /** Returns what the solve stage has to show. */
  public String run() {
    Pipeline pipeline = new Pipeline(job);
    for (Stage earlier : Pipeline.STAGES.subList(0, Pipeline.STAGES.indexOf(SOLVE))) {
      pipeline.runOne(earlier);
    }
    List<Integer> wanted = unfinished();
    if (!wanted.isEmpty()) {
      int status = submit(wanted);
      // The files decide, for a task that is cancelled in the queue has the status 0.
      List<Integer> failed = unfinished();
      if (!failed.isEmpty()) {
        String message = failure(failed);
        throw status == WRONG_INPUT ? new InputException(message) : new SlurmFailure(message);
      }
    }
    return pipeline.runOne(SOLVE);
  }

  /** Increasing numbers as sbatch takes them, such as {@code 1-3,5}. */
  static String ranges(List<Integer> numbers) {
    List<String> ranges = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= numbers.size(); end++) {
      if (end == numbers.size() || numbers.get(end) != numbers.get(end - 1) + 1) {
        ranges.add(numbers.get(start) + (end - start > 1 ? "-" + numbers.get(end - 1) : ""));
        start = end;
      }
    }
    return String.join(",", ranges);
  }

  // Preparing checks the input, waits for shards that are still ending, and clears their drafts.
  private List<Integer> unfinished() {
    new Pipeline(job).prepare(SOLVE);
    return new ShardRunner(job, shards).unfinished();
  }

  private int submit(List<Integer> wanted) {
    ShardLogs logs = new ShardLogs(job);
    List<String> options = new ArrayList<>(logs.sbatchOptions());
    options.add("--array=" + ranges(wanted));
    options.add("--job-name=subdiff-" + job.definition().stem());
    options.addAll(flags.words());
    try (JobArray array = new JobArray(options, job::say)) {
      logs.start(wanted);
      String environment = ShardEnvironment.lines(System.getenv(), flags);
      String number =
          array.submit(ShardScript.text(Program.launcher(), shards, arguments, environment));
      job.say("solve: waiting for Slurm job " + number + ", " + name(wanted));
      return array.await();
    }
  }

  private String failure(List<Integer> failed) {
    return job.definition().file()
        + ": "
        + name(failed)
        + " failed or "
        + (failed.size() > 1 ? "were" : "was")
        + " cancelled. Finished runs are kept, and the same command submits only what is missing."
        + new ShardLogs(job).describe(failed);
  }

  private String name(List<Integer> numbers) {
    return (numbers.size() > 1 ? "shards " : "shard ") + ranges(numbers) + " of " + shards;
  }
}
