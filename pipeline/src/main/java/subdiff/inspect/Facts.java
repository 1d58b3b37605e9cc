package subdiff.inspect;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Findings in order, by snake_case key: text, numbers, truth values, facts, and lists of these. */
public final class Facts {
  private final Map<String, Object> entries = new LinkedHashMap<>();

  Facts put(String key, Object value) {
    entries.put(
        key, value instanceof double[] numbers ? Arrays.stream(numbers).boxed().toList() : value);
    return this;
  }

  Facts putAll(Facts more) {
    entries.putAll(more.entries);
    return this;
  }

  Map<String, Object> entries() {
    return entries;
  }

  /** For scripts: one object, with every digit of each number. */
  public String json() {
    return Json.of(this);
  }

  /** For people: lined up, rounded, and with long tables cut short. */
  public String text() {
    return Listing.of(this);
  }
}
