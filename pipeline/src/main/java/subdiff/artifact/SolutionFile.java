package subdiff.artifact;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import subdiff.hdf5.DoubleSource;
import subdiff.hdf5.Hdf5Reader;
import subdiff.hdf5.Hdf5Writer;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Run;

/** solutions/RUN.h5, open for reading piece by piece. docs/artifacts.md gives the layout. */
public final class SolutionFile implements AutoCloseable {
  public static final String KIND = "solution";

  private static final String STEP_FIELDS = "steps/u";

  private final Hdf5Reader reader;

  private SolutionFile(Hdf5Reader reader) {
    this.reader = reader;
  }

  public static SolutionFile open(Path file) {
    return new SolutionFile(Artifact.open(file, KIND));
  }

  public static void write(
      Path file, Origin origin, double alpha, Run run, Outcome outcome, Values values) {
    Hdf5Writer content =
        new Hdf5Writer()
            .attribute("scheme", run.scheme())
            .attribute("steps", run.steps())
            .attribute("engine", outcome.engine().label())
            .attribute("shift", outcome.shift())
            .doubles("times", run.times());
    for (int index = 0; index < run.times().length; index++) {
      long start = (long) index * values.vertices();
      DoubleSource field = (first, block) -> values.fields().fill(start + first, block);
      content.doubles("u/" + index, field, values.vertices());
    }
    if (run.stepTimes().length > 0) {
      content
          .doubles("steps/times", run.stepTimes())
          .doubles(STEP_FIELDS, values.stepFields(), run.stepTimes().length, values.vertices());
    }
    if (!Double.isNaN(alpha)) {
      content.attribute("alpha", alpha);
    }
    if (outcome.chosenSteps() > 0) {
      content.attribute("chosen_steps", outcome.chosenSteps());
    }
    if (!Double.isNaN(outcome.timeError())) {
      content.attribute("time_error", outcome.timeError());
    }
    if (!Double.isNaN(outcome.spaceError())) {
      content.attribute("space_error", outcome.spaceError());
    }
    if (!values.probeColumns().isEmpty()) {
      content
          .strings("probes/columns", values.probeColumns())
          .doubles(
              CurveRows.VALUES, values.probes(), values.probeRows(), values.probeColumns().size());
    }
    if (values.settled() != null) {
      content.doubles(CurveRows.SETTLED, values.settled(), values.probeRows());
    }
    Artifact.putLines(content, "warnings", outcome.warnings());
    Artifact.write(file, origin, content);
  }

  /** The snapshot times; the last is the end. */
  public double[] times() {
    return reader.doubles("times");
  }

  /** The value at every vertex, at the snapshot with this index. */
  public double[] field(int index) {
    return reader.doubles("u/" + index);
  }

  /** The same at one of the run's {@linkplain Run#stepTimes step times}. */
  public double[] stepField(int index) {
    long vertices = reader.entry(STEP_FIELDS).shape()[1];
    return reader.doubles(STEP_FIELDS, index * vertices, (int) vertices);
  }

  /** The engine that was used, its warnings and its estimates. */
  public Outcome outcome() {
    String engine = reader.attribute("engine").orElseThrow().toUpperCase(Locale.ROOT);
    return new Outcome(
        Engine.valueOf(engine),
        Artifact.lines(reader, "warnings"),
        number("time_error"),
        number("space_error"),
        number("shift"),
        (int) number("chosen_steps"));
  }

  private double number(String attribute) {
    return reader.attribute(attribute).map(Double::parseDouble).orElse(Double.NaN);
  }

  /** "t", the case's curves, "mass" and "msd"; or nothing if the case has no {@code [output]}. */
  public List<String> probeColumns() {
    return Artifact.lines(reader, "probes/columns");
  }

  /** The rows of its curves, to be read while it is open. */
  public CurveRows curveRows() {
    return new CurveRows(reader);
  }

  /** Hands over each row of its curves, with whether it lies past any start-up. */
  public void forEachProbeRow(BiConsumer<double[], Boolean> action) {
    CurveRows rows = curveRows();
    for (double[] row = rows.next(); row != null; row = rows.next()) {
      action.accept(row, rows.isSettled());
    }
  }

  @Override
  public void close() {
    reader.close();
  }

  /**
   * What a run recorded.
   *
   * @param fields the snapshots, laid end to end
   * @param stepFields those at the run's step times, likewise
   * @param probes the rows of readings, laid end to end
   * @param settled for each row 0 in a start-up and otherwise 1, if the run takes steps
   */
  public record Values(
      int vertices,
      DoubleSource fields,
      DoubleSource stepFields,
      List<String> probeColumns,
      long probeRows,
      DoubleSource probes,
      @Nullable DoubleSource settled) {}
}
