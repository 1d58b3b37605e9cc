package subdiff.artifact;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** runs.csv: a row for each run of the sweep. */
public final class RunsFile {
  public static final String NAME = "runs.csv";

  /** Takes its place while a run of the sweep has stopped early. */
  public static final String STOPPED = "runs.stopped.csv";

  private static final List<String> BEFORE_PARAMETERS = List.of("run", "scheme", "alpha");
  private static final List<String> AFTER_PARAMETERS =
      List.of("refine", "steps", "engine", "mesh", "system", "solution");

  /** Files of release 1 end before these. */
  private static final List<String> ESTIMATES = List.of("time_error", "space_error");

  private RunsFile() {}

  /** The file's text, for one or more rows that have the same parameters. */
  public static String text(List<Row> rows) {
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    List<String> parameters = List.copyOf(rows.get(0).parameters().keySet());
    csv.texts(BEFORE_PARAMETERS).texts(parameters).texts(AFTER_PARAMETERS);
    ESTIMATES.forEach(name -> csv.text(CsvWriter.freeColumn(name, parameters)));
    csv.endRow();
    for (Row row : rows) {
      csv.text(row.run()).text(row.scheme()).number(row.alpha());
      for (double value : row.parameters().values()) {
        csv.number(value);
      }
      csv.number(row.refine()).number(row.steps()).text(row.engine());
      csv.text(row.mesh()).text(row.system()).text(row.solution());
      csv.number(row.timeError()).number(row.spaceError()).endRow();
    }
    return text.toString();
  }

  public static List<Row> read(Path file) {
    CsvTable table = CsvTable.read(file);
    int after = table.header().lastIndexOf(AFTER_PARAMETERS.get(0));
    boolean estimated = table.header().size() > after + AFTER_PARAMETERS.size();
    List<Row> rows = new ArrayList<>();
    for (List<String> cells : table.rows()) {
      Map<String, Double> parameters = new LinkedHashMap<>();
      for (int column = BEFORE_PARAMETERS.size(); column < after; column++) {
        parameters.put(table.header().get(column), CsvTable.number(cells.get(column)));
      }
      rows.add(
          new Row(
              cells.get(0),
              cells.get(1),
              CsvTable.number(cells.get(2)),
              parameters,
              Integer.parseInt(cells.get(after)),
              Integer.parseInt(cells.get(after + 1)),
              cells.get(after + 2),
              cells.get(after + 3),
              cells.get(after + 4),
              cells.get(after + 5),
              estimated ? CsvTable.number(cells.get(after + 6)) : Double.NaN,
              estimated ? CsvTable.number(cells.get(after + 7)) : Double.NaN));
    }
    return rows;
  }

  /**
   * One run. The three paths are relative to the folder of runs.csv.
   *
   * @param parameters in the order of the case file, without alpha
   * @param steps 0 for a scheme that needs no count
   * @param engine the one that was used
   * @param timeError a relative estimate, or NaN if none was made; and so is spaceError
   */
  public record Row(
      String run,
      String scheme,
      double alpha,
      Map<String, Double> parameters,
      int refine,
      int steps,
      String engine,
      String mesh,
      String system,
      String solution,
      double timeError,
      double spaceError) {}
}
