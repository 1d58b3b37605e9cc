package subdiff.command;

import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;
import subdiff.stage.Console;
import subdiff.stage.Pipeline;
import subdiff.stage.Stage;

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
    return options;
  }

  @Override
  public void run(CommandLine line, Console console) {
    console.out().print(new Pipeline(CaseOptions.job(line, console)).runOne(stage));
  }

  private boolean hasShards() {
    return name().equals("solve");
  }
}
