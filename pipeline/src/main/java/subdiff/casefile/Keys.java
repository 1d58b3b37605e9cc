package subdiff.casefile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import subdiff.core.Spelling;

/** The keys that each table may hold, and what an unknown one probably meant. */
final class Keys {
  private static final String TOP = "";
  private static final String ANY = ".NAME";
  private static final String OF_A_FILE =
      "file time value time_unit origin date_format missing sheet";
  private static final Map<String, List<String>> KNOWN = known();

  /** Words from other programs, which no spelling check would lead to ours. */
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("dirichlet", "value"),
          Map.entry("neumann", "flux"),
          Map.entry("robin", "transfer"),
          Map.entry("boundaries", "boundary"),
          Map.entry("materials", "region"),
          Map.entry("material", "region"),
          Map.entry("params", "parameters"),
          Map.entry("diffusion", "diffusivity"),
          Map.entry("conductivity", "diffusivity"),
          Map.entry("k", "diffusivity"),
          Map.entry("d", "diffusivity"),
          Map.entry("f", "source"),
          Map.entry("u0", "initial"),
          Map.entry("t", "end"),
          Map.entry("dt", "steps"),
          Map.entry("method", "scheme"),
          Map.entry("advection", "velocity"),
          Map.entry("drift", "velocity"),
          Map.entry("v", "velocity"),
          Map.entry("porosity", "capacity"),
          Map.entry("retardation", "capacity"),
          Map.entry("storage", "capacity"),
          Map.entry("lambda", "tempering"),
          Map.entry("geometry", "coordinates"),
          Map.entry("position", "at"),
          Map.entry("points", "point"),
          Map.entry("tol", "tolerance"),
          Map.entry("rtol", "tolerance"),
          Map.entry("averages", "means"),
          Map.entry("flux", "fluxes"),
          Map.entry("where", "weight"),
          Map.entry("bounds", "vary"),
          Map.entry("data", "curve"),
          Map.entry("error", "sigma"),
          Map.entry("unit", "time_unit"),
          Map.entry("path", "file"));

  private Keys() {}

  /** Refuses the first unknown key. A typing error would otherwise show as a missing key. */
  static void check(TomlSection top) {
    check(top, TOP);
    for (Value value : top.values()) {
      if (KNOWN.containsKey(value.name())) {
        check(value.table(), value.name());
      } else if (KNOWN.containsKey(value.name() + ANY)) {
        checkNamed(value.table());
      }
    }
    checkNamed(top.table("fit").table("curve"));
    TomlSection output = top.table("output");
    for (Value value : output.values()) {
      if (value.name().endsWith("times")) {
        checkInline(value, words("from to count spacing"));
      } else if (value.name().equals("means") || value.name().equals("integrals")) {
        value
            .table()
            .values()
            .forEach(curve -> checkInline(curve, words("weight region boundary")));
      }
    }
  }

  static void checkInline(Value value, List<String> known) {
    for (Value inner :
        value.content() instanceof TomlSection table ? table.values() : List.<Value>of()) {
      if (!known.contains(inner.name())) {
        throw inner.error(
            "unknown key"
                + guess(inner.name(), known).map(Value::didYouMean).orElse("")
                + "; "
                + value.name()
                + " takes "
                + String.join(", ", known));
      }
    }
  }

  private static void check(TomlSection table, String kind) {
    List<String> known = KNOWN.getOrDefault(kind, List.of());
    for (Value value : table.values()) {
      if (!known.contains(value.name())) {
        throw value.error("unknown key" + advice(value.name(), kind, known));
      }
    }
  }

  /** The tables that take this key, such as "[equation] or [region.NAME]", if any does. */
  static Optional<String> homeOf(String name) {
    List<String> homes = new ArrayList<>();
    for (Map.Entry<String, List<String>> table : KNOWN.entrySet()) {
      if (!table.getKey().equals(TOP) && table.getValue().contains(name)) {
        homes.add("[" + table.getKey() + "]");
      }
    }
    return homes.isEmpty() ? Optional.empty() : Optional.of(String.join(" or ", homes));
  }

  private static void checkNamed(TomlSection parent) {
    for (Value value : parent.values()) {
      if (!(value.content() instanceof TomlSection table)) {
        throw value.error(
            "each "
                + parent.key()
                + " needs a table of its own; write ["
                + parent.keyOf("NAME")
                + "], and below it any of "
                + String.join(", ", KNOWN.getOrDefault(parent.key() + ANY, List.of())));
      }
      check(table, parent.key() + ANY);
    }
  }

  private static String advice(String name, String kind, List<String> known) {
    String takes =
        "; "
            + (kind.equals(TOP) ? "a case" : "[" + kind + "]")
            + " takes "
            + String.join(", ", known);
    if (name.equals("title")) {
      return " here; move it above the first table";
    }
    if (KNOWN.getOrDefault(TOP, List.of()).contains(name)) {
      return " here; [" + name + "] is a table of its own";
    }
    String guess = guess(name, known).map(Value::didYouMean).orElse("");
    Optional<String> home = homeOf(name);
    if (home.isPresent()) {
      return " here" + guess + "; " + name + " belongs under " + home.get() + takes;
    }
    return (guess.isEmpty() ? guessElsewhere(name) : guess) + takes;
  }

  private static String guessElsewhere(String name) {
    List<String> all = new ArrayList<>();
    for (List<String> keys : KNOWN.values()) {
      all.addAll(keys);
    }
    return guess(name, all)
        .flatMap(near -> homeOf(near).map(home -> Value.didYouMean(near + ", under " + home)))
        .orElse("");
  }

  private static Optional<String> guess(String name, List<String> known) {
    String lower = name.toLowerCase(Locale.ROOT);
    String synonym = SYNONYMS.getOrDefault(lower, lower);
    if (known.contains(synonym) || known.contains(lower)) {
      return Optional.of(known.contains(lower) ? lower : synonym);
    }
    return Spelling.nearest(name, known)
        .or(() -> known.stream().filter(lower::contains).findFirst());
  }

  private static Map<String, List<String>> known() {
    Map<String, List<String>> known = new LinkedHashMap<>();
    known.put(
        TOP,
        words(
            "title parameters mesh equation derivative region boundary point series time"
                + " output analysis fit report"));
    known.put(
        "mesh", words("file cells_file shape cells min max grading refine coordinates periodic"));
    known.put(
        "equation",
        words(
            "alpha capacity tempering diffusivity velocity reaction initial source"
                + " injection mass_matrix"));
    known.put("derivative" + ANY, words("order density capacity tempering"));
    known.put(
        "region" + ANY,
        words(
            "alpha capacity tempering diffusivity velocity reaction initial source"
                + " injection where"));
    known.put("boundary" + ANY, words("value flux total_flux inflow transfer ambient where"));
    known.put("point" + ANY, words("at initial source injection"));
    known.put("series" + ANY, words(OF_A_FILE + " outside"));
    known.put("fit", words("vary curve"));
    known.put("fit.curve" + ANY, words(OF_A_FILE + " model sigma residual outside"));
    known.put("time", words("end tolerance scheme steps grading engine solver"));
    known.put("output", words("times snapshots probe_times probes means integrals fluxes"));
    known.put("analysis", words("against exact at"));
    return known;
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}
