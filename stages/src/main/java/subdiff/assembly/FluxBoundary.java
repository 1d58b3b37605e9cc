package subdiff.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import subdiff.assembly.form.BilinearForm;
import subdiff.assembly.form.DiffusionForm;
import subdiff.assembly.form.Element;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.core.InputException;
import subdiff.core.Memo;
import subdiff.formula.Formula;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Material;
import subdiff.problem.Problem;
import subdiff.problem.Term;
import subdiff.problem.Zone;

/**
 * What the mesh contributes to the outflow through some facets. Where the condition is Neumann's or
 * Robin's, the outflow follows from that condition. Where it is Dirichlet's, it is the residual of
 * the weak form at the vertices (Carey, Chow and Seager, 1985), which balances the mass exactly.
 */
public final class FluxBoundary {
  /** Each run of a sweep brings its own forms. */
  private static final int KEPT_SUMS = 64;

  private final Mesh mesh;
  private final Problem problem;
  private final Zone zone;
  private final List<Patch> parts;

  /** For each boundary of the problem, those of its facets that the flux is taken through. */
  private final List<Patch> own = new ArrayList<>();

  private final Set<int[]> facets;
  private final IdentityHashMap<BilinearForm, double[]> sums = new IdentityHashMap<>();
  private final double[] residualShares;
  private final double[] direct;
  private final Memo<Integer, double[]> shares;

  public FluxBoundary(Mesh mesh, Problem problem, Zone zone) {
    this.mesh = mesh;
    this.problem = problem;
    this.zone = zone;
    this.parts = BoundaryPartition.of(mesh, problem).facets();
    this.shares = new Memo<>(parts.size());
    this.facets = Zones.simplices(Zones.of(mesh, problem, zone).vertices(), mesh.dimension());
    for (Patch part : parts) {
      Set<int[]> common = Zones.simplices(part.vertices(), mesh.dimension());
      common.removeIf(facet -> !facets.contains(facet));
      own.add(Zones.patchOf(mesh, mesh.dimension(), common));
    }
    if (own.stream().mapToInt(Patch::size).sum() < facets.size()) {
      throw new InputException(
          zone.key(),
          "\""
              + zone.name()
              + "\" has facets inside the domain, or on an axis or a periodic side, which"
              + " have no outward side; take the flux through"
              + " an outer boundary, or follow the mass on one side with [output.integrals]");
    }
    this.residualShares = sharesIn(partsWith(BoundaryCondition.Dirichlet.class));
    this.direct = new double[mesh.vertexCount()];
    for (int part : partsWith(BoundaryCondition.Robin.class)) {
      Formula coefficient =
          ((BoundaryCondition.Robin) problem.boundaries().get(part).condition()).coefficient();
      if (!coefficient.dependsOnTime()) {
        Integrals.linear(own.get(part), Integrand.of(coefficient)).addLoad(direct);
      }
    }
    addOutflow();
    correctRims();
  }

  public Zone zone() {
    return zone;
  }

  /** The share of each vertex's residual that leaves here; 0 unless its value is prescribed. */
  public double[] residualShares() {
    return residualShares;
  }

  /** The weights of u in the rest of the outflow, but for Robin terms that change with time. */
  public double[] direct() {
    return direct;
  }

  /** The column sums of a form, as far as it acts on these facets. */
  synchronized double[] columnSums(BilinearForm form) {
    if (sums.size() > KEPT_SUMS) {
      sums.clear();
    }
    return sums.computeIfAbsent(form, this::findColumnSums);
  }

  /** For each vertex of one of the problem's boundaries, the share of its load that enters here. */
  public double[] sharesIn(int part) {
    return shares.get(part, () -> sharesIn(new int[] {part}));
  }

  /**
   * What a separable term of the data brings in through these facets, for a factor of 1 in time.
   */
  public double inflowOf(Term term) {
    if (term.role() != Term.Role.NEUMANN) {
      return 0;
    }
    // A changing Robin term is shared out by vertices, and its ambient must match it.
    boolean byVertices = problem.timeDependentRobin().containsKey(term.part());
    double[] load = new double[mesh.vertexCount()];
    Integrals.linear(
            (byVertices ? parts : own).get(term.part()), Integrand.of(term.product().space()))
        .addLoad(load);
    return byVertices ? VectorKernels.dot(load, sharesIn(term.part())) : Arrays.stream(load).sum();
  }

  /** At each vertex, the area through which the outflow depends on the field beside it. */
  public double[] openAreas() {
    return areas(
        own,
        IntStream.range(0, own.size())
            .filter(
                part ->
                    !(problem.boundaries().get(part).condition()
                        instanceof BoundaryCondition.Neumann))
            .toArray());
  }

  private double[] findColumnSums(BilinearForm form) {
    Patch domain = form.domain();
    double[] weights = new double[mesh.vertexCount()];
    Element element = new Element(domain);
    for (int simplex = 0;
        simplex < domain.size() && domain.corners() == mesh.dimension();
        simplex++) {
      element.moveTo(simplex);
      for (int corner = 0;
          corner < domain.corners() && facets.contains(domain.side(simplex, -1));
          corner++) {
        weights[domain.vertex(simplex, corner)] += form.columnSum(element, corner);
      }
    }
    return weights;
  }

  private void addOutflow() {
    List<Patch> regions = problem.flows() ? RegionPartition.of(mesh, problem) : List.of();
    for (int part = 0; part < regions.size(); part++) {
      Material material = problem.regions().get(part).material();
      if (material.flows() && !material.flowVaries()) {
        Advection advection = new Advection(problem, part, regions.get(part), parts);
        for (int component = 0; component < material.velocity().size(); component++) {
          VectorKernels.add(
              direct,
              1,
              findColumnSums(advection.outflow(component, material.velocity().get(component))),
              0,
              direct.length);
        }
      }
    }
  }

  private int[] partsWith(Class<? extends BoundaryCondition> kind) {
    return IntStream.range(0, parts.size())
        .filter(part -> kind.isInstance(problem.boundaries().get(part).condition()))
        .toArray();
  }

  private double[] sharesIn(int[] chosen) {
    double[] whole = areas(parts, chosen);
    double[] here = areas(own, chosen);
    for (int vertex = 0; vertex < here.length; vertex++) {
      // The two sums take their terms in different orders.
      here[vertex] =
          here[vertex] == 0
              ? 0
              : here[vertex] > (1 - 1e-14) * whole[vertex] ? 1 : here[vertex] / whole[vertex];
    }
    return here;
  }

  private double[] areas(List<Patch> patches, int[] chosen) {
    double[] areas = new double[mesh.vertexCount()];
    for (int part : chosen) {
      Patch patch = patches.get(part);
      for (int slot = 0; slot < patch.vertices().length; slot++) {
        int facet = slot / patch.corners();
        areas[patch.vertices()[slot]] +=
            patch.measure(facet) * patch.weightAt(facet, patch.centreWeights());
      }
    }
    return areas;
  }

  /**
   * Where the facets meet other Dirichlet facets, a vertex's residual holds the outflows of both,
   * which differ at a corner. Each facet first gets what the gradient in its cell gives, and only
   * the remainder is shared by area.
   */
  private void correctRims() {
    Map<int[], Double> weights = new TreeMap<>(Arrays::compare);
    BitSet rim = new BitSet();
    for (int part : partsWith(BoundaryCondition.Dirichlet.class)) {
      for (int[] facet : Zones.simplices(parts.get(part).vertices(), mesh.dimension())) {
        for (int vertex : facet) {
          if (residualShares[vertex] > 0 && residualShares[vertex] < 1) {
            weights.merge(
                facet, (facets.contains(facet) ? 1 : 0) - residualShares[vertex], Double::sum);
            rim.set(vertex);
          }
        }
      }
    }
    List<Patch> regions = rim.isEmpty() ? List.of() : RegionPartition.of(mesh, problem);
    for (int part = 0; part < regions.size(); part++) {
      Patch all = regions.get(part);
      int[] vertices =
          IntStream.range(0, all.size())
              .filter(cell -> all.touches(cell, rim))
              .flatMap(
                  cell ->
                      Arrays.stream(
                          all.vertices(), cell * all.corners(), (cell + 1) * all.corners()))
              .toArray();
      if (vertices.length > 0) {
        Material material = problem.regions().get(part).material();
        Patch cells = new Patch(mesh, all.corners(), vertices);
        if (!material.diffusivity().varies()) {
          addGradients(DiffusionForm.of(material.diffusivity(), cells), weights);
        }
        for (int component = 0;
            component < material.velocity().size() && !material.flowVaries();
            component++) {
          addGradients(
              new Advection(problem, part, cells, List.of())
                  .forms(component, material.velocity().get(component))
                  .get(0),
              weights);
        }
      }
    }
  }

  // Against a hat function, the outflow through a facet is a(u, hat of the opposite corner).
  private void addGradients(BilinearForm form, Map<int[], Double> weights) {
    Patch cells = form.domain();
    Element element = new Element(cells);
    for (int slot = 0; slot < cells.vertices().length; slot++) {
      int cell = slot / cells.corners();
      int opposite = slot % cells.corners();
      int[] facet = cells.side(cell, opposite);
      double weight = weights.getOrDefault(facet, 0.0);
      element.moveTo(cell);
      for (int corner = 0; corner < cells.corners() && weight != 0; corner++) {
        direct[cells.vertex(cell, corner)] += weight * entryOf(form, element, corner, opposite);
      }
    }
  }

  // Transport has columns that sum to 0, which gives its diagonal.
  private static double entryOf(BilinearForm form, Element element, int u, int v) {
    return u != v
        ? form.coupling(element, u, v)
        : -IntStream.range(0, element.corners())
            .filter(other -> other != u)
            .mapToDouble(other -> form.coupling(element, u, other))
            .sum();
  }
}
