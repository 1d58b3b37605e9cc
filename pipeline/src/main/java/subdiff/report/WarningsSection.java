package subdiff.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import subdiff.artifact.RunsFile.Row;
import subdiff.artifact.SolutionFile;
import subdiff.artifact.SystemFile;
import subdiff.markup.Markup;
import subdiff.report.plot.Digits;

/** The warnings of assembly and stepping, each once, with the runs that it concerns. */
final class WarningsSection {
  private static final int MOST_WARNINGS = 50;

  private WarningsSection() {}

  static void write(Page page, Results results) {
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, List<String>> warning : runsByWarning(results).entrySet()) {
      lines.add(warning.getKey() + scope(warning.getValue(), results.runs().size()));
    }
    if (!lines.isEmpty()) {
      page.section("warnings", "Warnings");
      list(page, lines);
    }
  }

  /** A box of warnings; nothing if there are none. */
  static void list(Page page, List<String> lines) {
    if (lines.isEmpty()) {
      return;
    }
    Markup body = page.body().open("ul", "class", "warnings");
    for (String line : lines.subList(0, Math.min(lines.size(), MOST_WARNINGS))) {
      body.leaf("li", Page.shortened(line)).newline();
    }
    if (lines.size() > MOST_WARNINGS) {
      body.leaf("li", "And " + Digits.count(lines.size() - MOST_WARNINGS) + " more.");
    }
    body.close();
  }

  private static Map<String, List<String>> runsByWarning(Results results) {
    Map<String, List<String>> ofSystem = new LinkedHashMap<>();
    Map<String, List<String>> runs = new LinkedHashMap<>();
    for (Row run : results.runs()) {
      if (!ofSystem.containsKey(run.system())) {
        Path system = results.folder().resolve(run.system());
        ofSystem.put(run.system(), SystemFile.warnings(system));
      }
      List<String> warnings = new ArrayList<>(ofSystem.getOrDefault(run.system(), List.of()));
      try (SolutionFile solution = results.open(run)) {
        warnings.addAll(solution.outcome().warnings());
      }
      Set<String> seen = new HashSet<>();
      for (String warning : warnings) {
        if (seen.add(warning)) {
          runs.computeIfAbsent(warning, first -> new ArrayList<>()).add(run.run());
        }
      }
    }
    return runs;
  }

  private static String scope(List<String> runs, int total) {
    if (runs.size() == total) {
      return "";
    }
    String others = runs.size() == 1 ? "" : " and " + Digits.count(runs.size() - 1, "other run");
    return " (" + runs.get(0) + others + ")";
  }
}
