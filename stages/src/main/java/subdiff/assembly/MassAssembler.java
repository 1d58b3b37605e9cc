package subdiff.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import subdiff.assembly.form.BilinearForm;
import subdiff.assembly.form.LumpedForm;
import subdiff.assembly.form.MassForm;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.Places;
import subdiff.core.Numerals;
import subdiff.formula.Formula;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Location;
import subdiff.mesh.Locator;
import subdiff.mesh.Mesh;
import subdiff.problem.MemoryPart;
import subdiff.problem.Point;
import subdiff.problem.Problem;

/** Assembles the mass matrix of each derivative in time, and the initial value's load under it. */
final class MassAssembler {
  private final Mesh mesh;
  private final Problem problem;
  private final List<Patch> regions;
  private final List<String> warnings;

  /** Adds its warnings to the list. */
  MassAssembler(Mesh mesh, Problem problem, List<Patch> regions, List<String> warnings) {
    this.mesh = mesh;
    this.problem = problem;
    this.regions = regions;
    this.warnings = warnings;
  }

  List<SpatialSystem.MassPart> parts(SparsityPattern pattern) {
    List<SpatialSystem.MassPart> parts = new ArrayList<>();
    double[] stored = new double[mesh.vertexCount()];
    List<MemoryPart> memory = problem.memory();
    for (MemoryPart part : memory) {
      MatrixAssembler assembler = new MatrixAssembler(pattern);
      for (int region = 0; region < regions.size(); region++) {
        if (!part.capacities().get(region).isZero()) {
          BilinearForm form = MassForm.of(part.capacities().get(region), regions.get(region));
          warnings.addAll(form.warnings());
          assembler.add(LumpedForm.asFor(problem.massMatrix(), form));
        }
      }
      OperatorMatrix matrix = assembler.matrix();
      VectorKernels.add(stored, 1, matrix.columnSums(), 0, stored.length);
      parts.add(new SpatialSystem.MassPart(matrix.entries(), initialLoad(part.capacities())));
    }
    IntStream.range(0, stored.length)
        .filter(vertex -> !(stored[vertex] > 0))
        .findFirst()
        .ifPresent(this::refuseEmpty);
    return parts;
  }

  private void refuseEmpty(int vertex) {
    int region =
        IntStream.range(0, regions.size())
            .filter(
                part ->
                    Arrays.stream(regions.get(part).vertices())
                        .anyMatch(corner -> corner == vertex))
            .findFirst()
            .orElse(0);
    throw problem
        .regions()
        .get(region)
        .material()
        .storage()
        .get(0)
        .capacity()
        .error(
            "is 0 around "
                + Places.describe(mesh, vertex)
                + ", where the equation then has no derivative in time; give a small"
                + " positive capacity there");
  }

  private double[] initialLoad(List<Formula> capacities) {
    double[] load = new double[mesh.vertexCount()];
    for (int region = 0; region < regions.size(); region++) {
      Formula initial =
          problem.regions().get(region).material().initial().times(capacities.get(region));
      if (!initial.isZero()) {
        Integrals integrals = Integrals.linear(regions.get(region), Integrand.of(initial));
        integrals.warning().ifPresent(warnings::add);
        integrals.addLoad(load);
      }
    }
    for (Point point : problem.points()) {
      PointFinder finder = new PointFinder(mesh, Locator.of(mesh), "point");
      Location place = finder.find(point.key() + ".at", point.position());
      // The amount is one of mass, which holds the capacity only if there is one derivative.
      double weight =
          problem.hasOneDerivative()
              ? 1
              : capacities
                  .get(RegionPartition.owners(Patch.cellsOf(mesh), problem)[place.cell()])
                  .at(Arrays.copyOf(point.position(), 3), 0, 0);
      double amount = point.initial().atTime(0, 0);
      if (!Double.isFinite(amount)) {
        throw point
            .initial()
            .error("comes to " + Numerals.exact(amount) + "; it must give a finite number");
      }
      VectorKernels.add(load, weight * amount, finder.hats(place), 0, load.length);
    }
    return load;
  }
}
