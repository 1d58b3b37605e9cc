package subdiff.assembly.form;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import subdiff.assembly.quadrature.Patch;
import subdiff.core.InputException;
import subdiff.core.Numerals;
import subdiff.formula.Formula;
import subdiff.mesh.Bounds;
import subdiff.mesh.Mesh;
import subdiff.problem.Diffusivity;

/**
 * Judges a diffusivity: its size on a mesh, and its value at one place, given row by row as a
 * matrix of size 1, 2 or 3.
 */
public final class Tensors {
  private static final double ASYMMETRY = 1e-10;

  /** A pivot below this share of its diagonal entry is lost in rounding. */
  private static final double LEAST_PIVOT = 1e-15;

  private Tensors() {}

  /** The axes of a tensor; none for a scalar. */
  static int[] axesOf(Diffusivity diffusivity, Mesh mesh) {
    int size = diffusivity.size();
    int axes = mesh.axes();
    return size == 1
        ? new int[0]
        : axesOf(size, mesh)
            .orElseThrow(
                () ->
                    new InputException(
                        diffusivity.entries().get(0).key(),
                        "the diffusivity is a "
                            + size
                            + " x "
                            + size
                            + " matrix, but the mesh has "
                            + (axes == 1
                                ? "one coordinate; give one number or formula"
                                : axes
                                    + " coordinates; give a "
                                    + axes
                                    + " x "
                                    + axes
                                    + " matrix or one value")));
  }

  /** The axes of so many components: all of the mesh's, or just those along which it extends. */
  public static Optional<int[]> axesOf(int size, Mesh mesh) {
    Bounds bounds = Bounds.of(mesh);
    double level = 1e-9 * bounds.extent() + 4 * bounds.resolution();
    int[] used =
        IntStream.range(0, mesh.axes())
            .filter(axis -> size == mesh.axes() || bounds.max()[axis] - bounds.min()[axis] > level)
            .toArray();
    return size == used.length && (size == mesh.axes() || size == mesh.dimension())
        ? Optional.of(used)
        : Optional.empty();
  }

  public static boolean isSymmetric(double[] matrix, int size) {
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        double scale = Math.abs(matrix[row * size + row]) + Math.abs(matrix[column * (size + 1)]);
        if (Math.abs(matrix[row * size + column] - matrix[column * size + row])
            > ASYMMETRY * scale) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a tensor is positive definite along a cell, which may have fewer axes than it. */
  public static boolean isDefinite(double[] matrix, Patch cells, int cell) {
    int size = cells.corners() - 1;
    int axes = cells.mesh().axes();
    if (size == axes || matrix.length != axes * axes) {
      return isDefinite(matrix);
    }
    double[][] edges = new double[size][axes];
    for (int edge = 0; edge < size; edge++) {
      int end = cells.vertex(cell, edge + 1);
      Arrays.setAll(
          edges[edge],
          axis ->
              cells.mesh().coordinate(end, axis)
                  - cells.mesh().coordinate(cells.vertex(cell, 0), axis));
    }
    double[] along = new double[size * size];
    for (int entry = 0; entry < along.length; entry++) {
      for (int pair = 0; pair < matrix.length; pair++) {
        along[entry] +=
            edges[entry / size][pair / axes] * matrix[pair] * edges[entry % size][pair % axes];
      }
    }
    return isDefinite(matrix) || isDefinite(along);
  }

  /** Whether all pivots of the elimination are positive. */
  private static boolean isDefinite(double[] matrix) {
    if (matrix.length == 1 || !(matrix[0] > 0)) {
      return matrix[0] > 0;
    }
    double diagonal = matrix[matrix.length == 4 ? 3 : 4];
    double second = diagonal - matrix[1] / matrix[0] * matrix[1];
    if (matrix.length == 4 || !(second > LEAST_PIVOT * Math.abs(diagonal))) {
      return second > LEAST_PIVOT * Math.abs(diagonal);
    }
    double coupling = matrix[5] - matrix[1] / matrix[0] * matrix[2];
    return matrix[8] - matrix[2] / matrix[0] * matrix[2] - coupling / second * coupling
        > LEAST_PIVOT * Math.abs(matrix[8]);
  }

  static InputException refusal(Diffusivity diffusivity, double[] values, String where) {
    Formula first = diffusivity.entries().get(0);
    int size = diffusivity.size();
    if (size == 1) {
      return first.error(
          "is " + Numerals.rounded(values[0]) + where + "; a diffusivity must be positive");
    }
    StringBuilder matrix = new StringBuilder("[[");
    for (int entry = 0; entry < values.length; entry++) {
      matrix.append(entry == 0 ? "" : entry % size == 0 ? "], [" : ", ");
      matrix.append(Numerals.rounded(values[entry]));
    }
    return new InputException(
        first.key(),
        "the diffusivity is "
            + matrix
            + "]]"
            + where
            + (isSymmetric(values, size)
                ? ", which is not positive definite; the diagonal must be positive and large"
                    + " enough that every eigenvalue is"
                : ", which is not symmetric; give the same entries above and below the diagonal"));
  }
}
