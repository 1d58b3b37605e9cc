package subdiff.norm;

import java.util.Arrays;
import java.util.List;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.mesh.Refinement;
import subdiff.norm.ErrorIntegral.Squares;

/**
 * Integrates again, on finer and finer copies, the cells that hold the most of an error. One rule
 * is not enough on a coarse mesh, nor at a corner where the gradient is infinite.
 */
final class WorstCells {
  private static final int COUNT = 64;
  private static final int DEEPEST = 16;
  private static final double TOLERANCE = 1e-5;

  private final Integrand exact;
  private final double valueTotal;
  private final double slopeTotal;

  private WorstCells(Integrand exact, Squares squares) {
    this.exact = exact;
    this.valueTotal = VectorKernels.sum(squares.values()) + Double.MIN_NORMAL;
    this.slopeTotal = VectorKernels.sum(squares.slopes()) + valueTotal;
  }

  /** Improves the squares, in place. */
  static Squares refine(Patch cells, double[] field, Integrand exact, Squares squares) {
    return new WorstCells(exact, squares).refine(cells, field, squares, 0);
  }

  private Squares refine(Patch cells, double[] field, Squares squares, int depth) {
    int[] worst = worst(squares);
    Mesh coarse = copy(cells, worst);
    double[] copied = new double[coarse.vertexCount()];
    Arrays.setAll(
        copied, i -> field[cells.vertex(worst[i / cells.corners()], i % cells.corners())]);
    Patch children = Patch.cellsOf(Refinement.refine(coarse));
    double[] prolonged = Refinement.prolong(coarse, copied);
    Squares finer = ErrorIntegral.squares(children, prolonged, exact);
    double valueChange = VectorKernels.sum(finer.values());
    double slopeChange = VectorKernels.sum(finer.slopes());
    for (int cell : worst) {
      valueChange -= squares.values()[cell];
      slopeChange -= squares.slopes()[cell];
      squares.values()[cell] = 0;
      squares.slopes()[cell] = 0;
    }
    double change = Math.abs(valueChange) / valueTotal + Math.abs(slopeChange) / slopeTotal;
    if (change > TOLERANCE && depth < DEEPEST && isResolved(children)) {
      finer = refine(children, prolonged, finer, depth + 1);
    }
    squares.values()[worst[0]] = VectorKernels.sum(finer.values());
    squares.slopes()[worst[0]] = VectorKernels.sum(finer.slopes());
    return new Squares(squares.values(), squares.slopes(), Math.max(squares.max(), finer.max()));
  }

  // Differences in much smaller cells would be rounding noise.
  private static boolean isResolved(Patch cells) {
    return cells.box(0, 1).blur() < 1e-9;
  }

  private int[] worst(Squares squares) {
    double[] shares = new double[squares.values().length];
    Arrays.setAll(shares, i -> squares.values()[i] / valueTotal + squares.slopes()[i] / slopeTotal);
    double[] sorted = shares.clone();
    Arrays.sort(sorted);
    int[] worst = new int[Math.min(COUNT, shares.length)];
    double threshold = sorted[shares.length - worst.length];
    int count = 0;
    for (int order = 1; order >= 0; order--) {
      for (int cell = 0; cell < shares.length && count < worst.length; cell++) {
        if (Integer.signum(Double.compare(shares[cell], threshold)) == order) {
          worst[count++] = cell;
        }
      }
    }
    return worst;
  }

  /** A mesh of some cells, each with vertices of its own. */
  private static Mesh copy(Patch cells, int[] chosen) {
    Mesh mesh = cells.mesh();
    int[] corners = new int[chosen.length * cells.corners()];
    double[] points = new double[corners.length * mesh.axes()];
    for (int i = 0; i < corners.length; i++) {
      corners[i] = i;
      int vertex = cells.vertex(chosen[i / cells.corners()], i % cells.corners());
      System.arraycopy(mesh.points(), vertex * mesh.axes(), points, i * mesh.axes(), mesh.axes());
    }
    return new Mesh(
        mesh.dimension(), mesh.axes(), points, corners, List.of(), List.of(), mesh.geometry());
  }
}
