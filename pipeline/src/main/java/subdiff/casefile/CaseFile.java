package subdiff.casefile;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.formula.Series;
import subdiff.observable.CurveRequests;

/** Reads and checks a case file. docs/case-file.md describes the keys. */
public final class CaseFile {
  private CaseFile() {}

  /**
   * Reads the file and its series, but not its mesh.
   *
   * @param overrides each a {@code key=value} that takes the place of the file's
   * @throws InputException with the file, the line and the key in its message
   */
  public static Case read(Path file, List<String> overrides) {
    Origins origins = new Origins(file);
    try {
      TomlSection top = TomlReader.read(file, origins);
      for (String override : overrides) {
        Overrides.apply(override, top, origins);
      }
      Keys.check(top);
      return interpret(file, top, origins);
    } catch (InputException e) {
      throw origins.locate(e);
    }
  }

  private static Case interpret(Path file, TomlSection top, Origins origins) {
    Set<String> names = ParameterTable.names(top.table("parameters"));
    List<SeriesSource> series = SeriesTable.read(top.table("series"), names, file, origins);
    FitTable fit = new FitTable(top.table("fit"));
    Scope scope = new Scope(names, fit.varied(), byName(series));
    List<Parameter> parameters = ParameterTable.read(top.table("parameters"), scope);
    MeshSource mesh = MeshTable.source(top, scope, file);
    List<Integer> refinements = MeshTable.refinements(top.table("mesh"), scope, mesh);
    Sweep sweep = SweepTables.read(top, scope, parameters, refinements);
    Statement statement = new ProblemTables(scope).read(top);
    boolean reportsRelease =
        top.table("output").has("fluxes")
            && sweep.values().stream()
                .allMatch(values -> statement.problem().bind(values).hasOneOrder());
    CurveRequests curves = new CurveTables(top, scope, statement, origins, reportsRelease).read();
    OutputSpec output =
        OutputTable.read(top, scope, SweepTables.end(top.table("time"), scope), curves);
    ReferenceSpec reference = reference(top.table("analysis"), scope);
    List<FitSpec.CurveSource> measured = fit.curves(scope, output, file, origins);
    SeriesTable.warnOfDifferentOrigins(
        Stream.concat(
            series.stream().map(SeriesSource::rows),
            measured.stream().map(FitSpec.CurveSource::rows)),
        origins);
    fit.warnOfSelections(statement.problem(), sweep, origins);
    SweepTables.requireAlphaIfUsed(top.table("equation"), scope);
    scope.noteOnParameterU().ifPresent(origins::warn);
    ReportSpec report = ReportTable.read(top, scope, curves);
    List<String> unused = ParameterTable.unused(top.table("parameters"), scope, origins);
    String title = top.get("title", Case.stemOf(file)).text();
    List<RunSpec> runs =
        sweep.expand(
            statement.problem(), output, atWorstStep(top.table("analysis"), sweep, reference));
    return new Case(
        file,
        title,
        mesh,
        MeshTable.geometry(top.table("mesh"), mesh),
        statement,
        series,
        sweep,
        output,
        reference,
        runs,
        fit.read(measured, scope, sweep, statement.problem(), curves, runs),
        report,
        unused,
        origins);
  }

  private static Map<String, Series> byName(List<SeriesSource> sources) {
    Map<String, Series> series = new HashMap<>();
    for (SeriesSource source : sources) {
      series.put(source.series().name(), source.series());
    }
    return series;
  }

  private static boolean atWorstStep(TomlSection analysis, Sweep sweep, ReferenceSpec reference) {
    Value at = analysis.get("at", "end");
    if (at.choice(List.of("end", "worst-step")).equals("end")) {
      return false;
    }
    List<Integer> steps = sweep.steps();
    if (steps.isEmpty()) {
      throw at.error("needs a scheme with steps; give time.steps, or remove this line");
    }
    if (steps.get(steps.size() - 1) > Limits.SNAPSHOTS) {
      throw at.error(
          "keeps the field of every step, and the limit is "
              + Limits.SNAPSHOTS
              + " steps; take fewer");
    }
    for (int level = 1;
        level < steps.size() && reference instanceof ReferenceSpec.Previous;
        level++) {
      if (steps.get(level) % steps.get(level - 1) != 0) {
        throw at.error(
            "compares each run with the one before at that run's steps, so each count must be a"
                + " multiple of the one before, and "
                + steps.get(level)
                + " is none of "
                + steps.get(level - 1)
                + "; double the steps, or use against = \"exact-in-time\"");
      }
    }
    return true;
  }

  private static ReferenceSpec reference(TomlSection analysis, Scope scope) {
    analysis.exclude("against", "exact", "errors are measured against one thing, so remove one");
    Value exact = analysis.find("exact");
    if (exact != null) {
      return new ReferenceSpec.Known(scope.formula(exact));
    }
    String against =
        analysis.get("against", "previous").choice(List.of("previous", "exact-in-time"));
    return against.equals("previous")
        ? new ReferenceSpec.Previous()
        : new ReferenceSpec.ExactInTime();
  }
}
