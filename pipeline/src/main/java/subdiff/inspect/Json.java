package subdiff.inspect;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import subdiff.artifact.CsvWriter;

/** Facts as JSON, with a line for each key and for each row of a table. */
final class Json {
  private Json() {}

  static String of(Facts facts) {
    return "{\n  " + String.join(",\n  ", members(facts)) + "\n}\n";
  }

  private static List<String> members(Facts facts) {
    List<String> members = new ArrayList<>();
    for (Map.Entry<String, Object> entry : facts.entries().entrySet()) {
      members.add(quote(entry.getKey()) + ": " + value(entry.getValue()));
    }
    return members;
  }

  private static String value(Object value) {
    if (value instanceof Facts facts) {
      return "{" + String.join(", ", members(facts)) + "}";
    }
    if (value instanceof List<?> list) {
      List<String> items = list.stream().map(Json::value).toList();
      return !list.isEmpty() && list.get(0) instanceof Facts
          ? "[\n    " + String.join(",\n    ", items) + "\n  ]"
          : "[" + String.join(", ", items) + "]";
    }
    if (value instanceof Double number) {
      return Double.isFinite(number) ? CsvWriter.format(number) : "null";
    }
    return value instanceof String text ? quote(text) : value.toString();
  }

  /** A string in JSON's quotes, which TOML reads too. No control character is left in it. */
  static String quote(String text) {
    return '"' + printable(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** The text with escapes in place of whatever would break a line or steer a terminal. */
  static String printable(String text) {
    StringBuilder plain = new StringBuilder();
    for (int index = 0; index < text.length(); index++) {
      char character = text.charAt(index);
      if (Character.isISOControl(character) || character == 0x2028 || character == 0x2029) {
        plain.append("\\u").append(HexFormat.of().toHexDigits(character));
      } else {
        plain.append(character);
      }
    }
    return plain.toString();
  }
}
