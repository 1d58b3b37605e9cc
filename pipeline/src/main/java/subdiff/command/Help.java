package subdiff.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;

/** The text of {@code --help}. */
final class Help {
  private Help() {}

  static String overview(List<Command> commands) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Command command : commands) {
      rows.put(command.name(), command.summary());
    }
    return "subdiff solves sub-diffusion equations with finite elements.\n\n"
        + "Usage: subdiff COMMAND [OPTIONS]\n"
        + "       subdiff COMMAND --help\n"
        + "       subdiff --version\n\nCommands:\n"
        + table(rows)
        + examples(
            List.of(
                "subdiff init well --mesh site.msh",
                "subdiff run well.toml",
                "subdiff run well.toml --set equation.alpha=0.7 --results trial"))
        + "\nExit status: 0 done, 2 the input is wrong, 1 anything else.\n";
  }

  static String of(Command command, Options options) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Option option : options.getOptions()) {
      String value = option.hasArg() ? " " + option.getArgName() : "";
      rows.put("--" + option.getLongOpt() + value, option.getDescription());
    }
    return command.summary()
        + ".\n\nUsage: subdiff "
        + (command.name() + " " + command.operands()).strip()
        + " [OPTIONS]\n\nOptions:\n"
        + table(rows)
        + examples(command.examples());
  }

  private static String examples(List<String> lines) {
    return "\nExamples:\n  " + String.join("\n  ", lines) + "\n";
  }

  private static String table(Map<String, String> rows) {
    int width = rows.keySet().stream().mapToInt(String::length).max().orElse(0);
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, String> row : rows.entrySet()) {
      text.append("  ").append(row.getKey()).append(" ".repeat(width + 2 - row.getKey().length()));
      text.append(row.getValue()).append('\n');
    }
    return text.toString();
  }
}
