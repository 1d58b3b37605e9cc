package subdiff.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import subdiff.formula.Formula;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.stepping.run.Run;

/** The finished runs of a sweep, wherever they are kept. Implementations are thread-safe. */
public interface Solutions {
  double end();

  /** The mesh at the level of some run. */
  Mesh mesh(int refine);

  Problem problem(RunLabel run);

  /** How the run was made in time. */
  Run timing(RunLabel run);

  /** Whether a run's error is the largest of its {@linkplain #compared fields}, or the last. */
  boolean atWorstStep();

  /** The vertices at which the run has a prescribed value, in increasing order. */
  int[] dirichletVertices(RunLabel run);

  Snapshots open(RunLabel run);

  /**
   * The times of the fields that {@link #open} gives: the snapshots, or at the worst step the run's
   * steps, or the snapshots after t = 0 if it has none. The last is the end.
   */
  double[] compared(RunLabel run);

  /** The names of the curves that all runs have; there may be none. */
  List<String> curves();

  Readings openCurves(RunLabel run);

  /**
   * The run's twin that is exact in time, at the same times. Asked only when that is the reference.
   */
  Snapshots openExactInTime(RunLabel run);

  /** The known solution with the run's parameters. Asked only when that is the reference. */
  Formula exact(RunLabel run);

  /** One run's fields, read one at a time. */
  interface Snapshots extends AutoCloseable {
    double[] field(int index);

    @Override
    default void close() {}
  }

  /** One run's curves, read a row at a time. */
  interface Readings extends AutoCloseable {
    /** The time and then each curve, at the next time outside any start-up; null after the last. */
    double @Nullable [] next();

    @Override
    void close();
  }
}
