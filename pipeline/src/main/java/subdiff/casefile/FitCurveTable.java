package subdiff.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import subdiff.core.Numerals;
import subdiff.fit.MeasuredCurve;
import subdiff.formula.Formula;
import subdiff.formula.Symbols;
import subdiff.observable.CurveRequest;
import subdiff.series.CurveRecord;

/** Reads one [fit.curve.NAME], and its file. */
final class FitCurveTable {
  /** A time this far past the end, as a share of it, was rounded. */
  private static final double SLACK = 1e-6;

  private final Value entry;
  private final TomlSection table;
  private final Scope scope;
  private final OutputSpec output;
  private final Origins origins;

  FitCurveTable(Value entry, Scope scope, OutputSpec output, Origins origins) {
    this.entry = entry;
    this.table = entry.table();
    this.scope = scope;
    this.output = output;
    this.origins = origins;
  }

  FitSpec.CurveSource read(Path caseFile) {
    Formula model = model();
    boolean logarithmic =
        table.get("residual", "plain").choice(List.of("plain", "log")).equals("log");
    Value sigma = table.get("sigma", 1.0);
    CurveRecord rows =
        SeriesTable.measurement(
            entry, sigma.content() instanceof String column ? column : null, caseFile, origins);
    double uniform = sigma.content() instanceof String ? 1 : scope.number(sigma);
    if (uniform <= 0) {
      throw sigma.error("must be above 0: it is the standard deviation of the noise");
    }
    List<String> notes = new ArrayList<>(rows.notes());
    int[] kept = withinRun(rows, model, notes);
    for (int row : kept) {
      if (logarithmic && rows.values()[row] <= 0) {
        throw table
            .get("residual", "")
            .error(
                rows.at(
                    row,
                    "the value "
                        + Numerals.exact(rows.values()[row])
                        + " has no logarithm; use residual = \"plain\", or remove the rows"
                        + " at or below zero"));
      }
      if (rows.sigmas().length > 0 && rows.sigmas()[row] <= 0) {
        throw sigma.error(
            rows.at(
                row,
                "sigma is "
                    + Numerals.exact(rows.sigmas()[row])
                    + ", but must be above 0; correct it, or delete the row"));
      }
    }
    return new FitSpec.CurveSource(
        rows,
        new MeasuredCurve(
            entry.name(),
            model,
            logarithmic,
            table.has("sigma"),
            Arrays.stream(kept)
                .mapToDouble(row -> Math.min(output.end(), Math.max(0, rows.times()[row])))
                .toArray(),
            Arrays.stream(kept).mapToDouble(row -> rows.values()[row]).toArray(),
            Arrays.stream(kept)
                .mapToDouble(
                    row ->
                        rows.sigmas().length == 0
                            ? uniform
                            : rows.sigmas()[row] / (logarithmic ? rows.values()[row] : 1))
                .toArray()),
        notes);
  }

  /** A curve that is named after an output needs no model. */
  private Formula model() {
    List<String> columns = output.curves().columns();
    Value model =
        columns.contains(entry.name())
            ? table.get("model", entry.name())
            : table.require("model", "\"" + columns.get(0) + "\"");
    if (columns.contains(model.text()) && !Symbols.allowsParameter(model.text())) {
      throw model.error(
          "the output "
              + model
              + " cannot stand in a formula; rename it, with letters, digits and _");
    }
    return scope.formulaInOutputs(model, columns);
  }

  private int[] withinRun(CurveRecord rows, Formula model, List<String> notes) {
    double[] times = rows.times();
    // Of a flux's columns only the second, the released mass, has a value at t = 0.
    boolean hasFlux =
        output.curves().ofKind(CurveRequest.Flux.class).stream()
            .flatMap(
                flux ->
                    flux.columns().stream().filter(column -> flux.columns().indexOf(column) != 1))
            .anyMatch(model.parameters()::contains);
    long before = Arrays.stream(times).filter(time -> time < 0).count();
    long atStart = Arrays.stream(times).filter(time -> hasFlux && time == 0).count();
    long after = Arrays.stream(times).filter(time -> time > output.end() * (1 + SLACK)).count();
    String range =
        "its times go from "
            + Numerals.rounded(times[0])
            + " to "
            + Numerals.rounded(times[times.length - 1]);
    if (before + atStart + after == times.length) {
      throw entry.error(
          rows.file()
              + ": no row lies within the run, which goes from 0 to "
              + Numerals.exact(output.end())
              + "; "
              + range
              + ". Change time.end, or say with origin which time is t = 0");
    }
    String skipped = rows.file().getFileName() + ": skipped ";
    if (before > 0) {
      notes.add(skipped + Numerals.count(before, "row") + " before t = 0");
    }
    if (atStart > 0) {
      notes.add(skipped + Numerals.count(atStart, "row") + " at t = 0, where a flux has no value");
    }
    if (after > 0) {
      origins.warn(
          entry.key()
              + ": "
              + skipped
              + Numerals.count(after, "row")
              + " after the end of the run; "
              + range
              + ", so raise time.end to use them all");
    }
    return IntStream.range((int) (before + atStart), (int) (times.length - after)).toArray();
  }
}
