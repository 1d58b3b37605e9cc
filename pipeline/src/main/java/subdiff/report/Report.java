package subdiff.report;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import subdiff.artifact.MeshFile;
import subdiff.artifact.RunsFile.Row;
import subdiff.casefile.Case;
import subdiff.core.Numerals;
import subdiff.mesh.Facets;
import subdiff.mesh.Mesh;
import subdiff.report.picture.MeshView;
import subdiff.report.plot.Interval;
import subdiff.table.Figures;

/**
 * The page about one case. Each section limits its own size, so that the page stays under 10 MB.
 */
public final class Report {
  /** The folder, beside the page, of the SVG files. */
  static final String PLOTS = "plots";

  private Report() {}

  /** Returns the page, and gives {@code plots} the path and the text of each SVG file. */
  public static String html(Results results, BiConsumer<String, String> plots) {
    Page page = new Page();
    Gallery gallery = new Gallery(page, plots);
    if (!results.warnings().isEmpty()) {
      page.section("warnings", "Warnings");
      page.warnings(results.warnings());
    }
    List<Row> runs = results.runs();
    MeshSection mesh = MeshSection.of(results, mesh(results, runs.get(0)));
    ConvergenceSection errors = new ConvergenceSection(page, gallery, results);
    new FitSection(page, gallery, results).write();
    // Without steps the curves are the answer, and a study in space only checks them.
    boolean curvesFirst =
        results.source().sweep().steps().isEmpty()
            && !results.source().output().curves().members().isEmpty();
    if (!curvesFirst) {
      errors.write();
    }
    page.section("results", "Results");
    new ProbesSection(page, gallery, results)
        .write(new SolutionSection(page, gallery, results, finestView(results, mesh)));
    errors.writeEstimates();
    if (curvesFirst) {
      errors.write();
    }
    new ProblemSection(results.source())
        .write(page, gallery, mesh.markings().plainFacets().length > 0);
    mesh.write(page, gallery);
    new FilesSection(page, results).write();
    return page.html(results.source().title(), summary(results));
  }

  /** The same page, saying at its top that it is no longer that of the case. */
  public static String outdated(String html) {
    return Page.outdated(html);
  }

  /** The problem in the user's own spelling, which the page shows and no other stage depends on. */
  public static String wording(Case source) {
    return new ProblemSection(source).wording()
        + source.fit().curves().stream().map(curve -> curve.rows().valueColumn()).toList();
  }

  private static String summary(Results results) {
    List<Row> finest = Choice.finest(results.runs());
    return results.source().file().getFileName()
        + " · "
        + Numerals.count(results.runs().size(), "run")
        + largest(finest, Row::timeError, "time")
        + largest(finest, Row::spaceError, "space");
  }

  private static String largest(List<Row> runs, ToDoubleFunction<Row> estimate, String direction) {
    Interval errors = Interval.of(runs.stream().mapToDouble(estimate).toArray());
    return errors.isEmpty()
        ? ""
        : " · relative error in "
            + direction
            + " ≈ "
            + Figures.scientific(errors.high(), 2).replace('-', '−');
  }

  // Fields are shown on the finest mesh only, which is most often the one and only.
  private static MeshView finestView(Results results, MeshSection coarsest) {
    Row finest = results.runs().get(results.runs().size() - 1);
    if (finest.mesh().equals(results.runs().get(0).mesh())) {
      return coarsest.view();
    }
    Mesh mesh = mesh(results, finest);
    return MeshView.of(mesh, results.source().report(), () -> Facets.outer(mesh));
  }

  private static Mesh mesh(Results results, Row run) {
    return MeshFile.read(results.folder().resolve(run.mesh()));
  }
}
