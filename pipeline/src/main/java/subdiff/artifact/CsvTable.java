package subdiff.artifact;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A small CSV file that {@link CsvWriter} wrote, read whole. */
public record CsvTable(List<String> header, List<List<String>> rows) {

  public static CsvTable read(Path file) {
    List<List<String>> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(file, UTF_8, CSVFormat.DEFAULT)) {
      for (CSVRecord record : parser) {
        List<String> cells = new ArrayList<>(record.size());
        for (String cell : record.values()) {
          cells.add(CsvWriter.unguarded(cell));
        }
        rows.add(cells);
      }
    } catch (IOException e) {
      throw FileFailure.reading(file, e);
    } catch (UncheckedIOException e) {
      throw FileFailure.reading(file, new IOException("it is not CSV", e));
    }
    return rows.isEmpty()
        ? new CsvTable(List.of(), rows)
        : new CsvTable(rows.get(0), rows.subList(1, rows.size()));
  }

  /** The number in a cell; NaN for an empty one. */
  public static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }
}
