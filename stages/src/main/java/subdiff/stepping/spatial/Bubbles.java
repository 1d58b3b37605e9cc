package subdiff.stepping.spatial;

import subdiff.core.Parallel;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.system.Operators;

/**
 * What a piecewise linear field lacks between its vertices: a quadratic bubble b on each edge, from
 * the gradients that averaging recovers at the edge's ends (Zienkiewicz and Zhu, 1987).
 */
final class Bubbles {
  /**
   * The error that an edge's cubic part stands for. Where a field is resolved that part is of
   * higher order; where it is not, the bubbles are far too small. Fitted, as is the next.
   */
  private static final double ROUGH = 0.15;

  /** The energy that the cubic part stands for: what makes a cell at a singularity too stiff. */
  private static final double SOFT = 0.15;

  /** The weight in an average of a cell that a jump in K cuts, whose gradient suits no side. */
  private static final double CUT_WEIGHT = 1e-3;

  private final Sectors sectors;
  private final int corners;
  private final int edges;
  private final double perCorner;
  private final int[] cells;
  private final int[] sectorOf;
  private final double[] points;
  private final double[] reactions;
  private final double[] field;
  private final double shift;

  // Integrals over a cell of measure 1: of products of different hat functions, and of cubic parts.
  private final double lumpedPair;
  private final double triple;
  private final double quadruple;
  private final double rough;

  /** For each sector, the recovered x, y and z, and the sum of the weights. */
  private final double[] recovered;

  private final double[] squares;
  private final double[] moments;
  private final double[] load;

  /** For each corner of the cell at hand, the sum of its edges' bubbles; and that weighted by K. */
  private final double[] sums = new double[4];

  private final double[] conducted = new double[4];

  private Bubbles(CellGeometry geometry, double[] field, double shift) {
    Operators operators = geometry.operators();
    this.sectors = geometry.sectors();
    this.corners = operators.mesh().cornersPerCell();
    this.edges = corners * (corners - 1) / 2;
    this.perCorner = 1.0 / corners;
    this.cells = operators.mesh().cells();
    this.sectorOf = sectors.ofCorner();
    this.points = geometry.points();
    this.reactions = geometry.reactions();
    this.field = field;
    this.shift = shift;
    double pair = perCorner / (corners + 1);
    // The second entry of M lies beside the diagonal, so it is zero only if M is lumped.
    this.lumpedPair = operators.mass().values()[1] == 0 ? pair : 0;
    this.triple = pair / (corners + 2);
    this.quadruple = triple / (corners + 3);
    this.rough = ROUGH * ROUGH / edges;
    this.recovered = new double[4 * sectors.count()];
    this.squares = new double[field.length];
    this.moments = new double[field.length];
    this.load = new double[field.length];
  }

  /** The bubbles of a field, with their load under {@code A + shift M}. */
  static Bubbles of(CellGeometry geometry, double[] field, double shift) {
    // Always two halves of the cells, so that the sums do not depend on the threads.
    Bubbles whole = new Bubbles(geometry, field, shift);
    Bubbles later = new Bubbles(geometry, field, shift);
    Bubbles[] halves = {whole, later};
    int[] blocks = {0, geometry.blocks() / 2, geometry.blocks()};
    Parallel.forEach(
        2,
        half -> {
          double[] room = geometry.room();
          for (int block = blocks[half]; block < blocks[half + 1]; block++) {
            halves[half].addGradients(
                block * CellGeometry.BLOCK, geometry.cellsIn(block), geometry.hats(block, room));
          }
        });
    VectorKernels.add(whole.recovered, 1, later.recovered, 0, later.recovered.length);
    whole.average();
    System.arraycopy(whole.recovered, 0, later.recovered, 0, later.recovered.length);
    Parallel.forEach(
        2,
        half -> {
          double[] room = geometry.room();
          for (int block = blocks[half]; block < blocks[half + 1]; block++) {
            halves[half].addBubbles(
                block * CellGeometry.BLOCK, geometry.cellsIn(block), geometry.weights(block, room));
          }
        });
    VectorKernels.add(whole.squares, 1, later.squares, 0, field.length);
    VectorKernels.add(whole.moments, 1, later.moments, 0, field.length);
    VectorKernels.add(whole.load, 1, later.load, 0, field.length);
    return whole;
  }

  /** The integral of b squared, shared out among the vertices. */
  double[] squares() {
    return squares;
  }

  /** The integrals of b against the hat functions. */
  double[] moments() {
    return moments;
  }

  /** The weak form of b against the hat functions, less what lumping adds to the field's own. */
  double[] load() {
    return load;
  }

  private void addGradients(int first, int count, double[] hats) {
    for (int i = 0; i < count; i++) {
      addGradient(first + i, hats, 3 * (corners - 1) * i);
    }
  }

  // Equal weights, since those by measure lose the curvature in a large cell between small ones.
  private void addGradient(int cell, double[] hats, int from) {
    int first = cell * corners;
    double x = 0;
    double y = 0;
    double z = 0;
    for (int corner = 1, at = from; corner < corners; corner++, at += 3) {
      double rise = field[cells[first + corner]] - field[cells[first]];
      x += rise * hats[at];
      y += rise * hats[at + 1];
      z += rise * hats[at + 2];
    }
    double weight = sectors.isCut(cell) ? CUT_WEIGHT : 1;
    for (int corner = 0; corner < corners; corner++) {
      int at = 4 * sectorOf[first + corner];
      recovered[at] += weight * x;
      recovered[at + 1] += weight * y;
      recovered[at + 2] += weight * z;
      recovered[at + 3] += weight;
    }
  }

  private void average() {
    for (int at = 0; at < recovered.length; at += 4) {
      double scale = 1 / recovered[at + 3];
      recovered[at] *= scale;
      recovered[at + 1] *= scale;
      recovered[at + 2] *= scale;
    }
  }

  private void addBubbles(int first, int count, double[] weights) {
    for (int i = 0; i < count; i++) {
      addCell(first + i, weights, (1 + edges) * i);
    }
  }

  private void addCell(int cell, double[] weights, int at) {
    int first = cell * corners;
    double mean = 0;
    for (int corner = 0; corner < corners; corner++) {
      mean += perCorner * sectors.diffusivity(sectorOf[first + corner]);
      sums[corner] = 0;
      conducted[corner] = 0;
    }
    // K is linear between the corners, or takes their values on equal shares of a cut cell.
    double variation = sectors.isCut(cell) ? 1 : 1.0 / (corners + 1);
    double even = mean * (1 - variation);
    double sum = 0;
    double square = 0;
    double cubics = 0;
    double rises = Double.MIN_NORMAL;
    for (int edge = 0; edge < edges; edge++) {
      int i = CellGeometry.TAILS[edge];
      int j = CellGeometry.HEADS[edge];
      double atTail = slope(sectorOf[first + i], cells[first + i], cells[first + j]);
      double atHead = slope(sectorOf[first + j], cells[first + i], cells[first + j]);
      double rise = field[cells[first + j]] - field[cells[first + i]];
      // The coefficient of the product of the two hat functions.
      double bubble = (atTail - atHead) / 2;
      double cubic = atTail + atHead - 2 * rise;
      sum += bubble;
      cubics += cubic * cubic;
      rises += rise * rise;
      // The bubbles' squares, and the growth of the squares of the two sums.
      square += bubble * (3 * bubble + 2 * (sums[i] + sums[j]));
      sums[i] += bubble;
      sums[j] += bubble;
      conducted[i] += bubble * (even + variation * sectors.diffusivity(sectorOf[first + j]));
      conducted[j] += bubble * (even + variation * sectors.diffusivity(sectorOf[first + i]));
    }
    // On a line diffusion is exact at the vertices, however rough the solution.
    double softening = edges == 1 ? 0 : mean * SOFT * cubics / (rises + SOFT * cubics);
    addDiffusion(first, weights, at + 1, softening);
    addMass(first, weights[at], sum, quadruple * (sum * sum + square) + rough * cubics);
  }

  /** A sector's gradient times the edge from one vertex to another. */
  private double slope(int sector, int from, int to) {
    return recovered[4 * sector] * (points[3 * to] - points[3 * from])
        + recovered[4 * sector + 1] * (points[3 * to + 1] - points[3 * from + 1])
        + recovered[4 * sector + 2] * (points[3 * to + 2] - points[3 * from + 2]);
  }

  private void addDiffusion(int first, double[] weights, int at, double softening) {
    for (int edge = 0; edge < edges; edge++) {
      int i = CellGeometry.TAILS[edge];
      int j = CellGeometry.HEADS[edge];
      int tail = cells[first + i];
      int head = cells[first + j];
      double drop =
          perCorner * (conducted[j] - conducted[i]) - softening * (field[head] - field[tail]);
      load[tail] += weights[at + edge] * drop;
      load[head] -= weights[at + edge] * drop;
    }
  }

  private void addMass(int first, double measure, double sum, double meanSquare) {
    double reaction = Double.POSITIVE_INFINITY;
    double total = 0;
    for (int corner = 0; corner < corners; corner++) {
      // The least of the corners leaves out the Robin terms.
      reaction = Math.min(reaction, reactions[cells[first + corner]]);
      total += field[cells[first + corner]];
    }
    for (int corner = 0; corner < corners; corner++) {
      int vertex = cells[first + corner];
      double moment = measure * triple * (sum + sums[corner]);
      double lumping = measure * lumpedPair * (corners * field[vertex] - total);
      squares[vertex] += measure * perCorner * meanSquare;
      moments[vertex] += moment;
      load[vertex] += (shift + reaction) * (moment - lumping);
    }
  }
}
