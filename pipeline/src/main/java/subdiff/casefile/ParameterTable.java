package subdiff.casefile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import subdiff.core.Spelling;
import subdiff.formula.Formula;
import subdiff.formula.Symbols;

/** Reads [parameters]. */
final class ParameterTable {
  private static final int MOST_PARAMETERS = 200;

  /**
   * The keys of release 1. A case of that release may have an unused parameter of any other name.
   */
  private static final List<String> REFUSED_IF_UNUSED =
      List.of(
          ("file cells_file shape cells min max refine diffusivity reaction initial source"
                  + " where value flux transfer ambient time end scheme steps engine times"
                  + " snapshots probes against exact")
              .split(" "));

  private ParameterTable() {}

  static Set<String> names(TomlSection table) {
    Set<String> names = new HashSet<>();
    for (Value value : table.values()) {
      if (value.name().equals("alpha")) {
        throw value.error("alpha belongs under [equation]; formulas may use it from there");
      }
      if (!Symbols.allowsParameter(value.name())) {
        throw value.error(
            "a parameter's name is letters, digits and _, starts with no digit, and is none of"
                + " x, y, z, t, pi, and, or, not; rename it");
      }
      if (names.size() == MOST_PARAMETERS) {
        throw value.error(
            "the limit is " + MOST_PARAMETERS + " parameters; write some into the formulas");
      }
      names.add(value.name());
    }
    return names;
  }

  static List<Parameter> read(TomlSection table, Scope scope) {
    List<Parameter> parameters = new ArrayList<>();
    Set<String> defined = new HashSet<>(Set.of("alpha"));
    for (Value value : table.values()) {
      List<Formula> values = new ArrayList<>();
      for (Value item : value.items()) {
        values.add(requireDefined(scope.uniformFormula(item), defined));
      }
      String name = value.name();
      scope.define(name, values);
      defined.add(name);
      parameters.add(
          new Parameter(name, ColumnNames.ofParameter(name, table), List.copyOf(values)));
    }
    return List.copyOf(parameters);
  }

  /** The parameters that no formula uses. Call it once all formulas are read. */
  static List<String> unused(TomlSection table, Scope scope, Origins origins) {
    List<String> unused = new ArrayList<>();
    for (Value value : table.values()) {
      if (!scope.uses(value.name())) {
        refuseSlip(value, table, origins);
        Keys.homeOf(value.name())
            .ifPresent(
                home ->
                    origins.warn(
                        value.key()
                            + ": no formula uses this parameter, so it has no effect; to"
                            + " set the key of that name, move it under "
                            + home));
        unused.add(value.name());
      }
    }
    return List.copyOf(unused);
  }

  // The case would otherwise run without what its user meant to set.
  private static void refuseSlip(Value unused, TomlSection table, Origins origins) {
    Optional<String> home =
        Keys.homeOf(unused.name()).filter(any -> REFUSED_IF_UNUSED.contains(unused.name()));
    if (home.isPresent()) {
      throw unused.error(
          "no formula uses this parameter, so it has no effect; move it under "
              + home.get()
              + ", or use it in a formula");
    }
    if (!origins.isInFile(unused.key())) {
      Set<String> others = names(table);
      others.remove(unused.name());
      throw unused.error(
          "the case neither has nor uses this parameter"
              + Spelling.nearest(unused.name(), others).map(Value::didYouMean).orElse("")
              + "; set one that it has");
    }
  }

  private static Formula requireDefined(Formula formula, Set<String> defined) {
    for (String name : formula.parameters()) {
      if (!defined.contains(name)) {
        throw formula.error("uses " + name + " before it has a value; define that on a line above");
      }
    }
    return formula;
  }
}
