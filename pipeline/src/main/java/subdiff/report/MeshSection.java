package subdiff.report;

import java.util.List;
import subdiff.casefile.MeshSource;
import subdiff.core.Numerals;
import subdiff.core.Parallel;
import subdiff.mesh.Mesh;
import subdiff.report.picture.Markings;
import subdiff.report.picture.MeshView;

/** The mesh, with its regions, boundaries and probes. */
final class MeshSection {
  private static final List<String> CELLS = List.of("segment", "triangle", "tetrahedral cell");

  private MeshSection() {}

  /** Describes the first run's mesh, which is the coarsest, and returns its view for reuse. */
  static MeshView write(Page page, Gallery gallery, Results results, Mesh mesh) {
    MeshView[] view = new MeshView[1];
    Markings[] markings = new Markings[1];
    Parallel.forEach(
        2,
        task -> {
          if (task == 0) {
            view[0] = MeshView.of(mesh);
          } else {
            markings[0] = MeshMarkings.of(mesh, results.source());
          }
        });

    page.section("mesh", "Mesh");
    page.body().leaf("p", description(results, mesh));
    gallery.openRow();
    gallery.showAll("mesh", view[0].drawMesh(markings[0]));
    gallery.closeRow();
    if (!view[0].isToScale()) {
      page.note("The pictures are not to scale: the domain's thin side is stretched.");
    }
    return view[0];
  }

  private static String description(Results results, Mesh mesh) {
    String origin =
        results.source().mesh() instanceof MeshSource.Imported imported
            ? "From " + imported.file().getFileName()
            : "A generated " + ((MeshSource.Grid) results.source().mesh()).shape();
    List<Integer> refinements = results.source().sweep().refinements();
    if (refinements.get(0) > 0) {
      origin += ", after " + Numerals.count(refinements.get(0), "refinement");
    }
    return origin
        + ": "
        + Numerals.count(mesh.cellCount(), CELLS.get(mesh.dimension() - 1))
        + " on "
        + Numerals.count(mesh.vertexCount())
        + " vertices."
        + (refinements.size() > 1
            ? " This is the coarsest of " + refinements.size() + " meshes."
            : "");
  }
}
