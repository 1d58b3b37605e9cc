package subdiff.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Derivative;
import subdiff.problem.Diffusivity;
import subdiff.problem.MassMatrix;
import subdiff.problem.Material;
import subdiff.problem.Point;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;
import subdiff.problem.Storage;

/** Reads the data in [equation], [derivative.*], [region.*], [boundary.*] and [point.*]. */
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
    List<Storage> further =
        top.table("derivative").values().stream()
            .map(table -> furtherStorage(table.table()))
            .toList();
    regions.add(new Region(new Selection.Rest(), material(equation, equation, further)));
    for (Value region : top.table("region").values()) {
      regions.add(new Region(selection(region), material(region.table(), equation, further)));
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
    MassMatrix mass = equation.get("mass_matrix", "consistent").choice(MassMatrix.class);
    Problem problem =
        new Problem(
            List.copyOf(regions),
            List.copyOf(boundaries),
            top.table("point").values().stream().map(table -> point(table.table())).toList(),
            mass);
    return new Statement(problem, List.copyOf(regionNames), List.copyOf(boundaryNames));
  }

  private Selection selection(Value part) {
    Value where = part.table().find("where");
    return where == null
        ? new Selection.Named(part.key(), part.name())
        : new Selection.Where(scope.formulaInSpace(where));
  }

  private Material material(TomlSection own, TomlSection equation, List<Storage> further) {
    List<Storage> storage = new ArrayList<>(further);
    mainStorage(own, equation).ifPresent(main -> storage.add(0, main));
    return new Material(
        diffusivity(inherit("diffusivity", own, equation, 1)),
        scope.formulaInUnknown(inherit("reaction", own, equation, 0)),
        scope.formulaInSpace(inherit("initial", own, equation, 0)),
        scope.formulaInUnknown(inherit("source", own, equation, 0)),
        optional("injection", own, equation).map(scope::formula).orElse(Formula.ABSENT),
        optional("velocity", own, equation).stream()
            .flatMap(value -> value.items().stream())
            .map(scope::formula)
            .toList(),
        List.copyOf(storage));
  }

  private Optional<Storage> mainStorage(TomlSection own, TomlSection equation) {
    if (!own.has("alpha") && !equation.has("alpha")) {
      for (String name : List.of("capacity", "tempering")) {
        if (own.has(name)) {
          throw own.get(name, "")
              .error(
                  "belongs to the derivative of order alpha, and there is none; give alpha,"
                      + " or move this line under its [derivative.NAME]");
        }
      }
      return Optional.empty();
    }
    Formula order =
        own.has("alpha") && !own.equals(equation)
            ? order(own.get("alpha", ""))
            : Derivative.Caputo.OF_ALPHA.order();
    return Optional.of(
        new Storage(
            new Derivative.Caputo(order, tempering(own, equation)),
            scope.formulaInSpace(inherit("capacity", own, equation, 1))));
  }

  private Storage furtherStorage(TomlSection table) {
    table.exclude(
        "order", "density", "a derivative has one order or a density of them, so remove one");
    Formula tempering = tempering(table, table);
    return new Storage(
        table.has("density")
            ? new Derivative.Distributed(scope.formulaInOrder(table.get("density", "")), tempering)
            : new Derivative.Caputo(order(table.require("order", "1")), tempering),
        scope.formulaInSpace(table.get("capacity", 1L)));
  }

  private Formula order(Value value) {
    Formula order = scope.formula(value);
    if (order.dependsOnSpace() || order.dependsOnTime()) {
      throw order.error(
          "must come to one number; for an order that differs from place to place, give"
              + " each [region.NAME] its alpha");
    }
    return order;
  }

  private Formula tempering(TomlSection own, TomlSection equation) {
    return optional("tempering", own, equation).map(scope::uniformFormula).orElse(Formula.ABSENT);
  }

  private Point point(TomlSection table) {
    Value at = table.require("at", "[0.3, 0.4]");
    if (table.values().size() == 1) {
      throw new InputException(
          table.key(),
          "puts nothing in; give it initial, source or injection. To read u at a point, use"
              + " [output.probes]");
    }
    return new Point(
        table.key(),
        at.items().stream().map(scope::uniformFormula).toList(),
        scope.uniformFormula(table.get("initial", 0L)),
        formulaInTime(table, "source"),
        formulaInTime(table, "injection"));
  }

  private Formula formulaInTime(TomlSection point, String name) {
    Formula formula = optional(name, point, point).map(scope::formula).orElse(Formula.ABSENT);
    if (formula.dependsOnSpace()) {
      throw formula.error("acts at one point, so it cannot hold x, y or z; write it in t alone");
    }
    return formula;
  }

  private static Optional<Value> optional(String name, TomlSection own, TomlSection equation) {
    return Optional.ofNullable((own.has(name) ? own : equation).find(name));
  }

  private static Value inherit(String name, TomlSection own, TomlSection equation, long otherwise) {
    return (own.has(name) ? own : equation).get(name, otherwise);
  }

  private Diffusivity diffusivity(Value value) {
    if (!value.isList()) {
      return Diffusivity.scalar(scope.formulaInUnknown(value));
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
        entries.add(scope.formulaInUnknown(entry));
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
    String remedy =
        "a boundary takes one of value, flux, inflow, total_flux, or transfer with ambient";
    List<String> keys = List.of("value", "flux", "total_flux", "inflow", "transfer", "ambient");
    for (int first = 0; first < keys.indexOf("transfer"); first++) {
      for (String rival : keys.subList(first + 1, keys.size())) {
        table.exclude(keys.get(first), rival, remedy);
      }
    }
    Value value = table.find("value");
    if (value != null) {
      return new BoundaryCondition.Dirichlet(scope.formula(value));
    }
    Value flux = table.find(table.has("flux") ? "flux" : "total_flux");
    if (flux != null) {
      return new BoundaryCondition.Neumann(
          scope.formulaInUnknown(flux), Formula.ABSENT, table.has("total_flux"));
    }
    Value inflow = table.find("inflow");
    if (inflow != null) {
      return new BoundaryCondition.Neumann(Formula.ABSENT, scope.formula(inflow), true);
    }
    if (!table.has("transfer") && !table.has("ambient")) {
      throw new InputException(table.key(), "has no condition; " + remedy);
    }
    return new BoundaryCondition.Robin(
        scope.formula(table.require("transfer", "2")), scope.formula(table.get("ambient", 0L)));
  }
}
