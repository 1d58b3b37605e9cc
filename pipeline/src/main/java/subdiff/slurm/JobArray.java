package subdiff.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** One call of {@code sbatch --wait}. If this process is told to stop, it cancels the array. */
final class JobArray implements AutoCloseable {
  /** What {@code --parsable} prints: the job's number, and its cluster if there are several. */
  private static final Pattern RECEIPT = Pattern.compile("[0-9]+(;\\S+)?");

  private static final int PATIENCE_SECONDS = 20;

  private final Process sbatch;
  private final BufferedReader replies;
  private final Consumer<String> say;
  private final Thread onStop = new Thread(this::interrupt);

  /** Empty if nothing was submitted. */
  private final CompletableFuture<String> receipt = new CompletableFuture<>();

  private boolean cancelled;

  JobArray(List<String> options, Consumer<String> say) {
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable", "--wait"));
    command.addAll(options);
    try {
      this.sbatch = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new SlurmFailure(
          "cannot start Slurm's sbatch; run this on a login node that has it on the path,"
              + " or leave out CLUSTER=slurm to solve on this machine");
    }
    this.replies = sbatch.inputReader(UTF_8);
    this.say = say;
  }

  /** Hands over the script, and returns the job's number. */
  String submit(String script) {
    Runtime.getRuntime().addShutdownHook(onStop);
    List<String> remarks = new ArrayList<>();
    try (OutputStream input = sbatch.getOutputStream()) {
      input.write(script.getBytes(UTF_8));
    } catch (IOException endedEarly) {
      // Its reason is among its replies.
    }
    boolean accepted = readUntilReceipt(remarks::add);
    receipt.complete("");
    if (!accepted) {
      throw new SlurmFailure(
          "sbatch submitted nothing; check SBATCH_FLAGS and JOBS against what it says:\n  "
              + String.join("\n  ", remarks));
    }
    remarks.forEach(say);
    return receipt.join().split(";", -1)[0];
  }

  /** Waits until no task is left, and returns the highest exit status among them. */
  int await() {
    readUntilReceipt(say);
    int status = sbatch.onExit().join().exitValue();
    if (status != 0) {
      // It may be sbatch that was stopped: Ctrl-C can reach it before us.
      cancel();
    }
    return status;
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(onStop);
    } catch (IllegalStateException stopping) {
      // The process ends when the hook does. Shards that we cancelled are no failure to report.
      new CompletableFuture<Void>().join();
    }
    sbatch.destroy();
  }

  private boolean readUntilReceipt(Consumer<String> remarks) {
    try {
      for (String line = replies.readLine(); line != null; line = replies.readLine()) {
        if (RECEIPT.matcher(line).matches() && receipt.complete(line)) {
          return true;
        }
        remarks.accept(line);
      }
    } catch (IOException e) {
      remarks.accept("cannot read from sbatch: " + e.getMessage());
    }
    return false;
  }

  private void interrupt() {
    if (!receipt.completeOnTimeout("", PATIENCE_SECONDS, SECONDS).join().isEmpty()) {
      say.accept("cancelling job " + receipt.join() + "; finished runs are kept");
      cancel();
    }
    sbatch.destroy();
  }

  private synchronized void cancel() {
    if (cancelled) {
      return;
    }
    cancelled = true;
    String[] job = receipt.join().split(";", -1);
    List<String> command = new ArrayList<>(List.of("scancel", "--quiet"));
    if (job.length > 1) {
      command.add("--clusters=" + job[1]);
    }
    command.add(job[0]);
    if (!succeeds(command)) {
      say.accept("warning: scancel failed; if job " + job[0] + " still runs, cancel it yourself");
    }
  }

  private static boolean succeeds(List<String> command) {
    try {
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      return process.waitFor(PATIENCE_SECONDS, SECONDS) && process.exitValue() == 0;
    } catch (IOException | InterruptedException e) {
      return false;
    }
  }
}
