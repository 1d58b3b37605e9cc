package subdiff.artifact;

import java.util.List;

/**
 * provenance.csv: the files that the rows of runs.csv were made from. A later solve that is cut
 * short replaces solutions under their old names, and only this table lets a reader notice.
 */
public final class ProvenanceFile {
  public static final String NAME = "provenance.csv";

  private ProvenanceFile() {}

  public static String text(List<RunSources> rows) {
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    csv.texts(List.of("run", "solution_fingerprint", "fit", "fit_fingerprint", "warnings"))
        .endRow();
    for (RunSources row : rows) {
      csv.texts(List.of(row.run(), row.solutionFingerprint(), row.fit(), row.fitFingerprint()));
      csv.text(String.join("\n", row.warnings())).endRow();
    }
    return text.toString();
  }

  /**
   * One run.
   *
   * @param fit the path of its fit; empty, as is its fingerprint, if the case has none
   */
  public record RunSources(
      String run,
      String solutionFingerprint,
      String fit,
      String fitFingerprint,
      List<String> warnings) {}
}
