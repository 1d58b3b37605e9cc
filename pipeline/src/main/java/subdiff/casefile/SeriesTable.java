package subdiff.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import subdiff.core.InputException;
import subdiff.formula.Series;
import subdiff.formula.Symbols;
import subdiff.series.CurveLayout;
import subdiff.series.CurveReader;
import subdiff.series.CurveRecord;
import subdiff.series.TimeScale;

/** Reads [series.*], and the files that they name. */
final class SeriesTable {
  private SeriesTable() {}

  static List<SeriesSource> read(
      TomlSection all, Set<String> parameters, Path caseFile, Origins origins) {
    List<SeriesSource> sources = new ArrayList<>();
    for (Value entry : all.values()) {
      if (!Symbols.allowsSeries(entry.name()) || parameters.contains(entry.name())) {
        throw entry.error(
            "a series' name is letters, digits and _, starts with no digit, and is not that of a"
                + " variable, a function or a parameter; rename it");
      }
      sources.add(source(entry, measurement(entry, null, caseFile, origins)));
    }
    return List.copyOf(sources);
  }

  /** The rows of the file that a table names. */
  static CurveRecord measurement(
      Value entry, @Nullable String sigma, Path caseFile, Origins origins) {
    TomlSection table = entry.table();
    Value fileValue = table.require("file", "\"" + entry.name() + ".csv\"");
    Path file = CasePaths.resolve(fileValue, caseFile);
    CasePaths.requireFile(fileValue.key(), file);
    Value origin = table.find("origin");
    Value missing = table.find("missing");
    CurveLayout layout =
        new CurveLayout(
            text(table, "time"),
            text(table, "value"),
            sigma,
            timeUnit(table),
            origin == null ? null : origin.content().toString(),
            text(table, "date_format"),
            missing == null || missing.content().equals(List.of())
                ? new double[0]
                : new Scope(Set.of(), Set.of(), Map.of()).numbers(missing),
            text(table, "sheet"));
    CurveRecord rows = locatedAt(entry, () -> CurveReader.read(file, layout));
    rows.warnings().forEach(warning -> origins.warn(entry.key() + ": " + warning));
    return rows;
  }

  /** Files that each start at their own first row are shifted against each other. */
  static void warnOfDifferentOrigins(Stream<CurveRecord> all, Origins origins) {
    List<CurveRecord> dated = all.filter(rows -> !rows.impliedOrigin().isEmpty()).toList();
    if (dated.stream().map(CurveRecord::impliedOrigin).distinct().count() > 1) {
      origins.warn(
          dated.stream()
              .map(rows -> rows.impliedOrigin() + " in " + rows.file().getFileName())
              .collect(
                  Collectors.joining(
                      ", ",
                      "origin: each file's first row was taken for t = 0, and they differ (",
                      "); if they record one experiment, give each the same origin")));
    }
  }

  private static SeriesSource source(Value entry, CurveRecord rows) {
    Series series = locatedAt(entry, () -> rows.toSeries(entry.name()));
    Value outside = entry.table().find("outside");
    return new SeriesSource(
        rows,
        outside == null
            ? series
            : series.extended(outside.choice(List.of("hold", "zero")).equals("hold")));
  }

  private static @Nullable TimeScale timeUnit(TomlSection table) {
    Value unit = table.find("time_unit");
    return unit == null ? null : unit.choice(TimeScale.class);
  }

  private static <T> T locatedAt(Value entry, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw e.key().isPresent() ? e : entry.error(String.valueOf(e.getMessage()));
    }
  }

  private static @Nullable String text(TomlSection table, String name) {
    Value value = table.find(name);
    return value == null ? null : value.text();
  }
}
