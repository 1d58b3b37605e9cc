package subdiff.stage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import subdiff.artifact.FileFailure;
import subdiff.artifact.FitFile;
import subdiff.artifact.FitRowsFile;
import subdiff.artifact.MeshFile;
import subdiff.fit.FitMeshes;
import subdiff.fit.FitResult;
import subdiff.fit.Fitter;
import subdiff.stage.cache.Manifest;
import subdiff.stage.cache.Outputs;
import subdiff.stage.job.Batch;
import subdiff.stage.job.CoarserMeshes;
import subdiff.stage.job.FitJournal;
import subdiff.stage.job.Job;
import subdiff.stage.plan.Plan;
import subdiff.stage.plan.Plan.FitItem;
import subdiff.table.FitTables;

/** Fits each member of the sweep to the measured curves. The later stages run at its values. */
final class FitStage implements Stage {
  private static final String TERMINAL_TABLE = "fit.txt";

  @Override
  public String name() {
    return "fit";
  }

  @Override
  public String summary() {
    return "Fit parameters to the measured curves of [fit]";
  }

  @Override
  public String target() {
    return FitFile.NAME;
  }

  /** Once more after [fit] has been removed, to take its tables away. */
  @Override
  public boolean appliesTo(Job job) {
    return !job.plan().fits().isEmpty() || !Manifest.read(job.folder(), name()).files().isEmpty();
  }

  @Override
  public List<String> settings(Job job) {
    List<String> lines = new ArrayList<>();
    for (FitItem item : job.plan().fits()) {
      lines.add(
          "the fit's data, model or bounds = "
              + job.definition().fitName(item.member())
              + " "
              + item.origin().fingerprint());
    }
    job.definition().fit().notes().forEach(note -> lines.add("how a file was read = " + note));
    return lines;
  }

  @Override
  public List<FitItem> artifacts(Plan plan) {
    return plan.fits();
  }

  @Override
  public void run(Job job, Outputs outputs) {
    job.definition().fit().notes().forEach(note -> job.say("note: " + note));
    job.plan().fits().stream().filter(outputs::isMissing).forEach(item -> fit(job, item));
    Map<String, FitResult> fits = job.fits();
    if (fits.isEmpty()) {
      return;
    }
    outputs.stream(FitRowsFile.PARAMETERS, out -> FitRowsFile.writeParameters(out, fits));
    outputs.stream(FitRowsFile.RESIDUALS, out -> FitRowsFile.writeResiduals(out, fits));
    outputs.write(TERMINAL_TABLE, FitTables.text(fits));
    fits.forEach(
        (run, fit) ->
            fit.warnings()
                .forEach(
                    warning ->
                        outputs.warn(
                            fits.size() > 1
                                ? warning + Batch.attribution(List.of(run))
                                : warning)));
  }

  @Override
  public String result(Job job) {
    return job.plan().fits().isEmpty() ? "" : job.text(TERMINAL_TABLE) + "\n";
  }

  private static void fit(Job job, FitItem item) {
    FitMeshes meshes =
        CoarserMeshes.of(
            job.definition(), item.member(), MeshFile.read(job.path(item.mesh().file())));
    FitJournal journal = new FitJournal(job, item);
    try (journal) {
      FitFile.write(
          job.path(item.file()),
          item.origin(),
          Fitter.fit(job.definition().fitSubject(item.member()), meshes, journal));
    } catch (UncheckedIOException e) {
      throw FileFailure.writing(journal.file(), new IOException(e.getMessage(), e));
    }
    journal.discard();
  }
}
