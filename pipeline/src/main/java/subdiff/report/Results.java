package subdiff.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import subdiff.analysis.ConvergenceRow;
import subdiff.analysis.CurveError;
import subdiff.artifact.RunsFile;
import subdiff.artifact.SolutionFile;
import subdiff.casefile.Case;
import subdiff.fit.FitResult;

/**
 * What a report is made from. Meshes, fields and curves are read from the folder as needed.
 *
 * @param runs in the order of the case's runs
 * @param fits by the names of their runs
 * @param warnings from the mesh, assembly and stepping
 * @param diagnoses what the analysis has to say about the rates
 */
public record Results(
    Case source,
    Path folder,
    List<RunsFile.Row> runs,
    List<ConvergenceRow> convergence,
    List<CurveError> curveErrors,
    Map<String, FitResult> fits,
    List<String> warnings,
    List<String> diagnoses,
    List<StageFiles> stages) {

  /**
   * What a stage cost and made.
   *
   * @param files relative to the folder
   */
  public record StageFiles(String name, OptionalDouble seconds, List<String> files) {}

  SolutionFile open(RunsFile.Row run) {
    return SolutionFile.open(folder.resolve(run.solution()));
  }
}
