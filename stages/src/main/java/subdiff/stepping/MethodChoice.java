package subdiff.stepping;

import java.util.BitSet;
import java.util.stream.IntStream;
import subdiff.core.Memory;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.LinearMethod;
import subdiff.stepping.run.Run;
import subdiff.stepping.system.SystemProperties;

/**
 * Chooses between a factor and multigrid, from the vertices alone. Nested dissection of n of them
 * with a separator of s takes about n s^1.5 operations and n s^0.5 entries in space (George, 1973).
 */
public final class MethodChoice {
  // In seconds, on two cores; only their ratios matter.
  private static final double FACTOR_OPERATION = 1.1e-10;
  private static final double SOLVE_ENTRY = 1e-9;
  private static final double ITERATIVE_SOLVE = 8e-7;

  /** The entries of a factor for each vertex, over the root of the separator. */
  private static final double ENTRIES = 10;

  /** The solves that one factor serves, about. */
  private static final int MODAL_SOLVES = 40;

  private static final int ADAPTIVE_SOLVES = 400;

  private final double vertices;
  private final double separator;

  public MethodChoice(Mesh mesh) {
    this.vertices = mesh.vertexCount();
    this.separator =
        mesh.dimension() < 3
            ? 0
            : IntStream.range(0, 3).map(axis -> separatorAcross(mesh, axis)).min().orElseThrow();
  }

  /** The method of a run; never {@link LinearMethod#AUTO}. */
  public LinearMethod of(Problem problem, Run run) {
    if (run.method() != LinearMethod.AUTO || separator == 0) {
      return run.method() == LinearMethod.AUTO ? LinearMethod.DIRECT : run.method();
    }
    SystemProperties properties = SystemProperties.of(problem);
    boolean modal =
        EngineChoice.obstacleToModes(properties).isEmpty()
            && (run.steps() == 0
                ? !run.scheme().equals(TimeIntegrators.ADAPTIVE.name())
                : run.engine() == Engine.AUTO || run.engine() == Engine.MODAL);
    double solves =
        modal
            ? MODAL_SOLVES
            : run.steps() == 0
                ? ADAPTIVE_SOLVES
                : properties.timeDependentOperator().isPresent() || run.grading() > 1
                    ? 3
                    : run.steps();
    int triangles = properties.symmetric() ? 1 : 2;
    double entries = ENTRIES * Math.sqrt(separator);
    double direct =
        triangles * FACTOR_OPERATION * Math.pow(separator, 1.5) + solves * SOLVE_ENTRY * entries;
    boolean fits = 2 * Double.BYTES * triangles * entries * vertices < (double) Memory.usable();
    return fits && direct < (solves + 2) * triangles * ITERATIVE_SOLVE
        ? LinearMethod.DIRECT
        : LinearMethod.MULTIGRID;
  }

  /** The vertices just past the median plane across an axis. */
  private static int separatorAcross(Mesh mesh, int axis) {
    int stride = 1 + mesh.vertexCount() / 10_000;
    double[] sample =
        IntStream.range(0, mesh.vertexCount() / stride)
            .mapToDouble(index -> mesh.coordinate(index * stride, axis))
            .sorted()
            .toArray();
    double median = sample[(sample.length - 1) / 2];
    boolean[] past = new boolean[mesh.vertexCount()];
    for (int vertex = 0; vertex < past.length; vertex++) {
      past[vertex] = mesh.coordinate(vertex, axis) > median;
    }
    BitSet cut = new BitSet();
    int[] cells = mesh.cells();
    for (int first = 0; first < cells.length; first += 4) {
      boolean wholly =
          past[cells[first]]
              && past[cells[first + 1]]
              && past[cells[first + 2]]
              && past[cells[first + 3]];
      for (int slot = first; slot < first + 4 && !wholly; slot++) {
        if (past[cells[slot]]) {
          cut.set(cells[slot]);
        }
      }
    }
    return cut.isEmpty() ? mesh.vertexCount() : cut.cardinality();
  }
}
