package subdiff.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import subdiff.assembly.Assembler;
import subdiff.assembly.SpatialSystem;
import subdiff.formula.Formula;
import subdiff.formula.Series;
import subdiff.formula.Symbols;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.mesh.Shapes;
import subdiff.observable.CurveRequest;
import subdiff.observable.CurveRequests;
import subdiff.observable.Observables;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Derivative;
import subdiff.problem.Diffusivity;
import subdiff.problem.Material;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;
import subdiff.stepping.run.CurveTimes;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.run.Run;

/** A problem on the unit interval, square or cube, written briefly. */
final class Setup {
  final Mesh mesh;
  final double alpha;
  Derivative derivative;
  private final List<Boundary> boundaries = new ArrayList<>();
  private final List<Region> regions = new ArrayList<>();
  private final Map<String, Series> series = new HashMap<>();
  private String diffusivity = "1";
  private String reaction = "0";
  private String initial = "0";
  private String source = "0";
  private double[] times = {1};
  private CurveRequests curves = CurveRequests.NONE;
  private SpatialSystem system;
  private Solver solver;

  Setup(double alpha, int... cells) {
    double[] ones = new double[cells.length];
    Arrays.fill(ones, 1);
    this.mesh = Shapes.grid(cells, new double[cells.length], ones);
    this.alpha = alpha;
    this.derivative = new Derivative.Caputo(formula("alpha"), Formula.ABSENT);
    boundaries.add(
        new Boundary(new Selection.Rest(), new BoundaryCondition.Dirichlet(formula("0"))));
  }

  Setup diffusivity(String text) {
    diffusivity = text;
    return this;
  }

  Setup reaction(String text) {
    reaction = text;
    return this;
  }

  Setup initial(String text) {
    initial = text;
    return this;
  }

  Setup source(String text) {
    source = text;
    return this;
  }

  Setup series(Series curve) {
    series.put(curve.name(), curve);
    return this;
  }

  Setup region(String where, String ownDiffusivity, String ownSource) {
    regions.add(
        new Region(new Selection.Where(formula(where)), material(ownDiffusivity, ownSource)));
    return this;
  }

  Setup insulated() {
    boundaries.set(
        0, new Boundary(new Selection.Rest(), new BoundaryCondition.Neumann(formula("0"))));
    return this;
  }

  Setup value(String side, String text) {
    return on(side, new BoundaryCondition.Dirichlet(formula(text)));
  }

  Setup flux(String side, String text) {
    return on(side, new BoundaryCondition.Neumann(formula(text)));
  }

  Setup transfer(String side, String coefficient, String ambient) {
    return on(side, new BoundaryCondition.Robin(formula(coefficient), formula(ambient)));
  }

  Setup times(double... snapshots) {
    times = snapshots;
    return this;
  }

  /** Reads a probe, the mass and the mean squared displacement at every step. */
  Setup probe(double... point) {
    curves = new CurveRequests(List.of(new CurveRequest.Probe("probe", point)), true);
    return this;
  }

  Problem problem() {
    List<Region> all = new ArrayList<>(regions);
    all.add(0, new Region(new Selection.Rest(), material(diffusivity, source)));
    return new Problem(all, boundaries).under(derivative);
  }

  SpatialSystem system() {
    if (system == null) {
      system = Assembler.assemble(mesh, problem());
    }
    return system;
  }

  Result solve(String scheme, int steps, Engine engine) {
    return solve(scheme, steps, engine, new Result());
  }

  Result solve(String scheme, int steps, Engine engine, Result result) {
    return solve(new Run(scheme, steps, engine, times), result);
  }

  Result solve(Run run, Result result) {
    if (solver == null) {
      solver = new Solver(mesh, system());
    }
    result.outcome =
        solver.solve(problem(), run, Observables.of(mesh, problem(), system(), curves), result);
    return result;
  }

  /** Under a scheme that takes no count of steps. */
  Result within(String scheme, double tolerance) {
    return solve(
        new Run(
            scheme, 0, 1, tolerance, Engine.AUTO, times, CurveTimes.OF_INTEGRATOR, new double[0]),
        new Result());
  }

  Result exact() {
    return solve("exact", 0, Engine.AUTO);
  }

  /** The largest difference, over the second field's largest value. */
  static double gap(double[] actual, double[] expected) {
    double[] difference = actual.clone();
    VectorKernels.add(difference, -1, expected, 0, expected.length);
    return VectorKernels.maxAbs(difference)
        / Math.max(VectorKernels.maxAbs(expected), Double.MIN_NORMAL);
  }

  static double order(double coarseError, double fineError) {
    return Math.log(coarseError / fineError) / Math.log(2);
  }

  private Setup on(String side, BoundaryCondition condition) {
    boundaries.add(new Boundary(new Selection.Named("boundary." + side, side), condition));
    return this;
  }

  private Material material(String ownDiffusivity, String ownSource) {
    return new Material(
        Diffusivity.scalar(formula(ownDiffusivity)),
        formula(reaction),
        formula(initial),
        formula(ownSource));
  }

  private Formula formula(String text) {
    return Formula.parse("formula", text, new Symbols(Set.of(), series))
        .bind(Map.of("alpha", alpha));
  }

  /** All that a run recorded. A row of readings holds the probe, the mass, the spread and t. */
  static class Result implements Recorder {
    final List<double[]> fields = new ArrayList<>();
    final List<double[]> readings = new ArrayList<>();
    Outcome outcome;

    @Override
    public void snapshot(int index, double[] field) {
      fields.add(index, field.clone());
    }

    @Override
    public void restart() {
      fields.clear();
      readings.clear();
    }

    @Override
    public void observed(double time, double[] values) {
      double[] row = Arrays.copyOf(values, 4);
      row[3] = time;
      readings.add(row);
    }

    double[] last() {
      return fields.get(fields.size() - 1);
    }

    double[] column(int column) {
      return readings.stream().mapToDouble(row -> row[column]).toArray();
    }
  }
}
