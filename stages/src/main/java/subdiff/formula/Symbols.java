package subdiff.formula;

import java.util.Map;
import java.util.Set;

/**
 * The names that a case adds to formulas.
 *
 * @param parameters those besides {@code alpha}, which is always known
 */
public record Symbols(Set<String> parameters, Map<String, Series> series) {
  public static final Symbols NONE = new Symbols(Set.of(), Map.of());

  /** Words that cannot name a parameter. */
  static final Set<String> RESERVED = Set.of("x", "y", "z", "t", "alpha", "pi", "and", "or", "not");

  /** Whether a parameter may have this name. Parameters and functions do not clash. */
  public static boolean allowsParameter(String name) {
    return !RESERVED.contains(name) && Lexer.isName(name);
  }

  /** Whether a series may have this name. */
  public static boolean allowsSeries(String name) {
    return allowsParameter(name) && !Functions.names().contains(name);
  }
}
