package subdiff.stage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import subdiff.artifact.AtomicFile;
import subdiff.artifact.ConvergenceFile;
import subdiff.artifact.CurveErrorsFile;
import subdiff.artifact.FileFailure;
import subdiff.artifact.Fingerprint;
import subdiff.artifact.RunsFile;
import subdiff.casefile.Case;
import subdiff.report.Report;
import subdiff.report.Results;
import subdiff.stage.cache.Manifest;
import subdiff.stage.cache.Outputs;
import subdiff.stage.job.Job;
import subdiff.stage.plan.Plan;

/** Writes report.html, and each of its plots as an SVG file. */
final class ReportStage implements Stage {
  private static final String PAGE = "report.html";

  @Override
  public String name() {
    return "report";
  }

  @Override
  public String summary() {
    return "Draw the problem, the fields and the errors on one page";
  }

  @Override
  public String target() {
    return PAGE;
  }

  @Override
  public List<String> settings(Job job) {
    Case definition = job.definition();
    return List.of(
        "title = " + Fingerprint.of(definition.title() + "\n" + definition.file().getFileName()),
        "the wording of the problem = " + Fingerprint.of(Report.wording(definition)),
        "[report] = " + Fingerprint.of(definition.report().toString()));
  }

  @Override
  public void run(Job job, Outputs outputs) {
    List<String> diagnoses = diagnoses(job.path(ConvergenceFile.NOTES));
    Map<String, Double> timings = job.timings();
    Set<String> warnings = new LinkedHashSet<>();
    List<Results.StageFiles> stages = new ArrayList<>();
    for (Stage stage : Pipeline.STAGES.subList(0, Pipeline.STAGES.indexOf(this))) {
      if (!stage.appliesTo(job)) {
        continue;
      }
      Manifest manifest = Manifest.read(job.folder(), stage.name());
      warnings.addAll(manifest.warnings());
      Double seconds = timings.get(stage.name());
      OptionalDouble cost = seconds == null ? OptionalDouble.empty() : OptionalDouble.of(seconds);
      stages.add(new Results.StageFiles(stage.name(), cost, files(job, stage, manifest)));
    }

    Results results =
        new Results(
            job.definition(),
            job.folder().root(),
            RunsFile.read(job.path(RunsFile.NAME)),
            ConvergenceFile.read(job.path(ConvergenceFile.NAME)),
            Manifest.read(job.folder(), new AnalyzeStage().name())
                    .files()
                    .containsKey(CurveErrorsFile.NAME)
                ? CurveErrorsFile.read(job.path(CurveErrorsFile.NAME))
                : List.of(),
            job.fits(),
            List.copyOf(warnings),
            diagnoses,
            stages);
    outputs.write(PAGE, Report.html(results, outputs::write));
  }

  @Override
  public String result(Job job) {
    return "Report: " + job.path(PAGE) + "\n";
  }

  /** Keeps the page of an earlier case from passing for this one's, should the run stop early. */
  static void markOutdated(Job job) {
    Path page = job.path(PAGE);
    String ours = Manifest.read(job.folder(), "report").files().get(PAGE);
    try {
      if (ours != null && Outputs.holds(page, ours)) {
        AtomicFile.write(page, Report.outdated(Files.readString(page)));
      }
    } catch (IOException e) {
      throw FileFailure.reading(page, e);
    }
  }

  private static List<String> files(Job job, Stage stage, Manifest manifest) {
    Set<String> files = new LinkedHashSet<>(List.of(stage.target()));
    for (Plan.Item artifact : stage.artifacts(job.plan())) {
      files.add(artifact.file());
    }
    files.addAll(manifest.files().keySet());
    return List.copyOf(files);
  }

  private static List<String> diagnoses(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw FileFailure.reading(file, e);
    }
  }
}
