package subdiff.stepping.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import subdiff.assembly.Assembler;
import subdiff.assembly.SpatialSystem;
import subdiff.formula.Formula;
import subdiff.formula.Symbols;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.mesh.Refinement;
import subdiff.mesh.Shapes;
import subdiff.model.Model;
import subdiff.norm.Norms;
import subdiff.observable.CurveRequests;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Derivative;
import subdiff.problem.Diffusivity;
import subdiff.problem.Material;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Run;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.InitialValue;
import subdiff.stepping.system.Operators;

/**
 * A run on one mesh, written as {@code key: value; ...}. Unless set, the mesh is the unit interval,
 * square or cube, alpha, K and the end are 1, the sides are held at 0, and the scheme is exact.
 */
final class MeshCase {
  private static final List<String> SIDES =
      List.of("left", "right", "bottom", "top", "back", "front");

  private final Map<String, String> keys = new HashMap<>();
  private final Mesh mesh;
  private final Problem problem;
  private final double end;
  private final SpatialSystem assembled;
  private final double[] field;

  MeshCase(String text) {
    for (String pair : text.split(";", -1)) {
      String[] parts = pair.split(":", 2);
      keys.put(parts[0].strip(), parts[1].strip());
    }
    this.mesh = grid();
    this.problem = problem();
    this.end = number("end", 1);
    SpatialSystem consistent = Assembler.assemble(mesh, problem);
    this.assembled = keys.containsKey("lumped") ? lumped(consistent) : consistent;
    this.field = solve(mesh, assembled);
  }

  SpaceError estimate() {
    return estimate(4);
  }

  /** With factors whose shift is so many times the scale of the run's length. */
  SpaceError estimate(double shiftRatio) {
    Operators operators = new Operators(mesh, assembled);
    DiscreteSystem system =
        DiscreteSystem.of(problem, operators, new InitialValue(operators), end, end / 100);
    double shift = shiftRatio * problem.kernel().scaleAt(end) + operators.growthBound() / 5;
    return new SpaceEstimator(operators).of(system, end, field, shift);
  }

  /** Against the closed form {@code u}, or else against the mesh refined {@code finer} times. */
  double trueError() {
    if (keys.containsKey("u")) {
      Formula exact = formula("u", "");
      return Norms.against(mesh, field, exact, end).l2()
          / Norms.against(mesh, new double[field.length], exact, end).l2();
    }
    Mesh fine = mesh;
    double[] difference = field;
    for (int level = 0; level < number("finer", 0); level++) {
      difference = Refinement.prolong(fine, difference);
      fine = Refinement.refine(fine);
    }
    double[] reference = solve(fine, Assembler.assemble(fine, problem));
    VectorKernels.add(difference, -1, reference, 0, reference.length);
    return Norms.of(fine, difference).l2() / Norms.of(fine, reference).l2();
  }

  private double[] solve(Mesh on, SpatialSystem system) {
    Run run =
        new Run(
            keys.getOrDefault("scheme", "exact"),
            (int) number("steps", 0),
            Engine.AUTO,
            new double[] {end});
    return new Model(on, problem, CurveRequests.NONE, bound -> system)
        .evaluate(Map.of(), run)
        .snapshots()
        .get(0);
  }

  /** A grid whose vertices are shaken by {@code jitter} cells, and then moved by {@code map}. */
  private Mesh grid() {
    int[] cells = Arrays.stream(keys.get("cells").split(" ")).mapToInt(Integer::parseInt).toArray();
    int axes = cells.length;
    double[] ones = new double[axes];
    Arrays.fill(ones, 1);
    Mesh grid = Shapes.grid(cells, new double[axes], ones);
    double[] points = grid.points();
    Random random = new Random(1);
    double jitter = number("jitter", 0);
    for (int i = 0; i < points.length; i++) {
      boolean inside = points[i] > 0 && points[i] < 1;
      points[i] += inside ? jitter * (2 * random.nextDouble() - 1) / cells[i % axes] : 0;
    }
    if (!keys.containsKey("map")) {
      return grid;
    }
    List<Formula> map = formulas(keys.get("map"));
    double[] moved = new double[grid.vertexCount() * map.size()];
    for (int i = 0; i < moved.length; i++) {
      int first = i / map.size() * axes;
      double[] point = Arrays.copyOf(Arrays.copyOfRange(points, first, first + axes), 3);
      moved[i] = map.get(i % map.size()).at(point, 0, 0);
    }
    return new Mesh(axes, map.size(), moved, grid.cells(), List.of(), grid.boundaries());
  }

  private Problem problem() {
    List<Region> regions = new ArrayList<>(List.of(region(new Selection.Rest(), "K")));
    if (keys.containsKey("where")) {
      regions.add(region(new Selection.Where(formula("where", "")), "Kthere"));
    }
    List<Boundary> boundaries = new ArrayList<>();
    boundaries.add(new Boundary(new Selection.Rest(), condition("sides")));
    for (String side : SIDES) {
      if (keys.containsKey(side)) {
        boundaries.add(new Boundary(new Selection.Named(side, side), condition(side)));
      }
    }
    return new Problem(regions, boundaries)
        .under(new Derivative.Caputo(formula("alpha", "1"), Formula.ABSENT));
  }

  private Region region(Selection cells, String key) {
    Diffusivity diffusivity = new Diffusivity(formulas(keys.getOrDefault(key, "1")));
    return new Region(
        cells, new Material(diffusivity, formula("c", "0"), formula("u0", "0"), formula("f", "0")));
  }

  private BoundaryCondition condition(String side) {
    String[] parts = keys.getOrDefault(side, "value 0").split(" ", 2);
    List<Formula> data = formulas(parts[1]);
    return switch (parts[0]) {
      case "value" -> new BoundaryCondition.Dirichlet(data.get(0));
      case "flux" -> new BoundaryCondition.Neumann(data.get(0));
      default -> new BoundaryCondition.Robin(data.get(0), data.get(1));
    };
  }

  /** The mass, reaction and Robin terms on the diagonal. */
  private SpatialSystem lumped(SpatialSystem system) {
    SparseMatrix mass = system.mass();
    Problem bare =
        new Problem(
                problem.regions().stream()
                    .map(
                        region ->
                            new Region(
                                region.cells(),
                                new Material(
                                    region.material().diffusivity(),
                                    parse("0"),
                                    parse("0"),
                                    parse("0"))))
                    .toList(),
                List.of(
                    new Boundary(new Selection.Rest(), new BoundaryCondition.Neumann(parse("0")))))
            .under(new Derivative.Caputo(Formula.ONE, Formula.ABSENT));
    OperatorMatrix diffusion = Assembler.assemble(mesh, bare).stiffness();
    return new SpatialSystem(
        diagonal(mass, OperatorMatrix.of(mass).columnSums()),
        diffusion.plus(1, OperatorMatrix.of(diagonal(mass, system.stiffness().columnSums()))),
        system.dirichletVertices(),
        system.neumannComponents(),
        system.initialLoad(),
        system.termVectors(),
        List.of(),
        system.warnings());
  }

  private static SparseMatrix diagonal(SparseMatrix pattern, double[] entries) {
    double[] values = new double[pattern.values().length];
    for (int row = 0; row < entries.length; row++) {
      values[pattern.place(row, row)] = entries[row];
    }
    return pattern.withValues(values);
  }

  private double number(String key, double otherwise) {
    return keys.containsKey(key) ? Double.parseDouble(keys.get(key)) : otherwise;
  }

  private Formula formula(String key, String otherwise) {
    return parse(keys.getOrDefault(key, otherwise));
  }

  private List<Formula> formulas(String list) {
    return Arrays.stream(list.split("&")).map(this::parse).toList();
  }

  private Formula parse(String text) {
    return Formula.parse("formula", text.strip(), Symbols.NONE)
        .bind(Map.of("alpha", number("alpha", 1)));
  }
}
