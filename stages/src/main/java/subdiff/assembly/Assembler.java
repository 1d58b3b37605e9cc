package subdiff.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import subdiff.assembly.MatrixAssembler.Contribution;
import subdiff.assembly.form.BilinearForm;
import subdiff.assembly.form.DiffusionForm;
import subdiff.assembly.form.LumpedForm;
import subdiff.assembly.form.MassForm;
import subdiff.assembly.form.ReactionForm;
import subdiff.assembly.form.RobinForm;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.core.Memory;
import subdiff.formula.Formula;
import subdiff.linalg.OperatorMatrix;
import subdiff.mesh.ConnectedComponents;
import subdiff.mesh.Mesh;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Material;
import subdiff.problem.Problem;
import subdiff.problem.Term;

/**
 * The Galerkin method with continuous linear elements (Thomée, 2006), for the weak form
 *
 * <pre>{@code
 * (D u, v) + (K grad u, grad v) + (c u, v) + <beta u, v> = (f, v) + <g, v>
 * }</pre>
 *
 * <p>where beta is the Robin coefficient, and g the Neumann data or beta times the ambient value.
 */
public final class Assembler {
  private final Mesh mesh;
  private final Problem problem;
  private final List<Patch> regions;
  private final BoundaryPartition boundaries;
  private final List<String> warnings;

  private Assembler(Mesh mesh, Problem problem) {
    this.mesh = mesh;
    this.problem = problem;
    this.regions = RegionPartition.of(mesh, problem);
    this.boundaries = BoundaryPartition.of(mesh, problem);
    this.warnings = Advice.on(mesh, problem, regions, boundaries.facets());
  }

  /** The matrices and vectors of a problem on a mesh. */
  public static SpatialSystem assemble(Mesh mesh, Problem problem) {
    List<Term> terms = problem.terms();
    Memory.require("mesh", bytesNeeded(mesh, terms.size()), "assembly", "use a coarser mesh");
    return new Assembler(mesh, problem).assemble(terms);
  }

  /**
   * Throws the input errors that take no integration to find: names, selections, and diffusivities
   * of the wrong size or sign. Returns the warnings that take none.
   */
  public static List<String> check(Mesh mesh, Problem problem) {
    List<Patch> regions = RegionPartition.of(mesh, problem);
    for (int part = 0; part < regions.size(); part++) {
      DiffusionForm.check(problem.regions().get(part).material().diffusivity(), regions.get(part));
    }
    List<Patch> facets = BoundaryPartition.of(mesh, problem).facets();
    return List.copyOf(new LinkedHashSet<>(Advice.on(mesh, problem, regions, facets)));
  }

  // A vertex has about 3, 7 or 15 entries; a cell needs its measure, incidence and moments.
  private static long bytesNeeded(Mesh mesh, int terms) {
    long entries = (2L << mesh.dimension()) - 1;
    return mesh.vertexCount() * (24 * entries + 8L * terms + 24)
        + mesh.cellCount() * (8 + 12L * mesh.cornersPerCell());
  }

  private SpatialSystem assemble(List<Term> terms) {
    SparsityPattern pattern = SparsityPattern.ofCells(mesh);
    MatrixAssembler mass = new MatrixAssembler(pattern);
    MatrixAssembler stiffness = new MatrixAssembler(pattern);
    for (int part = 0; part < regions.size(); part++) {
      Patch cells = regions.get(part);
      add(
          massLike(new MassForm(cells), mass),
          new Contribution(DiffusionForm.of(material(part).diffusivity(), cells), stiffness));
      if (!material(part).reaction().isZero()) {
        add(massLike(ReactionForm.of(material(part).reaction(), cells), stiffness));
      }
    }
    for (int part = 0; part < problem.boundaries().size(); part++) {
      if (problem.boundaries().get(part).condition() instanceof BoundaryCondition.Robin robin
          && !robin.coefficient().dependsOnTime()) {
        Patch facets = boundaries.facets().get(part);
        add(massLike(RobinForm.of(Integrand.of(robin.coefficient()), facets), stiffness));
      }
    }
    OperatorMatrix operator = stiffness.matrix();
    double[] initialLoad = initialLoad();
    List<double[]> termVectors = termVectors(terms);
    return new SpatialSystem(
        mass.matrix().entries(),
        operator,
        boundaries.allDirichlet(),
        neumannComponents(operator.rowSums()),
        initialLoad,
        termVectors,
        List.copyOf(new LinkedHashSet<>(warnings)));
  }

  private Contribution massLike(BilinearForm form, MatrixAssembler target) {
    return new Contribution(LumpedForm.asFor(problem.massMatrix(), form), target);
  }

  private void add(Contribution... contributions) {
    for (Contribution contribution : contributions) {
      warnings.addAll(contribution.form().warnings());
    }
    MatrixAssembler.addTogether(contributions);
  }

  /** Numbers the components of the mesh on which constants are in the null space of A. */
  private int[] neumannComponents(double[] rowSums) {
    BitSet open = new BitSet();
    for (int vertex = 0; vertex < rowSums.length; vertex++) {
      open.set(vertex, rowSums[vertex] != 0);
    }
    for (int vertex : boundaries.allDirichlet()) {
      open.set(vertex);
    }
    for (int part : problem.timeDependentRobin().keySet()) {
      for (int vertex : boundaries.facets().get(part).vertices()) {
        open.set(vertex);
      }
    }
    return ConnectedComponents.avoiding(mesh, open);
  }

  private double[] initialLoad() {
    double[] load = new double[mesh.vertexCount()];
    for (int part = 0; part < regions.size(); part++) {
      Formula initial = material(part).initial();
      if (!initial.isZero()) {
        Integrals integrals = Integrals.linear(regions.get(part), Integrand.of(initial));
        integrals.warning().ifPresent(warnings::add);
        integrals.addLoad(load);
      }
    }
    return load;
  }

  private List<double[]> termVectors(List<Term> terms) {
    List<double[]> vectors = new ArrayList<>();
    for (Term term : terms) {
      if (term.product().isSeparable()) {
        Support support =
            term.role() == Term.Role.SOURCE
                ? new Support(regions.get(term.part()), false)
                : Support.onBoundary(mesh, problem, term, boundaries);
        double[] vector = new double[mesh.vertexCount()];
        support.fill(Integrand.of(term.product().space()), vector).ifPresent(warnings::add);
        if (support.prescribed()) {
          UnresolvedValues.in(term.product().space(), boundaries.facets().get(term.part()))
              .ifPresent(warnings::add);
        }
        vectors.add(vector);
      }
    }
    return vectors;
  }

  private Material material(int part) {
    return problem.regions().get(part).material();
  }
}
