package subdiff.linalg;

/** Solves linear systems with one matrix. Several threads may use it at once. */
public interface LinearSolver {
  /**
   * Solves for the rows that are unknowns, and sets the others to 0. Both vectors have an entry for
   * every row of the matrix, and they may be the same array.
   */
  void solve(double[] rhs, double[] solution);

  /** The solver of the transpose. The default suits a symmetric matrix. */
  default LinearSolver transposed() {
    return this;
  }

  /** A method, prepared for the matrices of one pattern and one set of unknowns. */
  interface Factory {
    /**
     * The solver of one matrix.
     *
     * @throws NotPositiveDefiniteException if a pivot shows a mode with an eigenvalue below zero
     * @throws subdiff.core.InputException if the solver would not fit in memory
     */
    LinearSolver solverFor(OperatorMatrix matrix);

    /** The memory that one solver holds. */
    long solverBytes();
  }
}
