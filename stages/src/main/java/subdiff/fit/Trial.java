package subdiff.fit;

import subdiff.linalg.VectorKernels;

/**
 * A point of the search.
 *
 * @param coordinates see {@link FitParameter}
 * @param residuals of all curves, end to end, in units of their noise; none if the model fails
 * @param cost their sum of squares; infinite if the model fails
 */
record Trial(double[] coordinates, double[] residuals, double cost) {
  static Trial of(double[] coordinates, double[] residuals) {
    double cost = VectorKernels.dot(residuals, residuals);
    return Double.isFinite(cost) ? new Trial(coordinates, residuals, cost) : failure(coordinates);
  }

  static Trial failure(double[] coordinates) {
    return new Trial(coordinates, new double[0], Double.POSITIVE_INFINITY);
  }

  boolean failed() {
    return residuals.length == 0;
  }

  /** The step from another point to this one. */
  double[] stepFrom(Trial other) {
    return VectorKernels.difference(coordinates, other.coordinates);
  }

  double[] changeFrom(Trial other) {
    return VectorKernels.difference(residuals, other.residuals);
  }
}
