package subdiff.signal;

/** A signal cannot be integrated. */
public final class SignalException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String complaint;

  SignalException(String complaint) {
    super(complaint);
    this.complaint = complaint;
  }

  /** What is wrong, in words that go on from the signal's name. */
  public String complaint() {
    return complaint;
  }

  /** The signal is NaN or infinite at this time. */
  static SignalException notFinite(double time, double value) {
    return new SignalException(
        (Double.isNaN(value) ? "is not a number (NaN)" : "is infinite")
            + " at t = "
            + (float) time
            + "; look for the root, logarithm or power of a negative number, or an overflow,"
            + " and limit the term with indicator(t, a, b) if it applies for a while only");
  }

  static SignalException notIntegrable(double time) {
    return new SignalException(
        "is not integrable in time at t = "
            + (float) time
            + "; a singularity must be weaker than 1/t, such as t^mu with mu > -1");
  }
}
