package subdiff.casefile;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.core.Numerals;
import subdiff.mesh.Coordinates;
import subdiff.mesh.Geometry;
import subdiff.mesh.Shapes;

/** Reads [mesh]. */
final class MeshTable {
  private static final List<String> SHAPES = List.of("interval", "rectangle", "box");
  private static final int[] SIMPLICES_IN_A_GRID_CELL = {1, 2, 6};
  private static final double WIDEST_CELL = 1e40;
  private static final double FEWEST_DOUBLES_IN_A_CELL = 1e3;

  /** More would take even one segment past the limit on cells. */
  private static final int MOST_REFINEMENTS = 31 - Integer.numberOfLeadingZeros(Limits.CELLS);

  private MeshTable() {}

  static MeshSource source(TomlSection top, Scope scope, Path caseFile) {
    TomlSection table = top.table("mesh");
    for (String name : List.of("shape", "cells", "min", "max", "grading")) {
      table.exclude("file", name, "either read the mesh from a file or generate a shape");
    }
    Value file = table.find("file");
    Value cellsFile = table.find("cells_file");
    if (file != null) {
      return new MeshSource.Imported(
          CasePaths.resolve(file, caseFile),
          cellsFile == null ? null : CasePaths.resolve(cellsFile, caseFile),
          DistinctNames.of(top, caseFile));
    }
    if (cellsFile != null) {
      throw cellsFile.error("needs the nodes too; add a line such as file = \"nodes.csv\"");
    }
    if (!table.has("shape")) {
      throw new InputException(
          table.key(),
          "the case has no mesh; under [mesh], give file = \"site.msh\", or shape = \"rectangle\""
              + " and cells = 64");
    }
    return grid(table, scope);
  }

  static Geometry geometry(TomlSection table, MeshSource source) {
    Coordinates coordinates = table.get("coordinates", "cartesian").choice(Coordinates.class);
    Value periodic = table.find("periodic");
    if (periodic == null || periodic.content().equals(List.of())) {
      return new Geometry(coordinates, List.of());
    }
    if (!(source instanceof MeshSource.Grid grid)) {
      throw periodic.error(
          "needs a generated shape, whose opposite sides match; give shape and cells in"
              + " place of file");
    }
    List<String> names = List.of("x", "y", "z").subList(0, grid.cells().length);
    List<Integer> axes =
        periodic.items().stream()
            .map(item -> names.indexOf(item.choice(names)))
            .sorted()
            .distinct()
            .toList();

    return new Geometry(coordinates, axes);
  }

  static List<Integer> refinements(TomlSection table, Scope scope, MeshSource source) {
    List<Integer> levels = scope.levels(table.get("refine", 0L), 0, MOST_REFINEMENTS);
    if (source instanceof MeshSource.Grid grid) {
      int dimension = grid.cells().length;
      double cells = SIMPLICES_IN_A_GRID_CELL[dimension - 1];
      for (int count : grid.cells()) {
        cells *= count;
      }
      requireFewCells(cells, "mesh.cells", "use fewer");
      int finest = levels.get(levels.size() - 1);
      requireFewCells(Math.scalb(cells, dimension * finest), "mesh.refine", "refine it less");
    }
    return levels;
  }

  private static void requireFewCells(double cells, String key, String remedy) {
    if (cells > Limits.CELLS) {
      throw new InputException(
          key,
          "the mesh would have "
              + Numerals.exact(cells)
              + " cells, and the limit is "
              + Limits.CELLS
              + "; "
              + remedy);
    }
  }

  private static MeshSource grid(TomlSection table, Scope scope) {
    String shape = table.require("shape", "\"rectangle\"").choice(SHAPES);
    int dimension = SHAPES.indexOf(shape) + 1;
    List<Value> counts = perAxis(table.require("cells", "64"), dimension);
    List<Value> lows = perAxis(table.get("min", 0L), dimension);
    List<Value> highs = perAxis(table.get("max", 1L), dimension);
    int[] cells = new int[dimension];
    double[] min = new double[dimension];
    double[] max = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      cells[axis] = scope.whole(counts.get(axis), 1, Limits.CELLS);
      min[axis] = scope.number(lows.get(axis));
      max[axis] = scope.number(highs.get(axis));
      Value blamed = (table.has("max") ? highs : lows).get(axis);
      requireSpan(blamed, "xyz".charAt(axis), min[axis], max[axis], cells[axis]);
    }
    MeshSource.Grid grid = new MeshSource.Grid(shape, cells, min, max, new TreeMap<>());
    addGrading(table.get("grading", new TomlSection("mesh.grading")), scope, grid);
    return grid;
  }

  private static void addGrading(Value grading, Scope scope, MeshSource.Grid grid) {
    List<String> sides = Shapes.SIDES.subList(0, 2 * grid.cells().length);
    if (!(grading.content() instanceof TomlSection powers)) {
      throw grading.error("must name the sides, as in grading = { left = 2, right = 2 }");
    }
    for (Value side : powers.values()) {
      int axis = Math.floorDiv(sides.indexOf(side.name()), 2);
      if (axis < 0) {
        throw side.error(
            "the " + grid.shape() + " has no such side; use one of " + String.join(", ", sides));
      }
      double power = scope.number(side);
      if (power < 1) {
        throw side.error(
            "is "
                + Numerals.exact(power)
                + ", but must be 1 or more; 1 gives equal cells, and 2 or 3 suits a thin layer");
      }
      double thinnest =
          (grid.max()[axis] - grid.min()[axis]) * Math.pow(grid.cells()[axis], -power);
      double place = (sides.indexOf(side.name()) % 2 == 0 ? grid.min() : grid.max())[axis];
      if (thinnest < Math.max(1 / WIDEST_CELL, FEWEST_DOUBLES_IN_A_CELL * Math.ulp(place))) {
        throw side.error(
            "makes a cell "
                + Numerals.rounded(thinnest, 2)
                + " wide, which rounding distorts; take a smaller power, or fewer cells");
      }
      grid.grading().put(side.name(), power);
    }
  }

  private static void requireSpan(Value blamed, char axis, double min, double max, int cells) {
    String span = axis + " would run from " + Numerals.exact(min) + " to " + Numerals.exact(max);
    if (min >= max) {
      throw blamed.error(span + "; max must lie above min");
    }
    double width = (max - min) / cells;
    if (width > WIDEST_CELL || width < 1 / WIDEST_CELL) {
      throw blamed.error(span + ", where volumes cannot be computed; choose other units");
    }
    if (width < FEWEST_DOUBLES_IN_A_CELL * Math.ulp(Math.max(-min, max))) {
      throw blamed.error(span + ", where rounding distorts the cells; move the shape nearer to 0");
    }
  }

  private static List<Value> perAxis(Value value, int dimension) {
    if (!value.isList()) {
      return Collections.nCopies(dimension, value);
    }
    List<Value> items = value.items();
    if (items.size() != dimension) {
      throw value.error(
          "the "
              + SHAPES.get(dimension - 1)
              + " takes one number or a list of "
              + dimension
              + ", an entry an axis, but this list has "
              + items.size()
              + (value.name().equals("cells") ? "; for a study in space, list refine" : ""));
    }
    return items;
  }
}
