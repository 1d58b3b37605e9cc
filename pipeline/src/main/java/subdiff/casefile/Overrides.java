package subdiff.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import subdiff.core.InputException;

/** Applies {@code --set key=value} to a case's tables. */
final class Overrides {
  /** Setting a key drops those of the file that it contradicts, as nothing else could. */
  private static final Map<String, List<String>> RIVALS =
      Map.of(
          "mesh.file", List.of("shape", "cells", "min", "max", "grading"),
          "mesh.shape", List.of("file", "cells_file"),
          "boundary.value", List.of("flux", "inflow", "transfer", "ambient"),
          "boundary.flux", List.of("value", "inflow", "transfer", "ambient"),
          "boundary.inflow", List.of("value", "flux", "transfer", "ambient"),
          "boundary.transfer", List.of("value", "flux", "inflow"),
          "time.steps", List.of("tolerance"),
          "time.tolerance", List.of("steps"),
          "analysis.against", List.of("exact"),
          "analysis.exact", List.of("against"));

  private Overrides() {}

  static void apply(String argument, TomlSection top, Origins origins) {
    int equals = endOfKey(argument);
    List<String> path = path(argument, equals);
    TomlSection table = top;
    for (String name : path.subList(0, path.size() - 1)) {
      if (!table.has(name)) {
        origins.addArgument(table.put(name, new TomlSection(table.keyOf(name))).key(), argument);
      }
      if (!(table.get(name, "").content() instanceof TomlSection inner)) {
        throw error(argument, table.keyOf(name) + " has no keys in it; set it as a whole");
      }
      table = inner;
    }
    String name = path.get(path.size() - 1);
    for (String rival : RIVALS.getOrDefault(path.get(0) + "." + name, List.of())) {
      if (origins.isInFile(table.keyOf(rival))) {
        table.remove(rival);
      }
    }
    String key = table.keyOf(name);
    Object parsed = value(argument, argument.substring(equals + 1).strip());
    origins.addArgument(key, argument);
    table.put(
        name,
        TomlReader.content(parsed, key, (nested, line) -> origins.addArgument(nested, argument)));
  }

  private static int endOfKey(String argument) {
    char quote = 0;
    for (int index = 0; index < argument.length(); index++) {
      char character = argument.charAt(index);
      if (quote == 0 && character == '=') {
        return index;
      }
      if (quote == 0 && (character == '"' || character == '\'')) {
        quote = character;
      } else if (character == quote) {
        quote = 0;
      }
    }
    throw error(argument, "expected key=value, such as time.steps=200");
  }

  private static List<String> path(String argument, int equals) {
    try {
      return Toml.parseDottedKey(argument.substring(0, equals).strip());
    } catch (IllegalArgumentException e) {
      throw error(
          argument,
          "expected a dotted key before the =, such as time.steps or region.\"a b\".source");
    }
  }

  // The shell has usually eaten the quotes, so what is no TOML value is taken as text.
  private static Object value(String argument, String text) {
    if (text.isEmpty()) {
      throw error(argument, "the value is missing; write it right after the =");
    }
    TomlParseResult result = TomlReader.parse("value = " + text);
    Object parsed = result.hasErrors() || result.size() != 1 ? null : result.get("value");
    if (parsed != null && (text.indexOf('#') < 0 || "\"'[{".indexOf(text.charAt(0)) >= 0)) {
      return parsed;
    }
    if (text.matches("[-+.\\w]+,[-+.,\\w]+") && !argument.startsWith("title")) {
      throw error(argument, "a list needs square brackets, and decimals need a point");
    }
    return text.startsWith("[") ? bareList(argument, text) : text;
  }

  private static List<String> bareList(String argument, String text) {
    if (!text.matches("\\[[^\\[\\]\"']*]")) {
      throw error(argument, "cannot read the list; write it as [40, 80] or [cn1, cn2]");
    }
    List<String> items = new ArrayList<>();
    int start = 1;
    int depth = 0;
    for (int index = 1; index < text.length(); index++) {
      char character = text.charAt(index);
      depth += character == '(' ? 1 : character == ')' ? -1 : 0;
      if (character == ']' || (character == ',' && depth == 0)) {
        items.add(text.substring(start, index).strip());
        start = index + 1;
      }
    }
    return items;
  }

  private static InputException error(String argument, String message) {
    return new InputException("--set " + Value.excerpt(argument) + ": " + message);
  }
}
