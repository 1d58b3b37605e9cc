package subdiff.report;

import java.util.List;
import subdiff.casefile.MeshSource;
import subdiff.core.Numerals;
import subdiff.core.Parallel;
import subdiff.mesh.Mesh;
import subdiff.report.picture.Markings;
import subdiff.report.picture.MeshView;

/** The mesh, with its regions, boundaries and probes. */
record MeshSection(Results results, Mesh mesh, MeshView view, Markings markings) {
  private static final List<String> CELLS = List.of("segment", "triangle", "tetrahedral cell");

  /** Prepares the pictures of a mesh. */
  static MeshSection of(Results results, Mesh mesh) {
    MeshView[] view = new MeshView[1];
    Markings[] markings = new Markings[1];
    Parallel.forEach(
        2,
        task -> {
          if (task == 0) {
            view[0] = MeshView.of(mesh, results.source().report(), () -> markings[0].facets());
          } else {
            markings[0] = MeshMarkings.of(mesh, results.source());
          }
        });

    return new MeshSection(results, mesh, view[0], markings[0]);
  }

  void write(Page page, Gallery gallery) {
    page.section("mesh", "Mesh");
    page.body().leaf("p", description());
    gallery.openRow();
    gallery.showAll("mesh", view.drawMesh(markings));
    gallery.closeRow();
    if (!view.isToScale()) {
      page.note("The pictures are not to scale: the domain's thin side is stretched.");
    }
  }

  private String description() {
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
