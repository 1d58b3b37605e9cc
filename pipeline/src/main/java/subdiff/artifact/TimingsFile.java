package subdiff.artifact;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** timings.csv: the seconds that each stage took. No other file but the report holds a timing. */
public final class TimingsFile {
  public static final String NAME = "timings.csv";

  private TimingsFile() {}

  /** Seconds by stage. Nothing depends on them, so what is missing or garbled is left out. */
  public static Map<String, Double> read(Path file) {
    Map<String, Double> seconds = new LinkedHashMap<>();
    try {
      for (String line : Files.readAllLines(file, StandardCharsets.ISO_8859_1)) {
        int comma = line.indexOf(',');
        if (comma > 0 && !line.startsWith("stage,")) {
          seconds.put(line.substring(0, comma), Double.valueOf(line.substring(comma + 1)));
        }
      }
    } catch (IOException | NumberFormatException e) {
      return seconds;
    }
    return seconds;
  }

  public static void write(Path file, Map<String, Double> seconds) {
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    csv.text("stage").text("seconds").endRow();
    for (Map.Entry<String, Double> stage : seconds.entrySet()) {
      csv.text(stage.getKey()).number(Math.rint(stage.getValue() * 1000) / 1000).endRow();
    }
    AtomicFile.write(file, text.toString());
  }
}
