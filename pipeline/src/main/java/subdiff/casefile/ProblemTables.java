package subdiff.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Derivative;
import subdiff.problem.Diffusivity;
import subdiff.problem.MassMatrix;
import subdiff.problem.Material;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;

/** Reads the data in [equation], [region.*] and [boundary.*]. */
final class ProblemTables {
  private static final String DEFAULT = "default";

  private final Scope scope;

  ProblemTables(Scope scope) {
    this.scope = scope;
  }

  Statement read(TomlSection top) {
    TomlSection equation = top.table("equation");
    List<Region> regions = new ArrayList<>();
    List<String> regionNames = new ArrayList<>(List.of(DEFAULT));
    regions.add(new Region(new Selection.Rest(), material(equation, equation)));
    for (Value region : top.table("region").values()) {
      regions.add(new Region(selection(region), material(region.table(), equation)));
      regionNames.add(region.name());
    }
    List<Boundary> boundaries = new ArrayList<>();
    List<String> boundaryNames = new ArrayList<>(List.of(DEFAULT));
    boundaries.add(new Boundary(new Selection.Rest(), defaultCondition(top.table("boundary"))));
    for (Value boundary : top.table("boundary").values()) {
      if (!boundary.name().equals(DEFAULT)) {
        boundaries.add(new Boundary(selection(boundary), condition(boundary.table())));
        boundaryNames.add(boundary.name());
      }
    }
    String mass = equation.get("mass_matrix", "consistent").choice(List.of("consistent", "lumped"));
    Problem problem =
        new Problem(
            Derivative.Caputo.OF_ALPHA,
            List.copyOf(regions),
            List.copyOf(boundaries),
            MassMatrix.valueOf(mass.toUpperCase(Locale.ROOT)));
    return new Statement(problem, List.copyOf(regionNames), List.copyOf(boundaryNames));
  }

  private Selection selection(Value part) {
    Value where = part.table().find("where");
    return where == null
        ? new Selection.Named(part.key(), part.name())
        : new Selection.Where(scope.formulaInSpace(where));
  }

  private Material material(TomlSection own, TomlSection equation) {
    return new Material(
        diffusivity(inherit("diffusivity", own, equation, 1)),
        scope.formulaInSpace(inherit("reaction", own, equation, 0)),
        scope.formulaInSpace(inherit("initial", own, equation, 0)),
        scope.formula(inherit("source", own, equation, 0)),
        own.has("injection") || equation.has("injection")
            ? scope.formula(inherit("injection", own, equation, 0))
            : Formula.ABSENT);
  }

  private static Value inherit(String name, TomlSection own, TomlSection equation, long otherwise) {
    return (own.has(name) ? own : equation).get(name, otherwise);
  }

  private Diffusivity diffusivity(Value value) {
    if (!value.isList()) {
      return Diffusivity.scalar(scope.formulaInSpace(value));
    }
    List<Value> rows = value.items();
    List<Formula> entries = new ArrayList<>();
    for (Value row : rows) {
      if (!row.isList() || row.items().size() != rows.size() || rows.size() > 3) {
        throw value.error(
            "a tensor is a square matrix of up to 3 rows, such as [[2, 0], [0, 1]]; to sweep the"
                + " diffusivity, put the list under [parameters] and use that name here");
      }
      for (Value entry : row.items()) {
        entries.add(scope.formulaInSpace(entry));
      }
    }
    return new Diffusivity(List.copyOf(entries));
  }

  private BoundaryCondition defaultCondition(TomlSection boundaries) {
    TomlSection table = boundaries.table(DEFAULT);
    if (table.has("where")) {
      throw new InputException(
          table.keyOf("where"),
          "the default covers every facet that no other boundary does; give this one another name");
    }
    return boundaries.has(DEFAULT)
        ? condition(table)
        : new BoundaryCondition.Dirichlet(Formula.constant(table.keyOf("value"), 0));
  }

  private BoundaryCondition condition(TomlSection table) {
    String remedy = "a boundary takes one of value, flux, inflow, or transfer with ambient";
    List<String> keys = List.of("value", "flux", "inflow", "transfer", "ambient");
    for (int first = 0; first < keys.indexOf("transfer"); first++) {
      for (String rival : keys.subList(first + 1, keys.size())) {
        table.exclude(keys.get(first), rival, remedy);
      }
    }
    Value value = table.find("value");
    if (value != null) {
      return new BoundaryCondition.Dirichlet(scope.formula(value));
    }
    Value flux = table.find("flux");
    if (flux != null) {
      return new BoundaryCondition.Neumann(scope.formula(flux));
    }
    Value inflow = table.find("inflow");
    if (inflow != null) {
      return new BoundaryCondition.Neumann(Formula.ABSENT, scope.formula(inflow));
    }
    if (!table.has("transfer") && !table.has("ambient")) {
      throw new InputException(table.key(), "has no condition; " + remedy);
    }
    return new BoundaryCondition.Robin(
        scope.formula(table.require("transfer", "2")), scope.formula(table.get("ambient", 0L)));
  }
}
