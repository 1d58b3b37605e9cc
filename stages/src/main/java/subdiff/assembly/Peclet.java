package subdiff.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import subdiff.assembly.form.DiffusionForm;
import subdiff.assembly.form.Element;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.Places;
import subdiff.core.Numerals;
import subdiff.formula.Evaluator;
import subdiff.formula.Formula;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Vector;
import subdiff.problem.Material;

/**
 * Finds where the flow outruns diffusion across a cell. Past a cell Péclet number of 2, the
 * Galerkin solution oscillates beside every layer and front.
 */
final class Peclet {
  private static final double LIMIT = 2;

  private Peclet() {}

  /**
   * A warning about the cells of one material, at a time and a field that its formulas may need.
   */
  static Optional<String> warning(
      Material material, Patch cells, double[] field, double end, double time) {
    int[] along = Advection.axesOf(material.velocity(), cells.mesh());
    int[] tensorAxes =
        DiffusionForm.check(
            material.diffusivity(), new Patch(cells.mesh(), cells.corners(), new int[0]));
    List<Formula> velocity = material.velocity().stream().map(entry -> entry.until(end)).toList();
    List<Formula> diffusivity =
        material.diffusivity().entries().stream().map(entry -> entry.until(end)).toList();
    Element element = new Element(cells);
    double largest = 0;
    int worst = 0;
    for (int cell = 0; cell < cells.size(); cell++) {
      double[] point =
          Arrays.copyOf(cells.point(cell, cells.centreWeights()), Evaluator.UNKNOWN + 1);
      for (int corner = 0; corner < cells.corners() && field.length > 0; corner++) {
        point[Evaluator.UNKNOWN] += field[cells.vertex(cell, corner)] / cells.corners();
      }
      double[] flow = new double[3];
      for (int component = 0; component < along.length; component++) {
        flow[along[component]] = velocity.get(component).at(point, time, 0);
      }
      element.moveTo(cell);
      double number =
          number(
              element,
              cells.mesh().axes() > cells.mesh().dimension()
                  ? alongCell(flow, cells, cell, element)
                  : flow,
              diffusivity.stream().mapToDouble(entry -> entry.at(point, time, 0)).toArray(),
              tensorAxes);
      if (number > largest) {
        largest = number;
        worst = cell;
      }
    }
    if (largest <= LIMIT * (1 + 1e-9)) {
      return Optional.empty();
    }
    return Optional.of(
        velocity.get(0).key()
            + ": the cell Peclet number |v| h / K reaches "
            + Numerals.rounded(largest, 2)
            + " near "
            + Places.describe(cells, worst)
            + ", and above 2 the solution oscillates beside fronts and outlets; make the cells "
            + (largest < 1e6
                ? Numerals.rounded(Math.ceil(largest / LIMIT * (1 - 1e-9))) + " times "
                : "")
            + "shorter along the flow, or raise the diffusivity to include dispersion");
  }

  /** The part of a flow that lies in a cell's line or plane. */
  private static double[] alongCell(double[] flow, Patch cells, int cell, Element element) {
    double[] along = new double[3];
    for (int corner = 1; corner < cells.corners(); corner++) {
      Vector edge = Vector.between(cells.mesh(), cells.vertex(cell, 0), cells.vertex(cell, corner));
      double share = slopeAlong(flow, element, corner);
      VectorKernels.add(along, share, new double[] {edge.x(), edge.y(), edge.z()}, 0, 3);
    }
    return along;
  }

  /** The flow times the gradient of a corner's hat function. */
  private static double slopeAlong(double[] flow, Element element, int corner) {
    return flow[0] * element.gradient(corner, 0)
        + flow[1] * element.gradient(corner, 1)
        + flow[2] * element.gradient(corner, 2);
  }

  // With the cell's length along the flow, and K in that direction.
  private static double number(Element element, double[] flow, double[] diffusivity, int[] axes) {
    double squared = VectorKernels.dot(flow, flow);
    double crossings = 0;
    for (int corner = 0; corner < element.corners(); corner++) {
      crossings += Math.abs(slopeAlong(flow, element, corner)) / 2;
    }
    double along = axes.length == 0 ? diffusivity[0] : 0;
    for (int entry = 0; entry < axes.length * axes.length; entry++) {
      along +=
          flow[axes[entry / axes.length]]
              * diffusivity[entry]
              * flow[axes[entry % axes.length]]
              / squared;
    }
    return crossings > 0 ? squared / crossings / Math.abs(along) : 0;
  }
}
