package subdiff.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import subdiff.assembly.form.BilinearForm;
import subdiff.assembly.form.DiffusionForm;
import subdiff.assembly.form.LumpedForm;
import subdiff.assembly.form.ReactionForm;
import subdiff.assembly.form.RobinForm;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.core.Memory;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.ConnectedComponents;
import subdiff.mesh.Locator;
import subdiff.mesh.Mesh;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Material;
import subdiff.problem.Point;
import subdiff.problem.Problem;
import subdiff.problem.Term;

/**
 * The Galerkin method with continuous linear elements (Thomée, 2006), for the weak form
 *
 * <pre>{@code
 * (w D u, p) + (K grad u - v u, grad p) + (c u, p) + <(beta + v . n) u, p> = (f, p) + <g, p>
 * }</pre>
 *
 * <p>where beta is the Robin coefficient, and g the Neumann data or beta times the ambient value.
 * Terms that depend on t or u are left to {@link VaryingTerms}.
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
    MatrixAssembler stiffness = new MatrixAssembler(pattern);
    for (int part = 0; part < regions.size(); part++) {
      addRegion(part, stiffness);
    }
    for (int part = 0; part < problem.boundaries().size(); part++) {
      if (problem.boundaries().get(part).condition() instanceof BoundaryCondition.Robin robin
          && !robin.coefficient().dependsOnTime()) {
        add(
            massLike(
                RobinForm.of(Integrand.of(robin.coefficient()), boundaries.facets().get(part))),
            stiffness);
      }
    }
    OperatorMatrix operator = stiffness.matrix();
    List<SpatialSystem.MassPart> parts =
        new MassAssembler(mesh, problem, regions, warnings).parts(pattern);
    SparseMatrix mass = parts.get(0).mass();
    double[] initialLoad = parts.get(0).initialLoad().clone();
    for (SpatialSystem.MassPart part : parts.subList(1, parts.size())) {
      mass = mass.plus(1, part.mass());
      VectorKernels.add(initialLoad, 1, part.initialLoad(), 0, initialLoad.length);
    }
    List<double[]> termVectors = termVectors(terms);
    problem.points().forEach(this::warnIfHeld);
    return new SpatialSystem(
        mass,
        operator,
        boundaries.allDirichlet(),
        neumannComponents(operator.columnSums()),
        initialLoad,
        termVectors,
        parts.size() == 1 ? List.of() : parts,
        List.copyOf(new LinkedHashSet<>(warnings)));
  }

  private void addRegion(int part, MatrixAssembler stiffness) {
    Patch cells = regions.get(part);
    Material material = problem.regions().get(part).material();
    if (!material.diffusivity().varies()) {
      add(DiffusionForm.of(material.diffusivity(), cells), stiffness);
    }
    if (!material.reaction().isZero() && !material.reaction().varies()) {
      add(massLike(ReactionForm.of(material.reaction(), cells)), stiffness);
    }
    if (material.flows() && !material.flowVaries()) {
      Advection advection = new Advection(problem, part, cells, boundaries.facets());
      for (int component = 0; component < material.velocity().size(); component++) {
        advection
            .forms(component, material.velocity().get(component))
            .forEach(form -> add(form, stiffness));
      }
      if (!material.diffusivity().varies()) {
        Peclet.warning(material, cells, new double[0], 0, 0).ifPresent(warnings::add);
      }
    }
  }

  private BilinearForm massLike(BilinearForm form) {
    return LumpedForm.asFor(problem.massMatrix(), form);
  }

  private void add(BilinearForm form, MatrixAssembler target) {
    warnings.addAll(form.warnings());
    target.add(form);
  }

  /** Numbers the components of the mesh on which constants are in the null space of A. */
  private int[] neumannComponents(double[] columnSums) {
    boolean keepsMeans = problem.inSpace().keepsMeans();
    BitSet open = new BitSet();
    for (int vertex = 0; vertex < columnSums.length; vertex++) {
      open.set(vertex, columnSums[vertex] != 0 || !keepsMeans);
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

  private List<double[]> termVectors(List<Term> terms) {
    List<double[]> vectors = new ArrayList<>();
    for (Term term : terms) {
      if (term.role() == Term.Role.POINT) {
        vectors.add(hatsAt(problem.points().get(term.part())));
      } else if (term.product().isSeparable()) {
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

  private double[] hatsAt(Point point) {
    PointFinder finder = new PointFinder(mesh, Locator.of(mesh), "point");
    return finder.hats(finder.find(point.key() + ".at", point.position()));
  }

  private void warnIfHeld(Point point) {
    double[] hats = hatsAt(point);
    if (Arrays.stream(boundaries.allDirichlet()).mapToDouble(vertex -> hats[vertex]).sum()
        > 1 - 1e-9) {
      warnings.add(
          point.key()
              + ": lies where u is prescribed, so all that it puts in leaves at once; move"
              + " it inside, or give that boundary a flux");
    }
  }
}
