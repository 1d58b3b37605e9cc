package subdiff.importer.builder;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import subdiff.importer.raw.Omission;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.raw.Repeats;
import subdiff.mesh.Bounds;
import subdiff.mesh.ConnectedComponents;
import subdiff.mesh.Faces;
import subdiff.mesh.Flatness;
import subdiff.mesh.InteriorAngles;
import subdiff.mesh.Mesh;
import subdiff.mesh.Simplices;
import subdiff.mesh.Vector;

/** Refuses cells on which no equation can be solved, and notes what may be a mistake. */
final class MeshChecks {
  private static final String NO_SURFACE =
      "the file has no surface cells, only boundary lines; in Gmsh, define a Physical Surface too,"
          + " since only physical groups are saved, and mesh with -2";

  /** A cell thinner than this share of its length is flat but for rounding. */
  private static final double THINNEST = 1e-11;

  private static final double MOST_MISSING_AREA = 0.03;

  private final RawMesh raw;
  private final Cells cells;
  private final Mesh mesh;

  MeshChecks(RawMesh raw, Cells cells, Mesh mesh) {
    this.raw = raw;
    this.cells = cells;
    this.mesh = mesh;
  }

  /** Checks everything, given the vertices with three coordinates, and returns the facets. */
  Faces check(double[] vertices) {

    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      checkSize(cell);
    }
    Faces facets = Faces.of(mesh, mesh.dimension());
    int[] crowded = facets.sharedBy(3, Byte.MAX_VALUE);
    int[] outer = facets.sharedBy(1, 1);
    if (!Flatness.holds(mesh, mesh.dimension())) {
      checkInnerCells(outer.length == 0, crowded.length > 0);
      noteFlatCells();
      noteGaps(vertices, crowded.length == 0 && isPinched(outer));
      return facets;
    }
    checkLoneSide();
    checkOverlap(crowded);
    noteGaps(
        vertices,
        isPinched(outer)
            || (mesh.dimension() > 1 && InteriorAngles.widest(mesh, outer) > 2 * Math.PI - 1e-6));
    int folds = Folds.count(mesh, facets);
    if (folds > 0) {
      raw.note(
          "the mesh is tangled: at "
              + folds
              + " sides a cell folds over its neighbour, so the overlap counts"
              + " twice; check the order of the nodes, or mesh again");
    }
    return facets;
  }

  private void checkSize(int cell) {
    int dimension = mesh.dimension();
    double length = Math.sqrt(Simplices.squaredEdges(mesh, cell));
    double base = dimension == 1 ? 1 : dimension == 2 ? length / 2 : length * length / 12;
    double height = Simplices.cellMeasure(mesh, cell) / base;
    double rounding = Math.ulp(Vector.at(mesh, mesh.cells()[cell * (dimension + 1)]).length());
    if (!(height > THINNEST * length + rounding && length > 1 / RawMesh.LARGEST_COORDINATE)) {
      String fault =
          switch (dimension) {
            case 1 -> "length (its ends are at one point)";
            case 2 -> "area (its corners lie on one line)";
            default -> "volume (its corners lie in one plane)";
          };
      throw raw.elementError(
          cells.elementOf(cell), "has zero " + fault + "; remove it or mesh again");
    }
  }

  private void noteFlatCells() {
    double missing = mesh.dimension() == 2 ? Flatness.missingArea(mesh) : 0;
    if (missing > MOST_MISSING_AREA) {
      raw.note(
          "if the flat cells stand for a smooth surface, they have about "
              + Math.round(100 * missing)
              + "% too little area, and the solution is off by as much; refine keeps them"
              + " flat, so mesh that surface with smaller cells");
    }
  }

  /** A curve or a surface may be all that was saved of a domain. */
  private void checkInnerCells(boolean closed, boolean branched) {
    boolean suspect =
        closed
            ? raw.omission() != Omission.IMPOSSIBLE
            : raw.omission() == Omission.EVIDENT
                || (!branched && raw.omission() == Omission.LIKELY);
    if (!suspect || (mesh.dimension() == 1 && !Flatness.holds(mesh, 2))) {
      return;
    }
    if (mesh.dimension() == 2) {
      raw.note(
          "the file has a surface but no cells of a volume, so the equation is solved on"
              + " that surface, although it could be the boundary of a solid; if the solid"
              + " was meant, save its cells too (in Gmsh, define a Physical Volume and mesh"
              + " with -3)");
    } else if (closed
        && raw.omission() != Omission.POSSIBLE
        && raw.labels.elementGroups().stream().filter(label -> label.dimension() == 1).count()
            > 1) {
      throw raw.error(
          NO_SURFACE + ". To solve on the closed line itself, put all of it in one group");
    } else {
      raw.note(
          "the file has lines but no surface cells, so the equation is solved along those"
              + " lines, although they could be the boundary of a plane domain; if that"
              + " domain was meant, save its cells too (in Gmsh, define a Physical Surface"
              + " and mesh with -2)");
    }
  }

  /** One flat side of a model, saved alone, would pass for a mesh of a lower dimension. */
  private void checkLoneSide() {
    if (raw.omission() != Omission.EVIDENT) {
      return;
    }
    if (mesh.dimension() == 1) {
      throw raw.error(NO_SURFACE);
    }
    raw.note(
        "the model has volumes, but only a flat surface was saved; for a 3D problem, define a"
            + " Physical Volume and mesh with -3");
  }

  private void checkOverlap(int[] crowdedFacets) {
    if (crowdedFacets.length == 0) {
      return;
    }
    int[] facet = Arrays.copyOf(crowdedFacets, mesh.dimension());
    for (int cell = mesh.cellCount() - 1; cell >= 0; cell--) {
      int shared = 0;
      for (int corner = 0; corner < mesh.cornersPerCell(); corner++) {
        int vertex = mesh.cells()[cell * mesh.cornersPerCell() + corner];
        shared += Arrays.binarySearch(facet, vertex) >= 0 ? 1 : 0;
      }
      if (shared == facet.length) {
        throw raw.elementError(
            cells.elementOf(cell),
            "overlaps another: three or more cells share one of its sides; cut each inner part out"
                + " of the one around it (in Gmsh, with BooleanFragments), and mesh again");
      }
    }
  }

  private boolean isPinched(int[] outerFacets) {
    int dimension = mesh.dimension() - 1;
    Mesh surface =
        new Mesh(dimension, mesh.axes(), mesh.points(), outerFacets, List.of(), List.of());
    return dimension > 0 && Faces.of(surface, dimension).sharedBy(3, Byte.MAX_VALUE).length > 0;
  }

  private void noteGaps(double[] vertices, boolean touchesItself) {
    int pieces = ConnectedComponents.count(mesh);
    if (pieces > 1) {
      raw.note("the mesh has " + pieces + " separate pieces; nothing flows between them");
    }
    int[] first = Repeats.ofPoints(vertices, reaches());
    int doubled = 0;
    for (int vertex = 0; vertex < first.length; vertex++) {
      doubled += first[vertex] == vertex ? 0 : 1;
    }
    if (doubled > 0) {
      raw.note(
          doubled
              + " nodes lie on other nodes and are kept apart, so a boundary runs between them;"
              + " if that is not meant, merge them (in Gmsh, with Coherence; in ParaView,"
              + " with Clean)");
    } else if (touchesItself) {
      raw.note(
          "the mesh has hanging nodes, a slit or a pinch: cells touch without sharing a whole"
              + " side, and such sides count as boundary; if that is not meant, use a conforming"
              + " mesh");
    }
  }

  /** How far each vertex may be from its twin: the rounding of single precision, in large cells. */
  private IntToDoubleFunction reaches() {
    double[] shortest = new double[mesh.vertexCount()];
    Arrays.fill(shortest, Double.POSITIVE_INFINITY);
    int corners = mesh.cornersPerCell();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int first = cell * corners; first < (cell + 1) * corners; first++) {
        for (int second = cell * corners; second < first; second++) {
          int from = mesh.cells()[first];
          int to = mesh.cells()[second];
          double length = Vector.between(mesh, from, to).length();
          shortest[from] = Math.min(shortest[from], length);
          shortest[to] = Math.min(shortest[to], length);
        }
      }
    }
    double rounding = 1e-6 * Bounds.of(mesh).extent();
    return vertex -> Math.min(rounding, 0.01 * shortest[vertex]);
  }
}
