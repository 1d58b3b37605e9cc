package subdiff.command;

import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;
import subdiff.console.Console;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.stage.Pipeline;
import subdiff.stage.Stage;
import subdiff.stage.job.Job;
import subdiff.stage.shard.ShardRunner;

/** {@code subdiff mesh} and its like: one stage, from the files of the earlier ones. */
record StageCommand(Stage stage) implements Command {
  @Override
  public String name() {
    return stage.name();
  }

  @Override
  public String operands() {
    return "CASE";
  }

  @Override
  public String summary() {
    return stage.summary();
  }

  @Override
  public List<String> examples() {
    String start = "subdiff " + name() + " well.toml";
    String other = hasShards() ? " --shard 2/8" : " --set mesh.refine=2";
    return List.of(start, start + " --results /scratch/wells" + other);
  }

  @Override
  public Options options() {
    Options options = CaseOptions.all();
    if (hasShards()) {
      options.addOption(
          CaseOptions.valued("shard", "I/N", "Compute only share I of N; I counts from 1"));
    }
    if (name().equals("fit")) {
      options.addOption(null, "if-any", false, "Say nothing if the case has no [fit]");
    }
    return options;
  }

  @Override
  public void run(CommandLine line, Console console) {
    if (!line.hasOption("shard")) {
      Job job = CaseOptions.job(line, console);
      if (!stage.appliesTo(job) && !line.hasOption("if-any")) {
        job.say("there is nothing to fit; add a table [fit.curve.NAME] with a file and a model");
      }
      console.out().print(new Pipeline(job).runOne(stage));
      return;
    }
    String shard = CaseOptions.last(line, "shard", "");
    int slash = shard.indexOf('/');
    if (slash < 0) {
      throw new InputException("--shard is '" + shard + "', but must have the form I/N, as in 2/8");
    }
    int count = CaseOptions.count("N in --shard I/N", shard.substring(slash + 1), Limits.RUNS);
    int number = CaseOptions.count("I in --shard I/N", shard.substring(0, slash), count);
    new ShardRunner(CaseOptions.job(line, console), count).run(number);
  }

  private boolean hasShards() {
    return name().equals("solve");
  }
}
