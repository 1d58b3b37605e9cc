package subdiff.history;

import java.util.List;

/** The past of a sequence of vectors, which is zero before step 1. */
public sealed interface History permits FullHistory, CompressedHistory, GradedHistory {
  /**
   * The weighted sum of all steps before this one, which must follow the step last asked for. The
   * caller overwrites the array with the step's own vector.
   */
  double[] sumBefore(int step);

  /** The vector of one of the last steps, as many as the scheme has orders and one more. */
  double[] at(int step);

  /** The live arrays that hold all that is known after this step. Filling them restores it. */
  List<double[]> state(int step);
}
