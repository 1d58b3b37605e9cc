package subdiff.stepping.run;

import java.util.Optional;

/** Receives a run's output, in order of time. Arrays are valid only during the call. */
public interface Recorder {
  /** The solution at every vertex, at the run's snapshot time with this index. */
  void snapshot(int index, double[] field);

  /** The same at the next of the run's {@linkplain Run#stepTimes step times}. */
  default void stepField(double[] field) {}

  /** Forgets all that was recorded: the run starts again, to be more accurate. */
  void restart();

  /** The value of each observable, at each time of the run's curves. */
  default void observed(double time, double[] values) {}

  /** Follows each of those in a run with steps: whether its time lies past any start-up. */
  default void settled(boolean settled) {}

  /** The share of the run that is done, from 0 to 1. May be called at every step. */
  default void progress(double share) {}

  /** Whether the run should estimate its error in space, where it usually does. */
  default boolean wantsSpaceError() {
    return true;
  }

  /** Whether a run that chooses its steps should measure its error, and start again if need be. */
  default boolean wantsTimeError() {
    return true;
  }

  /** Asked between time steps: whether to call {@link #save} now. */
  default boolean wantsCheckpoint() {
    return false;
  }

  /** Keeps a checkpoint, together with all that was recorded before it. */
  default void save(Checkpoint checkpoint) {}

  /**
   * Asked once by a time stepper, before anything is recorded: the last checkpoint of this same
   * run. Recording then goes on from where that checkpoint was saved.
   */
  default Optional<Checkpoint> resume() {
    return Optional.empty();
  }
}
