package subdiff.stage.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import subdiff.artifact.MeshFile;
import subdiff.artifact.ProbesFile;
import subdiff.artifact.Xdmf;
import subdiff.console.Progress;
import subdiff.core.Breakdown;
import subdiff.core.InputException;
import subdiff.core.Parallel;
import subdiff.stage.plan.Plan.RunItem;
import subdiff.stage.plan.Workload;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Outcome;

/** Computes runs side by side, as many at once as there are threads and memory for. */
public final class Batch {
  private final Job job;
  private final List<List<RunItem>> groups;
  private final BiConsumer<RunItem, Runnable> guard;
  private final Map<String, Outcome> outcomes = new ConcurrentHashMap<>();
  private final Map<String, InputException> stops = new ConcurrentHashMap<>();

  /** The guard is given each run with its computation, which it may skip. */
  public Batch(Job job, List<RunItem> runs, BiConsumer<RunItem, Runnable> guard) {
    this.job = job;
    this.groups = Workload.bySharing(runs);
    this.guard = guard;
  }

  /**
   * Writes the solution files, and returns the outcomes by the files' paths. A run that breaks down
   * is reported once all others are done.
   */
  public Map<String, Outcome> compute() {
    List<RunItem> runs = new ArrayList<>();
    groups.forEach(runs::addAll);
    try (Progress progress = new Progress(job.console(), "solve", Workload.cost(runs))) {
      try {
        compute(runs, lanes(runs), progress);
      } catch (InputException | OutOfMemoryError e) {
        if (runs.size() == 1) {
          throw e;
        }
        // Memory may have run out only because runs shared it. Any other error comes again.
        for (List<RunItem> group : groups) {
          List<RunItem> rest = new ArrayList<>(group);
          rest.removeIf(run -> outcomes.containsKey(run.file()) || hasStopped(run));
          compute(rest, 1, progress);
        }
      }
    }
    List<RunItem> stopped = runs.stream().filter(this::hasStopped).toList();
    if (!stopped.isEmpty()) {
      InputException first = Objects.requireNonNull(stops.get(stopped.get(0).file()));

      InputException error =
          new InputException(
              first.key().orElseThrow(),
              first.getMessage()
                  + attribution(stopped.stream().map(run -> run.spec().name()).toList())
                  + ". The outputs up to then are in "
                  + (job.definition().output().requested() ? ProbesFile.NAME + " and " : "")
                  + stopped.get(0).stoppedFile());
      error.initCause(first.getCause());
      throw error;
    }
    return outcomes;
  }

  /** Ends a message that these runs gave, as in " (run a and 2 more)". */
  public static String attribution(List<String> names) {
    String others = names.size() > 1 ? " and " + (names.size() - 1) + " more" : "";
    return " (run " + names.get(0) + others + ")";
  }

  /**
   * Whether a run has broken down, and left its {@linkplain RunItem#stoppedFile outputs so far}.
   */
  public boolean hasStopped(RunItem run) {
    return stops.containsKey(run.file());
  }

  private void compute(List<RunItem> runs, int lanes, Progress progress) {
    Map<String, SharedModel> bySystem = new HashMap<>();
    List<SharedModel> models = new ArrayList<>();
    for (RunItem run : runs) {
      SharedModel model =
          bySystem.computeIfAbsent(run.system().file(), file -> new SharedModel(job, run.system()));
      models.add(model.expectRun());
    }
    AtomicInteger next = new AtomicInteger();
    Parallel.forEach(
        lanes,
        lane -> {
          try {
            for (int at = next.getAndIncrement(); at < runs.size(); at = next.getAndIncrement()) {
              compute(runs.get(at), models.get(at), progress);
            }
          } finally {
            // After a failure the other lanes finish the run that they have, and take no more.
            next.set(runs.size());
          }
        });
  }

  private void compute(RunItem run, SharedModel model, Progress progress) {
    try {
      guard.accept(run, () -> outcomes.put(run.file(), model.solve(run, progress)));
    } catch (InputException e) {
      if (!Breakdown.caused(e)) {
        throw e;
      }
      stops.put(run.file(), e);
    }
    model.runEnded();
  }

  private int lanes(List<RunItem> runs) {
    int lanes = Math.min(Parallel.threads(), runs.size());
    Map<String, Xdmf> shapes = new HashMap<>();
    double largest = 1;
    for (RunItem run : runs) {
      Xdmf shape = shapes.computeIfAbsent(run.mesh().file(), at -> MeshFile.shape(job.path(at)));
      largest = Math.max(largest, roughBytes(shape, run));
    }
    return (int) Math.max(1, Math.min(lanes, (double) Runtime.getRuntime().maxMemory() / largest));
  }

  // Twice what a factor and a history take; the solver makes the exact prediction when it starts.
  private static double roughBytes(Xdmf shape, RunItem run) {
    double vertices = shape.vertexCount();
    double factor = shape.dimension() == 3 ? 8 * Math.cbrt(vertices) : 70;
    double history = run.spec().run().engine() == Engine.DIRECT ? run.spec().run().steps() : 130;
    return 2 * Double.BYTES * vertices * (factor + history);
  }
}
