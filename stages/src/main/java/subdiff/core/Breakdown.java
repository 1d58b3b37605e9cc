package subdiff.core;

/** The solution has reached a state from which it cannot go on, at least with so long a step. */
public final class Breakdown extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String key;

  /** With the case key at fault. The message gives the cause and the remedy. */
  public Breakdown(String key, String message) {
    super(message, null, false, false);
    this.key = key;
  }

  /** Whether an error is one that {@link #at} made. */
  public static boolean caused(InputException error) {
    return error.getCause() instanceof Breakdown;
  }

  /** The same with one more sentence. */
  public Breakdown noting(String sentence) {
    return new Breakdown(key, getMessage() + ". " + sentence);
  }

  /** The error that ends a run which got this far. What it has recorded stays valid. */
  public InputException at(double time) {
    InputException error =
        new InputException(
            key, "the run stopped at t = " + Numerals.rounded(time, 5) + ": " + getMessage());
    error.initCause(this);
    return error;
  }
}
