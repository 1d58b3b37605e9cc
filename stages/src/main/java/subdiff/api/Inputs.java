package subdiff.api;

import java.util.function.Supplier;
import subdiff.core.InputException;

/** Keeps the internal exception out of the API. */
final class Inputs {
  private Inputs() {}

  /** Does the work, and reports wrong input as an {@link IllegalArgumentException}. */
  static <T> T checked(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new IllegalArgumentException(
          e.key().map(key -> key + ": ").orElse("") + e.getMessage(), e);
    }
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
