package subdiff.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import subdiff.artifact.FileFailure;
import subdiff.core.InputException;

/** The rows and columns of one of our CSV files, read as a stream: probes.csv can be huge. */
final class CsvFacts {
  private CsvFacts() {}

  static Facts of(Path file) {
    List<Column> columns = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(file, UTF_8, CSVFormat.DEFAULT)) {
      for (CSVRecord record : parser) {
        if (columns.isEmpty()) {
          record.forEach(name -> columns.add(new Column(name)));
        } else {
          for (int index = 0; index < Math.min(record.size(), columns.size()); index++) {
            columns.get(index).add(record.get(index));
          }
        }
      }
      return new Facts()
          .put("rows", Math.max(0, parser.getRecordNumber() - 1))
          .put("columns", columns.stream().map(Column::facts).toList());
    } catch (IOException e) {
      throw FileFailure.reading(file, e);
    } catch (UncheckedIOException e) {
      throw new InputException(file + ": it is damaged, and no longer CSV; run its case again");
    }
  }

  private static final class Column {
    private static final int LISTED_WORDS = 3;

    private final String name;
    private final Extent extent = new Extent();
    private final Set<String> words = new LinkedHashSet<>();
    private long filled;

    Column(String name) {
      this.name = name;
    }

    void add(String cell) {
      if (cell.isEmpty()) {
        return;
      }
      filled++;
      if (!words.contains(cell)) {
        try {
          extent.add(Double.parseDouble(cell));
        } catch (NumberFormatException e) {
          words.add(cell);
        }
      }
    }

    Facts facts() {
      Facts facts = new Facts().put("name", name).put("filled", filled).putAll(extent.facts());
      if (!words.isEmpty()) {
        facts.put("distinct", words.size());
        facts.put("first_values", words.stream().limit(LISTED_WORDS).toList());
      }
      return facts;
    }
  }
}
