package subdiff.casefile;

import java.util.Set;
import java.util.function.Predicate;

/** Keeps the CSV columns of users' parameters and curves apart from our own. */
final class ColumnNames {
  /** Those of runs.csv and of the tables of errors. */
  private static final Set<String> BESIDE_PARAMETERS =
      Set.of(
          ("run scheme refine steps engine mesh system solution error rate expected_rate"
                  + " error_h1 rate_h1 error_max rate_max study against")
              .split(" "));

  private static final Set<String> BESIDE_CURVES = Set.of("run", "t", "mass", "msd");

  private ColumnNames() {}

  static String ofParameter(String name, TomlSection parameters) {
    return BESIDE_PARAMETERS.contains(name) ? free("parameter_", name, parameters::has) : name;
  }

  static String ofCurve(String name, String prefix, Predicate<String> taken) {
    return BESIDE_CURVES.contains(name) ? free(prefix, name, taken) : name;
  }

  private static String free(String prefix, String name, Predicate<String> taken) {
    String column = prefix + name;
    return taken.test(column) ? free(prefix, column, taken) : column;
  }
}
