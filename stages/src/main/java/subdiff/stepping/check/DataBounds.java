package subdiff.stepping.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import subdiff.assembly.quadrature.Box;
import subdiff.formula.Formula;
import subdiff.formula.Product;
import subdiff.formula.Range;
import subdiff.mesh.Mesh;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Material;
import subdiff.problem.Point;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Term;
import subdiff.stepping.data.TimeFactor;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.Operators;

/**
 * The bounds that the maximum principle sets on the solution: it stays between the extremes of its
 * initial, Dirichlet and ambient values. A source or an inflow lifts the bound on its own side, and
 * a reaction pulls towards zero or away from it.
 */
public final class DataBounds {
  /** A formula is bounded on this many boxes, so that the bounds are nearly tight. */
  private static final int BOXES = 256;

  /** A load that has the other sign by less than this share of its size counts as of one sign. */
  private static final double NEGLIGIBLE = 1e-9;

  private final DiscreteSystem system;
  private final double end;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  private DataBounds(DiscreteSystem system, double end) {
    this.system = system;
    this.end = end;
  }

  /** The bounds up to the end. Either may be infinite. */
  public static Range of(DiscreteSystem system, double end) {
    DataBounds bounds = new DataBounds(system, end);
    if (!system.problem().gainsVanishWithUnknown()) {
      return new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    bounds.addLoads();
    if (bounds.low > Double.NEGATIVE_INFINITY || bounds.high < Double.POSITIVE_INFINITY) {
      bounds.addValues();
      bounds.addReactions();
    }
    return new Range(bounds.low, bounds.high);
  }

  private void addLoads() {
    Problem problem = system.problem();
    Iterator<double[]> vectors = system.operators().system().termVectors().iterator();
    for (Term term : problem.terms()) {
      double[] vector = term.product().isSeparable() ? vectors.next() : null;
      if (!term.isOnBoundary()
          || problem.boundaries().get(term.part()).condition()
              instanceof BoundaryCondition.Neumann) {
        Range space =
            vector == null
                ? overSpace(
                    term.product().space(),
                    List.<Range[]>of(box(mesh().cells(), 0, mesh().cells().length)))
                : extremes(vector);
        Range load = product(space, overTime(term.product().time()));
        double size = NEGLIGIBLE * Math.min(Double.MAX_VALUE, Math.max(-load.low(), load.high()));
        low = load.low() < -size ? Double.NEGATIVE_INFINITY : low;
        high = load.high() > size ? Double.POSITIVE_INFINITY : high;
      }
    }
  }

  private void addValues() {
    Problem problem = system.problem();
    for (Point point : problem.points()) {
      double amount = point.initial().atTime(0, 0);
      include(
          extremes(amount == 0 ? new double[0] : new double[] {amount * Double.POSITIVE_INFINITY}));
    }
    for (int part = 0; part < problem.regions().size(); part++) {
      Formula initial = problem.regions().get(part).material().initial();
      include(initial, cellsOf(part));
    }
    for (int part = 0; part < problem.boundaries().size(); part++) {
      BoundaryCondition condition = problem.boundaries().get(part).condition();
      if (problem.boundaries().size() == 1
          && condition instanceof BoundaryCondition.Dirichlet
          && condition.data().isZero()) {
        include(new Range(0, 0));
      } else if (!(condition instanceof BoundaryCondition.Neumann)) {
        Formula value =
            condition instanceof BoundaryCondition.Robin robin ? robin.ambient() : condition.data();
        include(value, system.operators().parts(problem).facets().get(part));
      }
    }
  }

  private void addReactions() {
    boolean gathers =
        system.operators().growthBound() > 0
            || isCompressed()
            || system.problem().hasGainInUnknown();
    for (Region region : system.problem().regions()) {
      Material material = region.material();
      gathers |= material.reaction().varies() || material.flowVaries();
      if (gathers || !material.reaction().isZero()) {
        include(new Range(0, 0));
      }
    }
    if (gathers) {
      low = low < 0 ? Double.NEGATIVE_INFINITY : low;
      high = high > 0 ? Double.POSITIVE_INFINITY : high;
    }
  }

  /** Whether a flow does not keep a constant, as where it converges or meets a wall. */
  private boolean isCompressed() {
    Operators operators = system.operators();
    if (operators.stiffness().isSymmetric()) {
      return false;
    }
    double[] ones = new double[operators.size()];
    Arrays.fill(ones, 1);
    double[] image = operators.stiffness().times(ones);
    return IntStream.range(0, ones.length)
        .anyMatch(
            vertex ->
                operators.couplings()[vertex] > 0
                    && Math.abs(image[vertex]) > 1e-12 * operators.couplings()[vertex]);
  }

  private int[] cellsOf(int region) {
    if (system.problem().regions().size() == 1) {
      return mesh().cells();
    }
    int[] regions = system.operators().parts(system.problem()).regionOfCell();
    int corners = mesh().cornersPerCell();
    int[] vertices = new int[mesh().cells().length];
    int count = 0;
    for (int slot = 0; slot < vertices.length; slot++) {
      if (regions[slot / corners] == region) {
        vertices[count++] = mesh().cells()[slot];
      }
    }
    return Arrays.copyOf(vertices, count);
  }

  /** Takes in a formula over the simplices that have these corners. */
  private void include(Formula formula, int[] vertices) {
    if (vertices.length == 0) {
      return;
    }
    // Simplices have 1 to 4 corners, so a multiple of 12 holds whole ones.
    int run = 12 * (1 + vertices.length / (12 * BOXES));
    List<Range[]> boxes = new ArrayList<>();
    for (int from = 0; from < vertices.length && formula.dependsOnSpace(); from += run) {
      boxes.add(box(vertices, from, Math.min(vertices.length, from + run)));
    }
    double least = 0;
    double most = 0;
    for (Product product : formula.separate()) {
      Range range = product(overSpace(product.space(), boxes), overTime(product.time()));
      least += range.low();
      most += range.high();
    }
    include(new Range(least, most));
  }

  private void include(Range range) {
    low = Math.min(low, range.low());
    high = Math.max(high, range.high());
  }

  private Range[] box(int[] vertices, int from, int to) {
    return Box.around(mesh(), vertices, from, to).sides();
  }

  private Range overSpace(Formula factor, List<Range[]> boxes) {
    if (factor.hasConvolution()) {
      return new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    if (!factor.dependsOnSpace()) {
      return extremes(factor.atTime(0, 0));
    }
    Range times = new Range(0, end);
    Range all = factor.range(boxes.get(0), times);
    for (Range[] box : boxes) {
      Range range = factor.range(box, times);
      all = extremes(all.low(), all.high(), range.low(), range.high());
    }
    return all;
  }

  private Range overTime(Formula factor) {
    return factor.dependsOnTime()
        ? TimeFactor.of(factor, end).range()
        : extremes(factor.atTime(0, 0));
  }

  private static Range product(Range a, Range b) {
    double[] corners = {
      a.low() * b.low(), a.low() * b.high(), a.high() * b.low(), a.high() * b.high()
    };
    Arrays.setAll(corners, i -> Double.isNaN(corners[i]) ? 0 : corners[i]);
    return extremes(corners);
  }

  private static Range extremes(double... values) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return new Range(least, most);
  }

  private Mesh mesh() {
    return system.operators().mesh();
  }
}
