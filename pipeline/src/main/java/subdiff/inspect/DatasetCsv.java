package subdiff.inspect;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import subdiff.artifact.Artifact;
import subdiff.artifact.CsvWriter;
import subdiff.console.Console;
import subdiff.core.InputException;
import subdiff.core.Spelling;
import subdiff.hdf5.Entry;
import subdiff.hdf5.Hdf5Reader;
import subdiff.text.Excerpts;

/** Prints a dataset of any size as CSV, under a row of headings. */
public final class DatasetCsv {
  private static final int NAMED_DATASETS = 20;

  private final PrintStream out;
  private final StringBuilder text = new StringBuilder();
  private final CsvWriter csv = new CsvWriter(text);
  private final int width;
  private int column;

  private DatasetCsv(PrintStream out, List<String> headings) {
    this.out = out;
    this.width = headings.size();
    csv.texts(headings).endRow();
  }

  public static void print(Path file, String name, Console console) {
    if (!Inspection.isHdf5(file)) {
      throw new InputException(file + ": only HDF5 files have datasets; leave out --dataset");
    }
    Artifact.refuseNewer(file);
    try (Hdf5Reader reader = Hdf5Reader.open(file)) {
      Entry entry = find(file, reader, name.startsWith("/") ? name : "/" + name);
      if (Inspection.isOurs(reader) && Artifact.intactFingerprint(file).isEmpty()) {
        console.err().println(file + ": warning: it was edited or damaged after it was made");
      }
      DatasetCsv printer = new DatasetCsv(console.out(), headings(reader, entry));
      if (entry.isNumeric()) {
        Hdf5Facts.scan(reader, entry, printer::printNumbers);
      } else {
        for (String value : reader.strings(entry.path())) {
          printer.csv.text(value);
          printer.endCell();
        }
      }
      console.out().print(printer.text);
    }
  }

  private boolean printNumbers(double[] block) {
    for (double value : block) {
      csv.number(value);
      endCell();
    }
    out.print(text);
    text.setLength(0);
    return !out.checkError();
  }

  private void endCell() {
    column = (column + 1) % width;
    if (column == 0) {
      csv.endRow();
    }
  }

  private static Entry find(Path file, Hdf5Reader reader, String path) {
    if (reader.has(path)) {
      return reader.entry(path);
    }
    List<String> paths = reader.entries().stream().map(Entry::path).toList();
    throw new InputException(
        file
            + ": there is no dataset "
            + path
            + Spelling.nearest(path, paths).map(near -> " (did you mean " + near + "?)").orElse("")
            + "; it has "
            + Excerpts.firstOf(paths, NAMED_DATASETS));
  }

  private static List<String> headings(Hdf5Reader reader, Entry entry) {
    long[] shape = entry.shape();
    if (shape.length < 2 || entry.count() == 0) {
      return List.of(entry.path().substring(1));
    }
    int width = Math.toIntExact(shape[shape.length - 1]);
    if (entry.path().startsWith("/points") && width <= 3) {
      return List.of("x", "y", "z").subList(0, width);
    }
    String columns = entry.path().replaceFirst("/values$", "/columns");
    return !columns.equals(entry.path())
            && reader.has(columns)
            && reader.entry(columns).count() == width
        ? reader.strings(columns)
        : IntStream.range(0, width).mapToObj(index -> "column_" + index).toList();
  }
}
