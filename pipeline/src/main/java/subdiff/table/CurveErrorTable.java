package subdiff.table;

import java.util.ArrayList;
import java.util.List;
import subdiff.analysis.CurveError;

/** The error in space of each output curve, on the finest mesh. */
public final class CurveErrorTable {
  private static final int TIME_DIGITS = 4;

  private CurveErrorTable() {}

  /** Takes the rows of all meshes; at least one. */
  public static Table of(List<CurveError> all) {
    int finest = all.stream().mapToInt(row -> row.run().refine()).max().orElseThrow();
    List<CurveError> rows = all.stream().filter(row -> row.run().refine() == finest).toList();
    RunColumns labels = new RunColumns(rows.stream().map(CurveError::run).toList(), null);
    List<Cell> header = labels.header();
    header.add(Cell.text("curve"));
    int labelColumns = header.size();
    header.addAll(
        List.of(
            Cell.text("error"),
            new Cell("at t", "at $t$"),
            Cell.text("relative"),
            Cell.text("rate")));
    List<List<Cell>> lines = new ArrayList<>();
    for (int index = 0; index < rows.size(); index++) {
      CurveError row = rows.get(index);
      boolean continues = index > 0 && rows.get(index - 1).run().equals(row.run());
      List<Cell> line = continues ? labels.blank() : labels.of(row.run());
      line.add(Cell.text(row.curve()));
      line.add(Cell.estimate(row.error()));
      line.add(row.error() > 0 ? Cell.text(Figures.rounded(row.time(), TIME_DIGITS)) : Cell.EMPTY);
      line.add(Double.isNaN(row.relative()) ? Cell.EMPTY : Cell.estimate(row.relative()));
      line.add(Cell.rate(row.rate()));
      lines.add(line);
    }
    Cell caption =
        Cell.text("The curves on the finest mesh")
            .then(labels.shared())
            .then(
                ": the largest error in space of each, also relative to its largest magnitude, at"
                    + " the times that the next coarser mesh has too.");
    return new Table(caption, labelColumns, header, lines);
  }
}
