package subdiff.stage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import subdiff.artifact.FileFailure;
import subdiff.artifact.FitRowsFile;
import subdiff.artifact.ProbesFile;
import subdiff.artifact.TimingsFile;
import subdiff.casefile.SeriesSource;
import subdiff.core.InputException;
import subdiff.stage.cache.Manifest;
import subdiff.stage.job.Job;
import subdiff.stage.plan.Plan;

/** Keeps a case from overwriting a mesh or a series that it reads. */
final class InputGuard {
  private InputGuard() {}

  static void requireApart(Job job) {
    if (!Files.isDirectory(job.folder().root())) {
      return;
    }
    List<Path> inputs = new ArrayList<>(job.plan().meshSources().keySet());
    for (SeriesSource series : job.definition().series()) {
      inputs.add(series.rows().file());
    }
    job.definition().fit().curves().forEach(source -> inputs.add(source.rows().file()));
    for (Path input : inputs) {
      Path inside = real(job.folder().root()).relativize(real(input));
      if (!inside.startsWith("..") && isOurs(job, inside.toString())) {
        throw new InputException(
            job.definition().file()
                + ": it reads "
                + input
                + ", which its own results would overwrite; move that file, or choose another"
                + " results folder");
      }
    }
  }

  private static boolean isOurs(Job job, String file) {
    List<String> ours =
        new ArrayList<>(
            List.of(
                ProbesFile.NAME, TimingsFile.NAME, FitRowsFile.PARAMETERS, FitRowsFile.RESIDUALS));
    for (Stage stage : Pipeline.STAGES) {
      ours.add(stage.target());
      ours.addAll(Manifest.read(job.folder(), stage.name()).files().keySet());
      for (Plan.Item item : stage.artifacts(job.plan())) {
        ours.add(item.file());
        ours.add(item.xdmf());
      }
    }
    return ours.contains(file);
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      throw FileFailure.reading(file, e);
    }
  }
}
