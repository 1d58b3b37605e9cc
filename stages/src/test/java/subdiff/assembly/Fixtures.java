package subdiff.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import subdiff.formula.Formula;
import subdiff.formula.Symbols;
import subdiff.mesh.Mesh;
import subdiff.mesh.Shapes;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Derivative;
import subdiff.problem.Diffusivity;
import subdiff.problem.Material;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;

/** Short ways to write meshes and problems. */
final class Fixtures {
  static final Selection REST = new Selection.Rest();
  static final Material PLAIN = material("0", "0", "1");

  private Fixtures() {}

  static Formula formula(String text) {
    return Formula.parse("key", text, Symbols.NONE).bind(Map.of());
  }

  static Mesh unit(int dimension, int cells) {
    int[] counts = new int[dimension];
    double[] max = new double[dimension];
    Arrays.fill(counts, cells);
    Arrays.fill(max, 1);
    return Shapes.grid(counts, new double[dimension], max);
  }

  /** The unit mesh with its inner vertices moved at random. */
  static Mesh shaken(int dimension, int cells, long seed) {
    Random random = new Random(seed);
    Mesh mesh = unit(dimension, cells);
    for (int i = 0; i < mesh.points().length; i++) {
      if (mesh.points()[i] > 0 && mesh.points()[i] < 1) {
        mesh.points()[i] += (random.nextDouble() - 0.5) * 0.3 / cells;
      }
    }
    return mesh;
  }

  static Mesh mapped(Mesh mesh, UnaryOperator<double[]> map) {
    int axes = map.apply(point(mesh, 0)).length;
    double[] points = new double[axes * mesh.vertexCount()];
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      System.arraycopy(map.apply(point(mesh, vertex)), 0, points, vertex * axes, axes);
    }
    return new Mesh(
        mesh.dimension(), axes, points, mesh.cells(), mesh.regions(), mesh.boundaries());
  }

  static double[] point(Mesh mesh, int vertex) {
    return new double[] {
      mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1), mesh.coordinate(vertex, 2)
    };
  }

  static double[] field(Mesh mesh, String text) {
    Formula formula = formula(text);
    double[] values = new double[mesh.vertexCount()];
    Arrays.setAll(values, vertex -> formula.at(point(mesh, vertex), 0, 0));
    return values;
  }

  static Material material(String source, String reaction, String... diffusivity) {
    return new Material(
        new Diffusivity(Arrays.stream(diffusivity).map(Fixtures::formula).toList()),
        formula(reaction),
        formula("0"),
        formula(source));
  }

  /** A problem that is insulated but for the given boundaries. */
  static Problem problem(Material material, Boundary... boundaries) {
    List<Boundary> all = new ArrayList<>(List.of(new Boundary(REST, flux("0"))));
    all.addAll(List.of(boundaries));
    return new Problem(List.of(new Region(REST, material)), all)
        .under(new Derivative.Caputo(formula("1"), Formula.ABSENT));
  }

  static Boundary on(String name, BoundaryCondition condition) {
    return new Boundary(new Selection.Named("boundary." + name, name), condition);
  }

  static Boundary where(String text, BoundaryCondition condition) {
    return new Boundary(new Selection.Where(formula(text)), condition);
  }

  static BoundaryCondition value(String text) {
    return new BoundaryCondition.Dirichlet(formula(text));
  }

  static BoundaryCondition flux(String text) {
    return new BoundaryCondition.Neumann(formula(text));
  }

  static BoundaryCondition transfer(String coefficient, String ambient) {
    return new BoundaryCondition.Robin(formula(coefficient), formula(ambient));
  }

  /** The system for an initial value alone. */
  static SpatialSystem starting(Mesh mesh, String initial) {
    Material material =
        new Material(PLAIN.diffusivity(), PLAIN.reaction(), formula(initial), PLAIN.source());
    return Assembler.assemble(mesh, problem(material));
  }

  static double sum(double[] vector) {
    return Arrays.stream(vector).sum();
  }
}
