package subdiff.stepping.system;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.BiFunction;
import subdiff.core.Memo;
import subdiff.linalg.ConjugateGradients;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.TiedUnknowns;
import subdiff.linalg.direct.SymbolicFactor;
import subdiff.linalg.multigrid.Multigrid;
import subdiff.mesh.Mesh;
import subdiff.stepping.run.LinearMethod;

/**
 * Prepares the linear solver of the systems on one mesh, and keeps it while their unknowns agree.
 */
public final class LinearMethods {
  private final Mesh mesh;
  private final boolean iterative;
  private final Memo<IntBuffer, LinearSolver.Factory> prepared = new Memo<>(1);
  private final Memo<String, TiedUnknowns> ties = new Memo<>(1);

  public LinearMethods(Mesh mesh, LinearMethod method) {
    this.mesh = mesh;
    this.iterative = method == LinearMethod.MULTIGRID;
  }

  boolean isIterative() {
    return iterative;
  }

  /** For the matrices of a pattern, without some vertices. */
  LinearSolver.Factory of(SparseMatrix pattern, int[] fixed) {
    return prepared.get(
        IntBuffer.wrap(fixed),
        () -> tied(iterative ? this::multigrid : this::direct, pattern, fixed));
  }

  /** The same for mass matrices. */
  LinearSolver.Factory ofMass(SparseMatrix pattern, int[] fixed) {
    return tied((any, skipped) -> ConjugateGradients.without(skipped), pattern, fixed);
  }

  private LinearSolver.Factory tied(
      BiFunction<SparseMatrix, int[], LinearSolver.Factory> plain,
      SparseMatrix pattern,
      int[] fixed) {
    return mesh.geometry().periodic().isEmpty()
        ? plain.apply(pattern, fixed)
        : ties.get("", () -> new TiedUnknowns(pattern, mesh.geometry().images(mesh)))
            .around(plain, fixed);
  }

  private LinearSolver.Factory direct(SparseMatrix pattern, int[] skipped) {
    return SymbolicFactor.of(pattern, skipped, mesh.points(), mesh.axes());
  }

  private LinearSolver.Factory multigrid(SparseMatrix pattern, int[] skipped) {
    return new Multigrid(pattern, skipped, this::coarse, () -> direct(pattern, skipped));
  }

  private LinearSolver.Factory coarse(SparseMatrix pattern, int[] vertices) {
    double[] points = new double[mesh.axes() * vertices.length];
    Arrays.setAll(
        points, index -> mesh.coordinate(vertices[index / mesh.axes()], index % mesh.axes()));
    return SymbolicFactor.of(pattern, new int[0], points, mesh.axes());
  }
}
