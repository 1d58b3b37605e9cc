package subdiff.history;

/** A discrete derivative: the weights with which a step and all before it enter. */
public interface StepWeights {
  /** The weight of a step in its own derivative. */
  double own(int step);

  /** About how many vectors a history with these weights stores. */
  long storedVectors();

  /** An empty history of vectors of this length. */
  History history(int length);

  /** The derivative of a sequence, whose index 0 counts as 0. */
  default double[] derivative(double[] values) {
    History history = history(1);
    double[] derivative = new double[values.length];
    for (int step = 1; step < values.length; step++) {
      double[] sum = history.sumBefore(step);
      derivative[step] = own(step) * values[step] + sum[0];
      sum[0] = values[step];
    }
    return derivative;
  }
}
