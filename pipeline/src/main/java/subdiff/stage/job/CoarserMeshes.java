package subdiff.stage.job;

import java.util.Arrays;
import java.util.Optional;
import subdiff.casefile.Case;
import subdiff.casefile.MeshSource;
import subdiff.casefile.RunSpec;
import subdiff.fit.FitMeshes;
import subdiff.mesh.Mesh;
import subdiff.mesh.Refinement;
import subdiff.mesh.Shapes;

/** Finds meshes of a case's domain that are coarser than a run's, to make a fit cheap. */
public final class CoarserMeshes {
  /** By dimension, the cells below which a coarser grid hardly makes a solve faster. */
  private static final int[] DRAFT_CELLS = {0, 300, 1100, 2200};

  /** With advection the solution oscillates on so coarse a grid. */
  private static final int ADVECTION_FACTOR = 2;

  private static final int FEWEST_ALONG_AXIS = 8;

  /** Up to so many vertices, refining is cheap, and it keeps the interfaces where they are. */
  private static final int SMALL = 5000;

  private CoarserMeshes() {}

  public static FitMeshes of(Case definition, RunSpec member, Mesh mesh) {
    if (!(definition.mesh() instanceof MeshSource.Grid grid)) {
      return member.refine() == 0
          ? new FitMeshes(mesh, Optional.empty(), Optional.empty())
          : ofRefined(definition.loadMesh().mesh(), member.refine(), mesh);
    }
    int[] cells = Arrays.stream(grid.cells()).map(count -> count << member.refine()).toArray();
    int most =
        DRAFT_CELLS[cells.length]
            * (definition.statement().problem().flows() ? ADVECTION_FACTOR : 1);
    int[] draft = cells;
    while (Arrays.stream(draft).asDoubleStream().reduce(1, (product, count) -> product * count)
            > most
        && !Arrays.equals(draft, halved(draft))) {
      draft = halved(draft);
    }
    boolean halves =
        mesh.vertexCount() > SMALL
            && Arrays.stream(cells).allMatch(count -> count > FEWEST_ALONG_AXIS);
    return new FitMeshes(
        mesh,
        Arrays.equals(draft, cells)
            ? Optional.empty()
            : Optional.of(generated(definition, grid, draft)),
        halves ? Optional.of(generated(definition, grid, halved(cells))) : Optional.empty());
  }

  private static FitMeshes ofRefined(Mesh source, int refine, Mesh mesh) {
    Mesh coarser = source;
    for (int level = 1; level < refine; level++) {
      coarser = Refinement.refine(coarser);
    }
    return new FitMeshes(
        mesh, Optional.of(source), Optional.of(coarser).filter(any -> mesh.vertexCount() > SMALL));
  }

  private static int[] halved(int[] cells) {
    return Arrays.stream(cells)
        .map(count -> count > FEWEST_ALONG_AXIS ? (count + 1) / 2 : count)
        .toArray();
  }

  private static Mesh generated(Case definition, MeshSource.Grid grid, int[] cells) {
    return definition.geometry().on(Shapes.grid(cells, grid.min(), grid.max(), grid.grading()));
  }
}
