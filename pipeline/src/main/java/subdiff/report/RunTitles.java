package subdiff.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import subdiff.analysis.Direction;
import subdiff.analysis.RunLabel;
import subdiff.artifact.RunsFile.Row;
import subdiff.table.Figures;
import subdiff.table.SolutionTable;

/**
 * Splits the settings of some runs into what they share, for a heading, and what tells them apart.
 */
final class RunTitles {
  private final List<List<String>> settings = new ArrayList<>();

  /** The level in the studied directions is left out. */
  RunTitles(List<RunLabel> runs, List<Direction> studied) {
    boolean refined = false;
    for (RunLabel run : runs) {
      refined |= run.refine() > 0;
    }
    for (RunLabel run : runs) {
      List<String> own =
          new ArrayList<>(
              List.of(
                  run.scheme(),
                  Double.isNaN(run.alpha()) ? "" : "α = " + Figures.plain(run.alpha())));
      for (Map.Entry<String, Double> parameter : run.parameters().entrySet()) {
        own.add(parameter.getKey() + " = " + Figures.plain(parameter.getValue()));
      }
      own.add(refined && !studied.contains(Direction.SPACE) ? level(run, Direction.SPACE) : "");
      own.add(
          run.steps() > 0 && !studied.contains(Direction.TIME) ? level(run, Direction.TIME) : "");
      settings.add(own);
    }
  }

  static RunTitles of(List<Row> runs) {
    return new RunTitles(runs.stream().map(SolutionTable::label).toList(), List.of());
  }

  static String level(RunLabel run, Direction direction) {
    return (direction == Direction.TIME ? "N = " : "refine = ") + run.level(direction);
  }

  String shared() {
    return join(0, true);
  }

  /** Empty if there is only one run. */
  String own(int run) {
    return join(run, false);
  }

  private String join(int run, boolean shared) {
    List<String> parts = new ArrayList<>();
    for (int column = 0; column < settings.get(run).size(); column++) {
      String setting = settings.get(run).get(column);
      if (!setting.isEmpty() && isShared(column) == shared) {
        parts.add(setting);
      }
    }
    return Page.shortened(String.join(", ", parts));
  }

  private boolean isShared(int column) {
    for (List<String> own : settings) {
      if (!own.get(column).equals(settings.get(0).get(column))) {
        return false;
      }
    }
    return true;
  }
}
