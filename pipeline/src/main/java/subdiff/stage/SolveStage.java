package subdiff.stage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import subdiff.artifact.Fingerprint;
import subdiff.artifact.MeshFile;
import subdiff.artifact.ProbesFile;
import subdiff.artifact.ProvenanceFile;
import subdiff.artifact.RunsFile;
import subdiff.artifact.SolutionFile;
import subdiff.artifact.Xdmf;
import subdiff.casefile.RunSpec;
import subdiff.casefile.Sweep;
import subdiff.core.Breakdown;
import subdiff.core.InputException;
import subdiff.core.Parallel;
import subdiff.stage.cache.Outputs;
import subdiff.stage.job.Batch;
import subdiff.stage.job.Job;
import subdiff.stage.job.SharedModel;
import subdiff.stage.plan.Plan;
import subdiff.stage.plan.Plan.FitItem;
import subdiff.stage.plan.Plan.MeshItem;
import subdiff.stage.plan.Plan.RunItem;
import subdiff.stage.plan.Settings;
import subdiff.stage.plan.Workload;
import subdiff.stepping.run.Outcome;

/** Computes the runs that are missing, then writes the tables of all runs. */
public final class SolveStage implements Stage {
  private static final int SNAPSHOTS_IN_MEMORY = 1000;

  @Override
  public String name() {
    return "solve";
  }

  @Override
  public String summary() {
    return "Solve each run of the sweep in time";
  }

  @Override
  public String target() {
    return RunsFile.NAME;
  }

  @Override
  public List<String> settings(Job job) {
    Sweep sweep = job.definition().sweep();
    List<String> lines = new ArrayList<>();
    lines.add("time.scheme = " + job.definition().schemes());
    lines.add("time.steps = " + sweep.steps());
    lines.add("time.tolerance = " + sweep.tolerance());
    lines.add("time.grading = " + sweep.grading().spelling());
    lines.add("time.engine = " + sweep.engine().label());
    lines.add("time.solver = " + sweep.method().label());
    lines.add("equation.alpha = " + sweep.alphas());
    lines.add("analysis.at = " + (job.definition().atWorstStep() ? "worst-step" : "end"));
    lines.addAll(Settings.ofOutput(job.definition().output()));
    StringBuilder parameters = new StringBuilder();
    StringBuilder solutions = new StringBuilder();
    for (RunItem run : job.plan().runs()) {
      parameters.append(sweep.byColumn(run.spec()));
    }
    for (RunItem run : job.plan().solutions()) {
      solutions.append(run.file()).append(run.origin().fingerprint());
    }
    lines.add("a parameter = " + Fingerprint.of(parameters.toString()));
    lines.add("the number of exact references = " + job.plan().references().size());
    lines.add("a source, boundary value or series = " + Fingerprint.of(solutions.toString()));
    return lines;
  }

  @Override
  public List<RunItem> artifacts(Plan plan) {
    return plan.solutions();
  }

  @Override
  public void check(Job job) {
    job.plan().checkRuns();
  }

  @Override
  public void run(Job job, Outputs outputs) {
    List<RunItem> missing = new ArrayList<>(job.plan().solutions());
    missing.removeIf(run -> !outputs.isMissing(run));
    Map<String, Outcome> outcomes = compute(job, missing, outputs);
    for (List<RunItem> group : Workload.bySharing(job.plan().solutions())) {
      SharedModel model = new SharedModel(job, group.get(0).system());
      for (RunItem run : group) {
        if (!outcomes.containsKey(run.file())) {
          try (SolutionFile solution = SolutionFile.open(job.path(run.file()))) {
            outcomes.put(run.file(), model.withSpaceError(run, solution.outcome()));
          }
        }
      }
    }
    writeTables(job, outputs, RunsFile.NAME, RunItem::file, outcomes);
    writeSeries(job, outputs);
    warnings(job.plan().solutions(), outcomes).forEach(outputs::warn);
    job.folder().clearWork();
  }

  /** Each warning once, with the runs that gave it. */
  public static List<String> warnings(List<RunItem> runs, Map<String, Outcome> outcomes) {
    Map<String, List<String>> runsByWarning = new LinkedHashMap<>();
    for (RunItem run : runs) {
      Outcome outcome = outcomes.get(run.file());
      for (String warning : outcome == null ? List.<String>of() : outcome.warnings()) {
        runsByWarning.computeIfAbsent(warning, text -> new ArrayList<>()).add(run.spec().name());
      }
    }
    List<String> warnings = new ArrayList<>();
    runsByWarning.forEach((warning, names) -> warnings.add(warning + Batch.attribution(names)));
    return warnings;
  }

  private static Map<String, Outcome> compute(Job job, List<RunItem> runs, Outputs outputs) {
    Batch batch = new Batch(job, runs, (run, work) -> work.run());
    try {
      return batch.compute();
    } catch (InputException e) {
      if (Breakdown.caused(e)) {
        Function<RunItem, String> fileOf =
            run -> batch.hasStopped(run) ? run.stoppedFile() : run.file();
        Map<String, Outcome> outcomes = new LinkedHashMap<>();
        for (RunItem run : job.plan().runs()) {
          try (SolutionFile solution = SolutionFile.open(job.path(fileOf.apply(run)))) {
            outcomes.put(run.file(), solution.outcome());
          }
        }
        writeTables(job, outputs, RunsFile.STOPPED, fileOf, outcomes);
        outputs.keepUnfinished(
            runs.stream().filter(batch::hasStopped).map(RunItem::stoppedFile).toList());
      }
      throw e;
    }
  }

  private static void writeTables(
      Job job,
      Outputs outputs,
      String runsTable,
      Function<RunItem, String> fileOf,
      Map<String, Outcome> outcomes) {
    Map<String, FitItem> fits = new LinkedHashMap<>();
    job.plan().fits().forEach(fit -> fits.put(job.definition().fitName(fit.member()), fit));
    List<RunsFile.Row> rows = new ArrayList<>();
    List<ProvenanceFile.RunSources> sources = new ArrayList<>();
    for (RunItem run : job.plan().runs()) {
      Outcome outcome = Objects.requireNonNull(outcomes.get(run.file()));
      rows.add(row(job, run, fileOf.apply(run), outcome));
      FitItem fit = fits.get(run.spec().name());
      sources.add(
          new ProvenanceFile.RunSources(
              run.spec().name(),
              run.origin().fingerprint(),
              fit == null ? "" : fit.file(),
              fit == null ? "" : fit.origin().fingerprint(),
              outcome.warnings()));
    }
    // In this order, a kill between the two never leaves an old table vouched for.
    outputs.write(runsTable, RunsFile.text(rows));
    outputs.write(ProvenanceFile.NAME, ProvenanceFile.text(sources));
    if (job.definition().output().requested()) {
      outputs.stream(ProbesFile.NAME, out -> ProbesFile.write(out, job.folder().root(), rows));
    }
  }

  private static RunsFile.Row row(Job job, RunItem run, String solution, Outcome outcome) {
    RunSpec spec = run.spec();
    return new RunsFile.Row(
        spec.name(),
        spec.run().scheme(),
        spec.alpha(),
        job.definition().sweep().byColumn(spec),
        spec.refine(),
        spec.run().steps(),
        outcome.engine().label(),
        run.mesh().file(),
        run.system().file(),
        solution,
        outcome.timeError(),
        outcome.spaceError());
  }

  private static void writeSeries(Job job, Outputs outputs) {
    for (MeshItem mesh : job.plan().meshes()) {
      Xdmf xdmf = MeshFile.shape(job.path(mesh.file()));
      List<RunItem> runs = new ArrayList<>(job.plan().runs());
      runs.removeIf(run -> run.spec().refine() != mesh.refine());
      Parallel.forEach(runs.size(), index -> writeSeries(xdmf, runs.get(index), outputs));
    }
  }

  private static void writeSeries(Xdmf xdmf, RunItem run, Outputs outputs) {
    String mesh = "../" + run.mesh().file();
    double[] times = run.spec().run().times();
    Outputs.Text text = out -> xdmf.writeSeries(out, mesh, run.spec().name() + ".h5", times);
    if (times.length > SNAPSHOTS_IN_MEMORY) {
      outputs.stream(run.xdmf(), text);
    } else {
      outputs.write(run.xdmf(), text.whole());
    }
  }
}
