package subdiff.report;

import java.util.List;
import java.util.function.BiConsumer;
import subdiff.artifact.MeshFile;
import subdiff.artifact.RunsFile.Row;
import subdiff.casefile.Case;
import subdiff.core.Numerals;
import subdiff.mesh.Mesh;
import subdiff.report.picture.MeshView;

/**
 * The page about one case. Each section limits its own size, so that the page stays under 10 MB.
 */
public final class Report {
  /** The folder, beside the page, of the SVG files. */
  public static final String PLOTS = "plots";

  private Report() {}

  /** Returns the page, and gives {@code plots} the path and the text of each SVG file. */
  public static String html(Results results, BiConsumer<String, String> plots) {
    Page page = new Page();
    Gallery gallery = new Gallery(page, plots);
    if (!results.warnings().isEmpty()) {
      page.section("warnings", "Warnings");
      page.warnings(results.warnings());
    }
    new FitSection(page, gallery, results).write();
    new ProblemSection(results.source()).write(page, gallery);
    writePictures(page, gallery, results);
    new ProbesSection(page, gallery, results).write();
    ConvergenceSection errors = new ConvergenceSection(page, gallery, results);
    errors.writeEstimates();
    errors.write();
    new FilesSection(page, results).write();
    String summary =
        results.source().file().getFileName()
            + " · "
            + Numerals.count(results.runs().size(), "run");
    return page.html(results.source().title(), summary);
  }

  /** The problem in the user's own spelling, which the page shows and no other stage depends on. */
  public static String wording(Case source) {
    return new ProblemSection(source).wording()
        + source.fit().curves().stream().map(curve -> curve.rows().valueColumn()).toList();
  }

  // Fields are shown on the finest mesh only, which is most often the one and only.
  private static void writePictures(Page page, Gallery gallery, Results results) {
    List<Row> runs = results.runs();
    String coarsest = runs.get(0).mesh();
    String finest = runs.get(runs.size() - 1).mesh();
    Mesh mesh = MeshFile.read(results.folder().resolve(coarsest));
    MeshView view = MeshSection.write(page, gallery, results, mesh);
    if (!finest.equals(coarsest)) {
      view = MeshView.of(MeshFile.read(results.folder().resolve(finest)));
    }
    new SolutionSection(page, gallery, results, view).write();
  }
}
