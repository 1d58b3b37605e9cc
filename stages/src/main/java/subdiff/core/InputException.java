package subdiff.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The user's input is wrong. The message gives the cause and the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable String key;

  /** An error whose message already says where it is. */
  public InputException(String message) {
    super(message);
    this.key = null;
  }

  /** An error in the value of a case key such as {@code equation.source}. */
  public InputException(String key, String message) {
    super(message);
    this.key = key;
  }

  /** The dotted case key at fault, from which a caller can find the line. */
  public Optional<String> key() {
    return Optional.ofNullable(key);
  }
}
