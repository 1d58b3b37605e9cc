package subdiff.casefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import subdiff.artifact.CsvWriter;
import subdiff.formula.Formula;
import subdiff.observable.CurveRequest;
import subdiff.observable.CurveRequests;
import subdiff.problem.Zone;

/** Reads the probes, means, integrals and fluxes of [output]. */
final class CurveTables {
  /** In the order of their columns. */
  static final List<String> KINDS = List.of("probes", "means", "integrals", "fluxes");

  private final TomlSection top;
  private final Scope scope;
  private final Statement statement;
  private final Origins origins;
  private final boolean reportsRelease;

  /** The key that gives each name, and then each column, so far. */
  private final Map<String, String> taken = new HashMap<>();

  /** A flux also reports its released mass and its rate only if every run has a single order. */
  CurveTables(
      TomlSection top, Scope scope, Statement statement, Origins origins, boolean reportsRelease) {
    this.reportsRelease = reportsRelease;
    this.top = top;
    this.scope = scope;
    this.statement = statement;
    this.origins = origins;
  }

  CurveRequests read() {
    TomlSection output = top.table("output");
    KINDS.forEach(kind -> output.table(kind).values().forEach(this::claimName));
    List<CurveRequest> requests = new ArrayList<>();
    output.table("probes").values().forEach(probe -> requests.add(probe(probe)));
    output.table("means").values().forEach(mean -> requests.add(integral(mean, true)));
    output.table("integrals").values().forEach(integral -> requests.add(integral(integral, false)));
    output.table("fluxes").values().forEach(flux -> requests.add(flux(flux)));
    return new CurveRequests(
        List.copyOf(requests), top.has("output") || top.table("fit").has("curve"));
  }

  private void claimName(Value curve) {
    // A point may be named probe_times, as release 1 allowed.
    boolean misplaced =
        curve.name().equals("times")
            || curve.name().equals("snapshots")
            || (curve.name().equals("probe_times")
                && (!curve.isList()
                    || curve.items().size() > 3
                    || !curve.key().startsWith("output.probes.")));
    if (misplaced) {
      String table = curve.key().substring(0, curve.key().lastIndexOf('.'));
      throw curve.error(
          "this would be a "
              + (table.endsWith("probes") ? "probe" : "curve")
              + "; move it under [output], above ["
              + table
              + "]");
    }
    if (curve.name().isBlank()) {
      throw curve.error(
          "a probe needs a name, as in well = [0.3, 0.4], and so does every other curve");
    }
    String rival = taken.putIfAbsent(curve.name(), curve.key());
    if (rival != null) {
      throw curve.error(
          rival + " has this name too, and each is a column of probes.csv; rename one");
    }
  }

  private CurveRequest probe(Value probe) {
    if (probe.content() instanceof TomlSection || probe.items().size() > 3) {
      throw probe.error("a probe is one point: [x], [x, y] or [x, y, z]");
    }
    String column = column(probe, "probe_");
    origins.alias("output.probes." + column, probe.key());
    return new CurveRequest.Probe(column, scope.numbers(probe));
  }

  private CurveRequest integral(Value curve, boolean mean) {
    if (!(curve.content() instanceof TomlSection table)) {
      throw curve.error(
          "must say where it is taken: { weight = \"x < 0.5\" }, { region = \"clay\" } or {"
              + " boundary = \"top\" }");
    }
    table.exclude(
        "region", "boundary", "a curve is taken over cells or over facets, so remove one");
    Zone zone = Zone.WHOLE;
    if (table.has("region")) {
      zone = zone(table.get("region", ""), Zone.ZoneKind.REGION);
    } else if (table.has("boundary")) {
      zone = zone(table.get("boundary", ""), Zone.ZoneKind.BOUNDARY);
    }
    Formula weight = scope.formulaInSpace(table.get("weight", 1L));
    return new CurveRequest.Integral(
        column(curve, mean ? "mean_" : "integral_"), zone, weight, mean);
  }

  private CurveRequest flux(Value curve) {
    if (curve.isList() || curve.content() instanceof TomlSection) {
      throw curve.error(
          "must name one boundary of the mesh or of the case, as in outlet = \"right\"");
    }
    String column = column(curve, "flux_");
    return new CurveRequest.Flux(
        reportsRelease
            ? List.of(column, own(column + "_released"), own(column + "_rate"))
            : List.of(column),
        zone(curve, Zone.ZoneKind.BOUNDARY));
  }

  /**
   * A table of the case that selects by a formula, or the default, comes before the mesh's groups.
   */
  private Zone zone(Value value, Zone.ZoneKind kind) {
    boolean region = kind == Zone.ZoneKind.REGION;
    List<String> names = region ? statement.regionNames() : statement.boundaryNames();
    TomlSection tables = top.table(region ? "region" : "boundary");
    int part = names.lastIndexOf(value.text());
    boolean ofCase = part == 0 || (part > 0 && tables.table(value.text()).has("where"));
    return new Zone(kind, value.key(), value.text(), ofCase ? part : -1, names);
  }

  private String column(Value curve, String prefix) {
    String column = ColumnNames.ofCurve(curve.name(), prefix, taken::containsKey);
    taken.putIfAbsent(column, curve.key());
    return column;
  }

  private String own(String name) {
    String column = CsvWriter.freeColumn(name, taken.keySet());
    taken.put(column, "");
    return column;
  }
}
