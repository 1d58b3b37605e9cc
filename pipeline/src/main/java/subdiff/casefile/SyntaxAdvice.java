package subdiff.casefile;

import org.tomlj.TomlParseError;

/** Words a TOML syntax error, with the remedy for the usual slips. */
final class SyntaxAdvice {
  private SyntaxAdvice() {}

  /** The line at fault, the cause and the remedy. */
  static String describe(TomlParseError error, String text) {
    String cause = String.valueOf(error.getMessage());
    String line = text.lines().skip(error.position().line() - 1L).findFirst().orElse("").strip();
    String shown = Value.excerpt(line);
    return (line.isEmpty() ? "" : "cannot read `" + shown + "`: ") + explain(cause, shown);
  }

  private static String explain(String cause, String line) {
    if (cause.contains("previously defined")) {
      return Value.excerpt(cause) + "; give each key and each table once";
    }
    if (cause.contains("escape")) {
      return "a backslash starts an escape in double quotes; use single quotes, or write \\\\";
    }
    if (cause.contains("too deep")) {
      return "lists or tables nest past the limit of " + TomlReader.MOST_NESTING + "; flatten them";
    }
    String advice = adviceOnLine(line);
    return advice.isEmpty()
        ? "this is not valid TOML ("
            + Value.excerpt(cause)
            + "); write key = value, and close each quote and bracket on this line and above"
        : advice;
  }

  private static String adviceOnLine(String line) {
    if (line.startsWith("```")) {
      return "this is a Markdown fence; remove it, and the one at the end";
    }
    if (line.matches("\\$MeshFormat|<\\?xml.*|MeshVersionFormatted.*")) {
      return "this is a mesh, not a case; `subdiff init DIR --mesh FILE` writes a case for it";
    }
    if (line.matches("(//|[;%!]|--).*")) {
      return "comments start with #";
    }
    if (line.matches("\\[[^\\]\"']*\\.[^\\]\"']*[^\\w.\\]\"'-][^\\]\"']*]")) {
      return "a name with spaces, accents or signs needs quotes, as in [boundary.\"left wall\"]";
    }
    if (line.matches("\\w+\\s*:.*")) {
      return "write = between a key and its value";
    }
    int equals = line.indexOf('=');
    if (equals <= 0) {
      return "";
    }
    String key = line.substring(0, equals).strip();
    return key.matches("[\\w.\\s-]*[^\\w.\\s\"'\\[-].*|\\w+\\s+\\w.*")
        ? "a key with spaces, accents or signs needs quotes, as in \"" + key + "\" = ..."
        : adviceOnValue(key, line.substring(equals + 1).strip());
  }

  private static String adviceOnValue(String key, String value) {
    if (value.isEmpty()) {
      return "the value is missing; write it after the =, on the same line";
    }
    if (value.matches("[-+]?\\d+,\\d+([eE][-+]?\\d+)?")) {
      return "write decimals with a point, whole numbers with no separator, and lists in [ ]";
    }
    if (value.matches("\\[[^\"']*;.*")) {
      return "separate a list's items with commas, and write decimals with a point";
    }
    if (value.matches("(\\[.*[\\s,]|\\[)?[-+]?(\\.\\d+|\\d+\\.)([eE][-+]?\\d+)?([\\s,\\]].*)?")) {
      return "a decimal point needs a digit on each side, as in 0.5 or 1.0";
    }
    if (value.matches("(\"[^\"]*\"|[-+.\\w]+)\\s*,[^()]*")) {
      return "a list needs square brackets, as in " + key + " = [" + value + "]";
    }
    if (value.matches("\\[.*[A-Za-z/*^].*]") && !value.contains("\"")) {
      return "each word or formula in a list needs quotes, as in [\"cn1\", \"cn2\"]";
    }
    if (value.matches("[-+.\\deE]+(\\s+[^-+*/^].*|\\s*(//|;).*)")) {
      return "only a comment, which starts with #, may follow a number; leave out units and spaces";
    }
    return value.matches("[^\\[{\"'][^\"]*")
        ? "text and formulas need quotes, as in " + key + " = \"" + value + "\""
        : "";
  }
}
