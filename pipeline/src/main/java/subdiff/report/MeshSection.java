package subdiff.report;

import java.util.List;
import subdiff.casefile.MeshSource;
import subdiff.mesh.Mesh;
import subdiff.report.picture.MeshView;
import subdiff.report.plot.Digits;

/** The mesh, with its regions, boundaries and probes. */
final class MeshSection {
  private static final List<String> CELLS = List.of("segment", "triangle", "tetrahedral cell");

  private MeshSection() {}

  /** Describes the first run's mesh, which is the coarsest. */
  static void write(Page page, Gallery gallery, Results results, Mesh mesh, MeshView view) {

    page.section("mesh", "Mesh");
    page.body().leaf("p", description(results, mesh));
    gallery.openRow();
    gallery.showAll("mesh", view.drawMesh(MeshMarkings.of(mesh, results.source())));
    gallery.closeRow();
    if (!view.isToScale()) {
      page.note("The pictures are not to scale: the domain's thin side is stretched.");
    }
  }

  private static String description(Results results, Mesh mesh) {
    String origin =
        results.source().mesh() instanceof MeshSource.Imported imported
            ? "From " + imported.file().getFileName()
            : "A generated " + ((MeshSource.Grid) results.source().mesh()).shape();
    List<Integer> refinements = results.source().sweep().refinements();
    if (refinements.get(0) > 0) {
      origin += ", after " + Digits.count(refinements.get(0), "refinement");
    }
    return origin
        + ": "
        + Digits.count(mesh.cellCount(), CELLS.get(mesh.dimension() - 1))
        + " on "
        + Digits.count(mesh.vertexCount())
        + " vertices."
        + (refinements.size() > 1
            ? " This is the coarsest of " + refinements.size() + " meshes."
            : "");
  }
}
