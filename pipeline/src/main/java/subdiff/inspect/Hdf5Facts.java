package subdiff.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import subdiff.artifact.SolutionFile;
import subdiff.hdf5.Entry;
import subdiff.hdf5.Hdf5Reader;

/** What an HDF5 file holds, and what it says that it was made from. */
final class Hdf5Facts {
  private static final String INPUT_SUFFIX = "_fingerprint";
  private static final int VALUES_PER_READ = 1 << 20;

  private Hdf5Facts() {}

  static Facts of(Hdf5Reader reader) {
    Facts facts = new Facts();
    Facts inputs = new Facts();
    for (Map.Entry<String, String> attribute : reader.attributes().entrySet()) {
      String name = attribute.getKey();
      if (name.endsWith(INPUT_SUFFIX)) {
        inputs.put(name.substring(0, name.length() - INPUT_SUFFIX.length()), attribute.getValue());
      } else if (List.of("format_version", "dimension", "alpha", "steps", "chosen_steps")
          .contains(name)) {
        facts.put(name, numberOrText(attribute.getValue()));
      } else {
        facts.put(name, attribute.getValue());
      }
    }
    return facts
        .put("made_from", inputs)
        .put("settings", lines(reader, "settings"))
        .put("warnings", lines(reader, "warnings"))
        .put("datasets", datasets(reader));
  }

  /** Hands over a dataset's numbers in order, a block at a time, while the taker wants more. */
  static void scan(Hdf5Reader reader, Entry entry, Predicate<double[]> taker) {
    long done = 0;
    while (done < entry.count()) {
      int count = (int) Math.min(VALUES_PER_READ, entry.count() - done);
      if (!taker.test(reader.doubles(entry.path(), done, count))) {
        return;
      }
      done += count;
    }
  }

  static List<Facts> datasets(Hdf5Reader reader) {
    boolean solution = reader.attribute("kind").orElse("").equals(SolutionFile.KIND);
    double[] times = solution && reader.has("times") ? reader.doubles("times") : new double[0];
    List<Facts> datasets = new ArrayList<>();
    int snapshot = 0;
    for (Entry entry : reader.entries()) {
      Facts facts = new Facts().put("name", entry.path()).put("type", entry.type());
      facts.put("shape", Arrays.stream(entry.shape()).boxed().toList());
      if (entry.isNumeric()) {
        facts.putAll(range(reader, entry));
      }
      if (snapshot < times.length && entry.path().equals("/u/" + snapshot)) {
        facts.put("time", times[snapshot++]);
      }
      datasets.add(facts);
    }
    return datasets;
  }

  private static Facts range(Hdf5Reader reader, Entry entry) {
    Extent extent = new Extent();
    scan(
        reader,
        entry,
        block -> {
          for (double value : block) {
            extent.add(value);
          }
          return true;
        });
    return extent.facts();
  }

  private static List<String> lines(Hdf5Reader reader, String dataset) {
    return reader.has(dataset) && reader.entry(dataset).type().equals("string")
        ? reader.strings(dataset).stream().flatMap(String::lines).toList()
        : List.of();
  }

  private static Object numberOrText(String text) {
    try {
      return Double.valueOf(text);
    } catch (NumberFormatException e) {
      return text;
    }
  }
}
