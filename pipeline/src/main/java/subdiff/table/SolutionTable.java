package subdiff.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import subdiff.analysis.RunLabel;
import subdiff.artifact.RunsFile;
import subdiff.norm.FieldNorms;

/** Says what single runs computed, and how far off they estimate themselves to be. */
public final class SolutionTable {
  private static final List<Cell> ESTIMATES =
      List.of(Cell.text("time_error"), Cell.text("space_error"));

  private SolutionTable() {}

  /** The norms of the final field of one or more runs, and their estimates among the sweep's. */
  public static Table of(Map<RunLabel, FieldNorms> runs, List<RunsFile.Row> sweep, double end) {
    Map<String, RunsFile.Row> byName = new HashMap<>();
    sweep.forEach(row -> byName.put(row.run(), row));
    RunColumns labels = new RunColumns(List.copyOf(runs.keySet()), null);
    List<Cell> header = labels.header();
    int labelColumns = header.size();
    for (Norm norm : Norm.values()) {
      header.add(norm.symbol().then(" norm"));
    }
    header.addAll(ESTIMATES);
    List<List<Cell>> lines = new ArrayList<>();
    for (Map.Entry<RunLabel, FieldNorms> run : runs.entrySet()) {
      List<Cell> line = labels.of(run.getKey());
      FieldNorms norms = run.getValue();
      line.addAll(List.of(Cell.error(norms.l2()), Cell.error(norms.h1()), Cell.error(norms.max())));
      line.addAll(estimates(Objects.requireNonNull(byName.get(run.getKey().name()))));
      lines.add(line);
    }
    Cell caption = Cell.text("The solution").then(Cell.atTime(end)).then(labels.shared());
    return new Table(caption.then(legend(runs.keySet())), labelColumns, header, lines);
  }

  /** The estimates alone, of one or more runs. */
  public static Table ofEstimates(List<RunsFile.Row> rows) {
    List<RunLabel> runs = rows.stream().map(SolutionTable::label).toList();
    RunColumns labels = new RunColumns(runs, null);
    List<Cell> header = labels.header();
    int labelColumns = header.size();
    header.addAll(ESTIMATES);
    List<List<Cell>> lines = new ArrayList<>();
    for (RunsFile.Row row : rows) {
      List<Cell> line = labels.of(label(row));
      line.addAll(estimates(row));
      lines.add(line);
    }
    Cell caption = Cell.text("The solution's errors").then(labels.shared());
    return new Table(caption.then(legend(runs)), labelColumns, header, lines);
  }

  /** A run's place in its sweep, with each parameter under its name in runs.csv. */
  public static RunLabel label(RunsFile.Row run) {
    return new RunLabel(
        run.run(), run.scheme(), run.alpha(), run.parameters(), run.refine(), run.steps());
  }

  private static List<Cell> estimates(RunsFile.Row row) {
    return List.of(Cell.estimate(row.timeError()), Cell.estimate(row.spaceError()));
  }

  private static Cell legend(Collection<RunLabel> runs) {
    boolean stepped = runs.stream().anyMatch(run -> run.steps() > 0);
    return Cell.text(". The estimates are relative, in ")
        .then(Norm.L2.symbol())
        .then(": time_error at the worst output time, and space_error at the end.")
        .then(stepped ? " With steps there is no time_error; a list of steps measures it." : "");
  }
}
