package subdiff.norm;

import java.util.Arrays;
import subdiff.assembly.quadrature.Block;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.SimplexRule;
import subdiff.core.Parallel;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Gradients;

/**
 * Integrates the squared difference between a linear field and a formula, and that of their
 * gradients, over each cell. The formula's slopes are central differences along the cell's edges,
 * with steps that stay inside the cell. For one thread.
 */
final class ErrorIntegral {
  /** A step along an edge, relative to the node's distance from the cell's nearest side. */
  private static final double STEP = 0x1p-8;

  private static final int CELLS_PER_TASK = 16 * Block.CAPACITY;

  private final Patch cells;
  private final double[] field;
  private final Integrand exact;
  private final Block block;
  private final Gradients gradients;
  private final double[][] cellGradients = new double[Block.CAPACITY][12];
  private final double[] values = new double[Block.CAPACITY];
  private final double[] behind = new double[Block.CAPACITY];
  private final double[][] slopes;
  private double max;

  private ErrorIntegral(Patch cells, double[] field, Integrand exact) {
    this.cells = cells;
    this.field = field;
    this.exact = exact;
    this.block = new Block(cells, exact);
    this.gradients = new Gradients(cells.mesh(), cells.vertices());
    this.slopes = new double[cells.corners()][Block.CAPACITY];
  }

  static FieldNorms of(Patch cells, double[] field, Integrand exact) {
    Squares squares = squares(cells, field, exact);
    Squares refined = WorstCells.refine(cells, field, exact, squares);
    double values = VectorKernels.sum(refined.values());
    return new FieldNorms(
        Math.sqrt(values), Math.sqrt(values + VectorKernels.sum(refined.slopes())), refined.max());
  }

  /** The integrals over each cell, by one rule. */
  static Squares squares(Patch cells, double[] field, Integrand exact) {
    double[] values = new double[cells.size()];
    double[] slopes = new double[cells.size()];
    double[] maxima = new double[1 + cells.size() / CELLS_PER_TASK];
    Parallel.forRanges(
        cells.size(),
        CELLS_PER_TASK,
        (from, to) -> {
          ErrorIntegral integral = new ErrorIntegral(cells, field, exact);
          for (int start = from; start < to; start += Block.CAPACITY) {
            integral.addBlock(start, Math.min(to, start + Block.CAPACITY), values, slopes);
          }
          maxima[from / CELLS_PER_TASK] = integral.max;
        });
    Arrays.sort(maxima);
    return new Squares(values, slopes, maxima[maxima.length - 1]);
  }

  private void addBlock(int from, int to, double[] valueSquares, double[] slopeSquares) {
    block.select(from, to);
    for (int cell = from; cell < to; cell++) {
      System.arraycopy(gradients.of(cell), 0, cellGradients[cell - from], 0, 12);
    }
    SimplexRule rule = SimplexRule.ofDegree(cells.corners(), cells.corners() == 2 ? 7 : 5);
    for (int node = 0; node < rule.size(); node++) {
      differentiate(rule.nodes()[node], to - from);
      subtractField(rule.nodes()[node], from, to);
      for (int cell = from; cell < to; cell++) {
        double weight =
            rule.weights()[node] * cells.measure(cell) * cells.weightAt(cell, rule.nodes()[node]);
        double slope = squaredSlope(cell, cell - from);
        if (!Double.isFinite(values[cell - from] + slope)) {
          requireFinite(cell, rule.nodes()[node]);
        }
        valueSquares[cell] += weight * values[cell - from] * values[cell - from];
        slopeSquares[cell] += weight * slope;
      }
    }
    sampleEdges(from, to);
  }

  private void requireFinite(int cell, double[] node) {
    double[] point = cells.point(cell, node);
    double value = exact.at(point);
    if (!Double.isFinite(value)) {
      throw exact.notFinite(value, point, cells.mesh().axes());
    }
  }

  // The greatest error of linear elements lies at a vertex or near the middle of an edge.
  private void sampleEdges(int from, int to) {
    for (int first = 0; first < cells.corners(); first++) {
      for (int second = first; second < cells.corners(); second++) {
        double[] weights = new double[cells.corners()];
        weights[first] += 0.5;
        weights[second] += 0.5;
        subtractField(weights, from, to);
      }
    }
  }

  /** Sets the values to the formula less the field, and notes the largest that is finite. */
  private void subtractField(double[] weights, int from, int to) {
    block.evaluate(weights, values);
    for (int cell = from; cell < to; cell++) {
      double value = values[cell - from];
      boolean defined = Double.isFinite(value);
      for (int corner = 0; corner < weights.length; corner++) {
        value -= weights[corner] * field[cells.vertex(cell, corner)];
      }
      values[cell - from] = value;
      max = defined ? Math.max(max, Math.abs(value)) : max;
    }
  }

  /** Sets each corner's slopes to the formula's rate of change along the edge from corner 0. */
  private void differentiate(double[] node, int count) {
    double nearest = 1;
    for (double weight : node) {
      nearest = Math.min(nearest, weight);
    }
    double step = STEP * nearest;
    for (int corner = 1; corner < node.length; corner++) {
      double[] moved = node.clone();
      moved[corner] = node[corner] + step;
      block.evaluate(moved, slopes[corner]);
      moved[corner] = node[corner] - step;
      block.evaluate(moved, behind);
      for (int i = 0; i < count; i++) {
        slopes[corner][i] = (slopes[corner][i] - behind[i]) / (2 * step);
      }
    }
  }

  private double squaredSlope(int cell, int index) {
    double[] hats = cellGradients[index];
    double first = field[cells.vertex(cell, 0)];
    double x = 0;
    double y = 0;
    double z = 0;
    for (int corner = 1; corner < slopes.length; corner++) {
      double rise = slopes[corner][index] - (field[cells.vertex(cell, corner)] - first);
      x += rise * hats[3 * corner];
      y += rise * hats[3 * corner + 1];
      z += rise * hats[3 * corner + 2];
    }
    return x * x + y * y + z * z;
  }

  /**
   * For each cell the integrals of the squared difference and slope; and the largest difference.
   */
  record Squares(double[] values, double[] slopes, double max) {}
}
