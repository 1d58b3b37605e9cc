package subdiff.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import subdiff.assembly.form.BilinearForm;
import subdiff.assembly.form.DiffusionForm;
import subdiff.assembly.form.LumpedForm;
import subdiff.assembly.form.ReactionForm;
import subdiff.assembly.form.Tensors;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.Places;
import subdiff.core.Breakdown;
import subdiff.core.Numerals;
import subdiff.formula.Evaluator;
import subdiff.formula.Formula;
import subdiff.formula.StateProduct;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Diffusivity;
import subdiff.problem.Material;
import subdiff.problem.Problem;

/**
 * The terms of an operator that depend on t or u, but for Robin's: N in {@code M D u + A u + N(t,
 * u) = loads}.
 */
public final class VaryingTerms {
  /**
   * A diffusivity this far below 0, as a share of its largest value, is not the error of the steps.
   */
  private static final double NEGATIVE = 1e-4;

  private final Problem problem;
  private final double end;
  private final List<Patch> regions;
  private final List<VaryingTerm> terms = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** For times from 0 to the end. */
  public VaryingTerms(Mesh mesh, Problem problem, double end) {
    this.problem = problem;
    this.end = end;
    this.regions = problem.varying().isEmpty() ? List.of() : RegionPartition.of(mesh, problem);
    List<Patch> facets =
        regions.isEmpty() ? List.of() : BoundaryPartition.of(mesh, problem).facets();
    for (int part = 0; part < regions.size(); part++) {
      addRegion(part, facets);
    }
    for (int part = 0; part < facets.size(); part++) {
      if (problem.boundaries().get(part).condition() instanceof BoundaryCondition.Neumann neumann) {
        addLoss(negated(neumann.flux()), facets.get(part));
      }
    }
  }

  public List<VaryingTerm> terms() {
    return terms;
  }

  /** What their assembly has to report. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** A warning if a flow or a diffusivity that varies has a large {@link Peclet} number. */
  public Optional<String> pecletWarning(double[] field, double time) {
    return IntStream.range(0, regions.size())
        .filter(
            part ->
                material(part).flows()
                    && (material(part).flowVaries() || material(part).diffusivity().varies()))
        .mapToObj(part -> Peclet.warning(material(part), regions.get(part), field, end, time))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Throws a {@link Breakdown} if a diffusivity that varies is negative, just before a time. */
  public void requireDiffusion(double[] field, double time) {
    for (int part = 0; part < regions.size(); part++) {
      if (material(part).diffusivity().varies() && regions.get(part).size() > 0) {
        requireDiffusion(material(part).diffusivity(), regions.get(part), field, time);
      }
    }
  }

  private void requireDiffusion(Diffusivity diffusivity, Patch cells, double[] field, double time) {
    // The centres of the cells keep clear of interfaces, where the formula has two values.
    double[][] points = new double[Evaluator.UNKNOWN + 1][cells.size()];
    for (int slot = 0; slot < cells.vertices().length; slot++) {
      int vertex = cells.vertices()[slot];
      for (int axis = 0; axis < points.length; axis++) {
        points[axis][slot / cells.corners()] +=
            (axis == Evaluator.UNKNOWN ? field[vertex] : cells.mesh().coordinate(vertex, axis))
                / cells.corners();
      }
    }
    double[][] entries = new double[diffusivity.entries().size()][cells.size()];
    for (int entry = 0; entry < entries.length; entry++) {
      Evaluator evaluator = diffusivity.entries().get(entry).evaluator();
      evaluator.setTime(time, -0x1p-40 * time);
      evaluator.evaluate(points, cells.size(), entries[entry]);
    }
    double slack =
        NEGATIVE * Arrays.stream(entries).mapToDouble(VectorKernels::maxAbs).max().orElseThrow()
            + Double.MIN_NORMAL;
    double[] values = new double[entries.length];
    for (int cell = 0; cell < cells.size(); cell++) {
      for (int entry = 0; entry < values.length; entry++) {
        values[entry] = entries[entry][cell] + (entry % (diffusivity.size() + 1) == 0 ? slack : 0);
      }
      if (!Tensors.isSymmetric(values, diffusivity.size())
          || !Tensors.isDefinite(values, cells, cell)) {
        throw new Breakdown(
            diffusivity.entries().get(0).key(),
            "the diffusivity "
                + (values.length == 1 ? "turns negative" : "is not symmetric and positive definite")
                + " near "
                + Places.describe(cells, cell)
                + (diffusivity.entries().stream().anyMatch(Formula::dependsOnUnknown)
                    ? ", where u = "
                        + Numerals.rounded(points[Evaluator.UNKNOWN][cell])
                        + "; keep it at 0 or more, as max(u, 0) is. Beside a steep front,"
                        + " mass_matrix = \"lumped\" keeps u within its bounds"
                    : "; keep it at 0 or more for the whole run"));
      }
    }
  }

  private void addRegion(int part, List<Patch> facets) {
    Material material = material(part);
    Patch cells = regions.get(part);
    Diffusivity diffusivity = material.diffusivity();
    for (int entry = 0; entry < diffusivity.entries().size() && diffusivity.varies(); entry++) {
      if (diffusivity.entries().get(entry).hasConvolution()) {
        throw diffusivity
            .entries()
            .get(entry)
            .error(
                "holds convolve_power, which a diffusivity cannot; write it out, or give it"
                    + " as a [series]");
      }
      for (StateProduct product :
          entry / diffusivity.size() > entry % diffusivity.size()
              ? List.<StateProduct>of()
              : StateProduct.of(diffusivity.entries().get(entry))) {
        add(product, DiffusionForm.ofEntry(product.space(), diffusivity, entry, cells));
      }
    }
    if (material.flowVaries()) {
      Advection advection = new Advection(problem, part, cells, facets);
      for (int component = 0; component < material.velocity().size(); component++) {
        for (StateProduct product :
            StateProduct.of(material.velocity().get(component).times(StateProduct.UNKNOWN))) {
          advection.forms(component, product.space()).forEach(form -> add(product, form));
        }
      }
    }
    if (material.reaction().varies()) {
      addLoss(material.reaction().times(StateProduct.UNKNOWN), cells);
    }
    addLoss(negated(material.source()), cells);
  }

  private static Formula negated(Formula gain) {
    return StateProduct.unknown(gain).times(Formula.constant("", -1));
  }

  private void addLoss(Formula loss, Patch patch) {
    for (StateProduct product : StateProduct.of(loss)) {
      add(product, LumpedForm.asFor(problem.massMatrix(), ReactionForm.of(product.space(), patch)));
    }
  }

  private void add(StateProduct product, BilinearForm form) {
    VaryingTerm term = new VaryingTerm(product, form, end);
    if (!term.isEmpty()) {
      terms.add(term);
      warnings.addAll(form.warnings());
      if (product.jumpsInSpace()) {
        warnings.add(
            product
                .state()
                .warning(
                    "jumps in space inside a function of u or t, so it is taken at the"
                        + " vertices, and the jump is misplaced by up to a cell; write the"
                        + " jump as a factor of its own, or give each side a [region.NAME]"));
      }
    }
  }

  private Material material(int part) {
    return problem.regions().get(part).material();
  }

  /** See {@link VaryingTerm#requireNoPoleBetween}. */
  public void requireNoPoleBetween(double[] from, double[] to, double time) {
    terms.forEach(term -> term.requireNoPoleBetween(from, to, time));
  }
}
