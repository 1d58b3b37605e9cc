package subdiff.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/**
 * Feeds damaged meshes, series and formulas to their readers: {@code Fuzz [seconds] [seed]}. It
 * stops with status 1 at the first input that gives neither a valid result nor a clear error, and
 * leaves that input on disk.
 */
public final class Fuzz {
  private static final int SECONDS_PER_INPUT = 10;

  private Fuzz() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    long seconds = arguments.length > 0 ? Long.parseLong(arguments[0]) : 60;
    long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
    Path folder = Files.createTempDirectory("subdiff-fuzz");
    List<Target> targets = new ArrayList<>(Targets.meshes(folder));
    targets.addAll(Targets.series(folder));
    targets.addAll(FormulaTargets.all(folder));
    ExecutorService worker = Executors.newSingleThreadExecutor();
    Random random = new Random(seed);
    long start = System.nanoTime();
    int inputs = 0;
    for (; System.nanoTime() - start < TimeUnit.SECONDS.toNanos(seconds); inputs++) {
      attempt(targets.get(inputs % targets.size()), random.nextLong(), worker);
    }
    worker.shutdown();
    delete(folder);
    System.out.println(
        inputs + " inputs from seed " + seed + " each gave a result or a clear error");
  }

  private static void attempt(Target target, long seed, ExecutorService worker)
      throws InterruptedException {
    try {
      worker
          .submit(
              () -> {
                target.attempt(seed);
                return target;
              })
          .get(SECONDS_PER_INPUT, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException failure) {
      failure.printStackTrace();
      System.err.println("The input that failed is " + target.file());
      System.exit(1);
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
