package subdiff.stepping.spatial;

import java.util.Arrays;
import subdiff.linalg.SparseMatrix;
import subdiff.mesh.Gradients;
import subdiff.mesh.Mesh;
import subdiff.mesh.Simplices;
import subdiff.stepping.system.Operators;

/**
 * What {@link Bubbles} needs of the mesh and of K, block by block of cells. A sweep asks hundreds
 * of times, so the blocks of a small mesh are kept.
 */
final class CellGeometry {
  static final int BLOCK = 1024;

  /** The corners at the ends of a cell's edges, of which a triangle has the first three. */
  static final int[] TAILS = {0, 0, 1, 0, 1, 2};

  static final int[] HEADS = {1, 2, 2, 3, 3, 3};

  /** So many cells take 10 MB in a plane, and 16 MB in space. */
  private static final int MOST_KEPT = 128 * BLOCK;

  private final Operators operators;
  private final Mesh mesh;
  private final Sectors sectors;
  private final int corners;
  private final int edges;
  private final double[] points;
  private final double[] reactions;

  /** At each vertex, what weighs the mass matrix; none if nothing does. */
  private final double[] densities;

  private final double[][] keptHats;
  private final double[][] keptWeights;

  /** For a mass matrix that is weighted, by a capacity or a radius, or is not. */
  CellGeometry(Operators operators, Sectors sectors, boolean weighted) {
    this.operators = operators;
    this.mesh = operators.mesh();
    this.sectors = sectors;
    this.corners = mesh.cornersPerCell();
    this.edges = corners * (corners - 1) / 2;
    this.points = new double[3 * mesh.vertexCount()];
    this.reactions = new double[mesh.vertexCount()];
    for (int vertex = 0; vertex < reactions.length; vertex++) {
      System.arraycopy(mesh.points(), vertex * mesh.axes(), points, 3 * vertex, mesh.axes());
      reactions[vertex] =
          operators.stiffness().columnSums()[vertex] / operators.lumpedMass()[vertex];
    }
    this.densities = weighted ? densities(operators) : new double[0];
    int kept = mesh.cellCount() <= MOST_KEPT ? blocks() : 0;
    this.keptHats = new double[kept][];
    this.keptWeights = new double[kept][];
    for (int block = 0; block < kept; block++) {
      keptHats[block] = findHats(block, new double[cellsIn(block) * 3 * (corners - 1)]);
      keptWeights[block] = findWeights(block, new double[cellsIn(block) * (1 + edges)]);
    }
  }

  Operators operators() {
    return operators;
  }

  Sectors sectors() {
    return sectors;
  }

  int blocks() {
    return (mesh.cellCount() + BLOCK - 1) / BLOCK;
  }

  int cellsIn(int block) {
    return Math.min(BLOCK, mesh.cellCount() - block * BLOCK);
  }

  /** An array in which one thread can have the hats or the weights of any block worked out. */
  double[] room() {
    return new double[keptHats.length > 0 ? 0 : BLOCK * 9];
  }

  /** The x, y and z of each vertex. */
  double[] points() {
    return points;
  }

  /** The reaction coefficient at each vertex, with any Robin term spread over its cells. */
  double[] reactions() {
    return reactions;
  }

  /** For each cell, the x, y and z of the hat functions' gradients, without the first corner's. */
  double[] hats(int block, double[] room) {
    return keptHats.length > 0 ? keptHats[block] : findHats(block, room);
  }

  /**
   * For each cell its weighted measure, and for each edge its entry of A over the cell's mean K.
   */
  double[] weights(int block, double[] room) {
    return keptWeights.length > 0 ? keptWeights[block] : findWeights(block, room);
  }

  private double[] findHats(int block, double[] hats) {
    Gradients gradients = new Gradients(mesh, mesh.cells());
    int width = 3 * (corners - 1);

    for (int i = 0; i < cellsIn(block); i++) {
      System.arraycopy(gradients.of(block * BLOCK + i), 3, hats, i * width, width);
    }
    return hats;
  }

  private double[] findWeights(int block, double[] weights) {
    Gradients gradients = new Gradients(mesh, mesh.cells());

    for (int i = 0; i < cellsIn(block); i++) {
      int cell = block * BLOCK + i;
      weigh(cell, gradients.of(cell), weights, i * (1 + edges));
    }
    return weights;
  }

  private void weigh(int cell, double[] hats, double[] weights, int at) {
    double measure = Simplices.cellMeasure(mesh, cell);
    double radius = 0;
    double density = densities.length == 0 ? 1 : 0;
    for (int slot = cell * corners; slot < (cell + 1) * corners && densities.length > 0; slot++) {
      radius += mesh.coordinate(mesh.cells()[slot], 0) / corners;
      density += densities[mesh.cells()[slot]] / corners;
    }
    double whole =
        densities.length == 0 ? measure : measure * mesh.geometry().coordinates().weightAt(radius);
    double factor = sectors.isCut(cell) ? whole * shareInA(cell, hats, whole) : whole;
    weights[at] = measure * density;
    for (int edge = 0; edge < edges; edge++) {
      weights[at + 1 + edge] = factor * product(cell, hats, 3 * TAILS[edge], 3 * HEADS[edge]);
    }
  }

  /** The product of two gradients, through the shape of K. */
  private double product(int cell, double[] hats, int left, int right) {
    if (!sectors.hasTensor()) {
      return hats[left] * hats[right]
          + hats[left + 1] * hats[right + 1]
          + hats[left + 2] * hats[right + 2];
    }
    double sum = 0;
    for (int corner = 0; corner < corners; corner++) {
      int sector = sectors.ofCorner()[cell * corners + corner];
      for (int entry = 0; entry < 9; entry++) {
        sum += hats[left + entry / 3] * sectors.shape(sector, entry) * hats[right + entry % 3];
      }
    }
    return sum / corners;
  }

  // A good conductor may fill just a corner of a cut cell, which then conducts far less in A.
  private double shareInA(int cell, double[] hats, double measure) {
    double mean = 0;
    for (int corner = 0; corner < corners; corner++) {
      mean += sectors.diffusivity(sectors.ofCorner()[cell * corners + corner]) / corners;
    }
    SparseMatrix matrix = operators.stiffness().entries();
    double share = 1;
    for (int corner = 0; corner < corners; corner++) {
      int vertex = mesh.cells()[cell * corners + corner];
      double own = measure * mean * product(cell, hats, 3 * corner, 3 * corner);
      share = Math.min(share, Math.abs(matrix.values()[matrix.place(vertex, vertex)]) / own);
    }
    return share;
  }

  private static double[] densities(Operators operators) {
    Mesh mesh = operators.mesh();
    double[] densities = new double[mesh.vertexCount()];
    for (int slot = 0; slot < mesh.cells().length; slot++) {
      densities[mesh.cells()[slot]] +=
          Simplices.cellMeasure(mesh, slot / mesh.cornersPerCell()) / mesh.cornersPerCell();
    }
    Arrays.setAll(densities, vertex -> operators.lumpedMass()[vertex] / densities[vertex]);
    return densities;
  }
}
