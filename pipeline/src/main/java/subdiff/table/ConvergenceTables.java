package subdiff.table;

import java.util.ArrayList;
import java.util.List;
import subdiff.analysis.ConvergenceRow;
import subdiff.analysis.Direction;
import subdiff.analysis.RunLabel;
import subdiff.analysis.Study;

/**
 * Lays out studies in the two ways that journals do. A few studies run down the page with the three
 * norms side by side. Many run across it, a line of errors above a line of rates.
 */
public final class ConvergenceTables {
  private static final int MOST_STUDIES_DOWN = 2;
  private static final int MOST_LEVELS_ACROSS = 7;

  private final List<Study> studies;
  private final Direction direction;
  private final double end;
  private final boolean atWorstStep;
  private final RunColumns labels;

  private ConvergenceTables(List<Study> studies, double end, boolean atWorstStep) {
    this.atWorstStep = atWorstStep;
    this.studies = studies;
    this.end = end;
    direction = studies.get(0).direction();
    List<RunLabel> runs = new ArrayList<>();
    for (Study study : studies) {
      runs.add(study.finest().run());
    }
    labels = new RunColumns(runs, direction);
  }

  /** One table for each direction that is studied. Where only one norm fits, it is L2. */
  public static List<Table> of(List<ConvergenceRow> rows, double end, boolean atWorstStep) {
    return tables(rows, end, atWorstStep, List.of(Norm.L2));
  }

  /** The same, with more tables where the other norms need them. */
  public static List<Table> inAllNorms(List<ConvergenceRow> rows, double end, boolean atWorstStep) {
    return tables(rows, end, atWorstStep, List.of(Norm.values()));
  }

  private static List<Table> tables(
      List<ConvergenceRow> rows, double end, boolean atWorstStep, List<Norm> norms) {
    List<Table> tables = new ArrayList<>();
    for (Direction direction : Direction.values()) {
      List<Study> studies = new ArrayList<>(Study.split(rows));
      studies.removeIf(study -> study.direction() != direction);
      if (!studies.isEmpty()) {
        new ConvergenceTables(studies, end, atWorstStep).addTo(tables, norms);
      }
    }
    return tables;
  }

  private void addTo(List<Table> tables, List<Norm> norms) {
    if (!fitsAcross()) {
      tables.add(down());
      return;
    }
    for (Norm norm : norms) {
      tables.add(across(norm));
    }
  }

  private boolean fitsAcross() {
    List<Integer> levels = levels(studies.get(0));
    for (Study study : studies) {
      if (!levels(study).equals(levels)) {
        return false;
      }
    }
    return studies.size() > MOST_STUDIES_DOWN
        && levels.size() > 1
        && levels.size() <= MOST_LEVELS_ACROSS;
  }

  private List<Integer> levels(Study study) {
    List<Integer> levels = new ArrayList<>();
    for (ConvergenceRow row : study.rows()) {
      levels.add(row.run().level(direction));
    }
    return levels;
  }

  private Table down() {
    List<Cell> header = labels.header();
    int labelColumns = header.size();
    header.add(levelName());
    for (Norm norm : Norm.values()) {
      header.add(norm.symbol().then(" error"));
      header.add(Cell.text("rate"));
      if (norm == Norm.L2) {
        header.add(Cell.text("expected"));
      }
    }
    List<List<Cell>> lines = new ArrayList<>();
    for (Study study : studies) {
      for (int index = 0; index < study.rows().size(); index++) {
        ConvergenceRow row = study.rows().get(index);
        List<Cell> line = index == 0 ? labels.of(row.run()) : labels.blank();
        addAllNorms(line, row);
        lines.add(line);
      }
    }
    return new Table(caption(Cell.text("errors")), labelColumns, labelColumns + 1, header, lines);
  }

  private void addAllNorms(List<Cell> line, ConvergenceRow row) {
    line.add(Cell.text(Integer.toString(row.run().level(direction))));
    for (Norm norm : Norm.values()) {
      line.add(Cell.error(norm.of(row).error()));
      line.add(Cell.rate(norm.of(row).rate()));
      if (norm == Norm.L2) {
        line.add(Cell.rate(row.expectedRate()));
      }
    }
  }

  private Table across(Norm norm) {
    List<Cell> header = labels.header();
    int labelColumns = header.size();
    for (int level : levels(studies.get(0))) {
      Cell prefix = header.size() == labelColumns ? levelName().then(" = ") : Cell.EMPTY;
      header.add(prefix.then(Integer.toString(level)));
    }
    if (norm == Norm.L2) {
      header.add(Cell.text("expected"));
    }
    List<List<Cell>> lines = new ArrayList<>();
    for (Study study : studies) {
      addErrorsAndRates(lines, study, norm);
    }
    Cell content = norm.symbol().then(" errors, and rates below them,");
    return new Table(caption(content), labelColumns, header, lines);
  }

  private void addErrorsAndRates(List<List<Cell>> lines, Study study, Norm norm) {
    List<Cell> errors = labels.of(study.finest().run());
    List<Cell> rates = labels.blank();
    for (ConvergenceRow row : study.rows()) {
      errors.add(Cell.error(norm.of(row).error()));
      rates.add(Cell.rate(norm.of(row).rate()));
    }
    if (norm == Norm.L2) {
      errors.add(Cell.EMPTY);
      rates.add(Cell.rate(study.expectedRate()));
    }
    lines.add(errors);
    lines.add(rates);
  }

  private Cell levelName() {
    return direction == Direction.TIME ? RunColumns.STEPS : RunColumns.REFINE;
  }

  private Cell when() {
    if (!atWorstStep) {
      return Cell.atTime(end);
    }
    boolean stepless = studies.stream().anyMatch(study -> study.finest().run().steps() == 0);
    return Cell.text(
        " at the worst step" + (stepless ? " (without steps, the worst snapshot)" : ""));
  }

  private Cell caption(Cell content) {
    String against =
        switch (studies.get(0).against()) {
          case PREVIOUS -> "the next coarser " + (direction == Direction.TIME ? "run" : "mesh");
          case EXACT_IN_TIME -> "the solution exact in time";
          case FORMULA -> "the exact solution";
        };
    return Cell.text("Convergence in " + direction.word())
        .then(labels.shared())
        .then(": ")
        .then(content)
        .then(when())
        .then(" against " + against + ".");
  }
}
