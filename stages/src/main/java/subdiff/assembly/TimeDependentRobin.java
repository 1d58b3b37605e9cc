package subdiff.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import subdiff.assembly.form.BilinearForm;
import subdiff.assembly.form.LumpedForm;
import subdiff.assembly.form.RobinForm;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.formula.Formula;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Problem;
import subdiff.problem.Region;

/**
 * The Robin terms {@code beta (u - ambient)} whose coefficient beta changes with time.
 *
 * <p>A scheme samples beta at its steps where it multiplies u, but may average it where it
 * multiplies the ambient. So that a body at a constant ambient stays there, each term is also given
 * at one level of its ambient, by which a scheme can make up the difference.
 */
public final class TimeDependentRobin {
  private final Mesh mesh;
  private final Problem problem;
  private final List<RobinSide> sides = new ArrayList<>();
  private final SparsityPattern pattern;
  private final LatestWarning warning = new LatestWarning();

  /** For times from 0 to the end. */
  public TimeDependentRobin(Mesh mesh, Problem problem, double end) {
    this.mesh = mesh;
    this.problem = problem;
    List<Patch> facets = BoundaryPartition.of(mesh, problem).facets();

    for (int part : problem.timeDependentRobin().keySet()) {
      var robin = (BoundaryCondition.Robin) problem.boundaries().get(part).condition();
      Integrand coefficient = Integrand.of(robin.coefficient().until(end));
      sides.add(
          new RobinSide(
              part, facets.get(part), coefficient, level(robin.ambient(), facets.get(part), end)));
    }
    this.pattern = patternOf(mesh, problem, facets);
  }

  /** The pattern that the matrices of all such terms share. */
  static SparsityPattern patternOf(Mesh mesh, Problem problem, List<Patch> facets) {
    return SparsityPattern.ofFacets(
        mesh, problem.timeDependentRobin().keySet().stream().map(facets::get).toList());
  }

  static OperatorMatrix matrixOf(BilinearForm form, SparsityPattern pattern, Problem problem) {
    return new MatrixAssembler(pattern).add(LumpedForm.asFor(problem.massMatrix(), form)).matrix();
  }

  /** A matrix of zeros with that pattern. */
  public SparseMatrix zeros() {
    return pattern.zeros();
  }

  /** The terms at one time. */
  public RobinSample at(double time) {
    List<SideSample> samples = new ArrayList<>();
    OperatorMatrix sum = null;
    double[] load = new double[mesh.vertexCount()];
    for (RobinSide side : sides) {
      RobinForm form = RobinForm.of(side.coefficient().atTime(time, 0), side.facets());
      OperatorMatrix matrix = matrixOf(form, pattern, problem);
      warning.note(time, VectorKernels.maxAbs(matrix.columnSums()), form.coefficient().warning());
      samples.add(new SideSample(side.part(), matrix, side.level()));
      sum = sum == null ? matrix : sum.plus(1, matrix);
      VectorKernels.add(load, side.level(), matrix.columnSums(), 0, load.length);
    }
    return new RobinSample(Objects.requireNonNull(sum), load, samples);
  }

  /** Each term where it is largest, of a few times up to the end. */
  public List<SideSample> stiffest(double end) {
    List<SideSample> largest = new ArrayList<>(at(0.97 * end).sides());
    for (double share = 0.07; share < 0.9; share += 0.1) {
      for (SideSample sample : at(share * end).sides()) {
        largest.replaceAll(
            known ->
                known.part() == sample.part()
                        && VectorKernels.maxAbs(sample.matrix().columnSums())
                            > VectorKernels.maxAbs(known.matrix().columnSums())
                    ? sample
                    : known);
      }
    }
    return largest;
  }

  /**
   * The problem whose only data are minus the {@linkplain RobinSample#ambientLoad ambient load}.
   */
  public Problem withOpposedAmbients() {
    List<Boundary> boundaries = new ArrayList<>(problem.boundaries());
    boundaries.replaceAll(side -> new Boundary(side.facets(), side.condition().homogeneous()));
    for (RobinSide side : sides) {
      Formula coefficient = Objects.requireNonNull(problem.timeDependentRobin().get(side.part()));
      Formula flux = coefficient.times(Formula.constant("", -side.level()));
      boundaries.set(
          side.part(),
          new Boundary(boundaries.get(side.part()).facets(), new BoundaryCondition.Neumann(flux)));
    }
    return new Problem(
        problem.regions().stream()
            .map(region -> new Region(region.cells(), region.material().withoutSource()))
            .toList(),
        boundaries);
  }

  /** What the matrices so far have to report. */
  public List<String> warnings() {
    return warning.asList();
  }

  // Any value of the ambient will do, as long as a constant added to the ambient is added to it.
  private static double level(Formula ambient, Patch facets, double end) {
    if (facets.size() == 0) {
      return 0;
    }
    double[] point = facets.point(0, facets.centreWeights());
    Formula local = ambient.atPoint(point).until(end);
    double value = local.atTime(end, 0);
    return Double.isFinite(value) ? value : 0;
  }

  /**
   * The terms at one time.
   *
   * @param matrix over all vertices, with the same pattern at every time
   * @param ambientLoad the load of beta times the ambient's level
   */
  public record RobinSample(OperatorMatrix matrix, double[] ambientLoad, List<SideSample> sides) {}

  /** The same on one of the problem's boundaries. */
  public record SideSample(int part, OperatorMatrix matrix, double level) {}

  private record RobinSide(int part, Patch facets, Integrand coefficient, double level) {}
}
