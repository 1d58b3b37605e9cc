package subdiff.artifact;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import subdiff.analysis.RunLabel;

/**
 * The frame that the tables of errors share: the run's settings first, then the table's own
 * columns, then the run's name.
 */
record SweepColumns(List<String> own) {
  private static final List<String> BEFORE_PARAMETERS = List.of("scheme", "alpha");

  void writeHeader(CsvWriter csv, List<String> parameters) {
    csv.texts(BEFORE_PARAMETERS).texts(parameters).text("refine").text("steps");
    csv.texts(own).text("run").endRow();
  }

  static void startRow(CsvWriter csv, RunLabel run) {
    csv.text(run.scheme()).number(run.alpha());
    for (double value : run.parameters().values()) {
      csv.number(value);
    }
    csv.number(run.refine()).number(run.steps());
  }

  static void endRow(CsvWriter csv, RunLabel run) {
    csv.text(run.name()).endRow();
  }

  RunLabel run(List<String> header, List<String> cells) {
    int refine = firstOwn(cells) - 2;
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (int column = BEFORE_PARAMETERS.size(); column < refine; column++) {
      parameters.put(header.get(column), CsvTable.number(cells.get(column)));
    }
    return new RunLabel(
        cells.get(cells.size() - 1),
        cells.get(0),
        CsvTable.number(cells.get(1)),
        parameters,
        Integer.parseInt(cells.get(refine)),
        Integer.parseInt(cells.get(refine + 1)));
  }

  String text(List<String> cells, String column) {
    return cells.get(firstOwn(cells) + own.indexOf(column));
  }

  double number(List<String> cells, String column) {
    return CsvTable.number(text(cells, column));
  }

  OptionalDouble optional(List<String> cells, String column) {
    double value = number(cells, column);
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  private int firstOwn(List<String> cells) {
    return cells.size() - 1 - own.size();
  }
}
