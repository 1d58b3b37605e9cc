package subdiff.casefile;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import subdiff.core.Spelling;
import subdiff.observable.CurveRequest;
import subdiff.observable.CurveRequests;

/** Reads [report]: the labels and units of the plots, and where a solid is cut. */
final class ReportTable {
  private static final List<String> KEYS =
      List.of("time", "length", "u", "x", "y", "z", "curves", "cut");
  private static final Pattern POWER = Pattern.compile("\\^(-?\\d++)(?![.,]\\d)");
  private static final int LONGEST_TEXT = 200;

  private ReportTable() {}

  static ReportSpec read(TomlSection top, Scope scope, CurveRequests outputs) {
    TomlSection report = top.table("report");
    Keys.checkInline(top.get("report", report), KEYS);
    Map<String, QuantityName> quantities = new LinkedHashMap<>();
    for (Value value : report.values()) {
      if (!value.name().equals("curves") && !value.name().equals("cut")) {
        quantities.put(value.name(), name(value));
      }
    }
    Value lengthLabel = report.table("length").find("label");
    if (lengthLabel != null) {
      throw lengthLabel.error("length takes only a unit; label an axis, as in x.label = \"depth\"");
    }
    Map<String, String> known = curveNames(top, outputs);
    Map<String, QuantityName> curves = new LinkedHashMap<>();
    for (Value value : report.table("curves").values()) {
      String column = known.get(value.name());
      if (column == null) {
        throw value.error(unknownCurve(value.name(), known.keySet()));
      }
      curves.put(column, name(value));
    }
    return new ReportSpec(quantities, curves, cut(report, scope));
  }

  /** For each name that a curve goes by, its column or else itself. */
  private static Map<String, String> curveNames(TomlSection top, CurveRequests outputs) {
    Map<String, String> names = new LinkedHashMap<>();
    outputs.columns().forEach(column -> names.put(column, column));
    for (TomlSection table : List.of(top.table("series"), top.table("fit").table("curve"))) {
      table.values().forEach(curve -> names.put(curve.name(), curve.name()));
    }
    // A probe named mass has the column probe_mass, and the user's name wins over ours.
    Iterator<CurveRequest> requests = outputs.members().iterator();
    for (String kind : CurveTables.KINDS) {
      for (Value curve : top.table("output").table(kind).values()) {
        names.put(curve.name(), requests.next().columns().get(0));
      }
    }
    return names;
  }

  private static String unknownCurve(String name, Set<String> known) {
    return "the case has no such curve"
        + Spelling.nearest(name, known).map(Value::didYouMean).orElse("")
        + (known.isEmpty()
            ? "; ask for it under [output], or remove this line"
            : "; it has " + Value.excerpt(String.join(", ", known)));
  }

  private static QuantityName name(Value value) {
    if (!(value.content() instanceof TomlSection table)) {
      throw value.error(
          "must say whether "
              + value
              + " is a label or a unit; write "
              + value.name()
              + " = { label = \"...\", unit = \"...\" }, with either or both");
    }
    Keys.checkInline(value, List.of("label", "unit"));
    return new QuantityName(
        text(table.get("label", "")),
        POWER.matcher(text(table.get("unit", ""))).replaceAll(power -> raised(power.group(1))));
  }

  private static String text(Value value) {
    if (value.text().length() > LONGEST_TEXT) {
      throw value.error("is too long for a plot; keep it to " + LONGEST_TEXT + " characters");
    }
    return value.text().strip();
  }

  private static String raised(String exponent) {
    StringBuilder raised = new StringBuilder();
    exponent
        .chars()
        .forEach(sign -> raised.append("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt("-0123456789".indexOf(sign))));
    return raised.toString();
  }

  private static List<Double> cut(TomlSection report, Scope scope) {
    Value cut = report.find("cut");
    if (cut == null) {
      return List.of();
    }
    if (cut.items().size() != 3) {
      throw cut.error("must be a point in the solid; write cut = [x, y, z]");
    }
    return Arrays.stream(scope.numbers(cut)).boxed().toList();
  }
}
