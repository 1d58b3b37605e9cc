package subdiff.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import subdiff.core.InputException;
import subdiff.core.Numerals;
import subdiff.core.Spelling;

/**
 * What a key holds.
 *
 * @param key dotted, from the top of the file
 * @param name the key's last part
 * @param content a TOML scalar, a {@link TomlSection}, or a list of these
 */
record Value(String key, String name, Object content) {
  private static final int EXCERPT = 100;

  boolean isList() {
    return content instanceof List<?>;
  }

  /** The items of a list, or else this value alone. */
  List<Value> items() {
    if (!(content instanceof List<?> list)) {
      return List.of(this);
    }
    if (list.isEmpty()) {
      throw error("the list is empty; give at least one value");
    }
    List<Value> items = new ArrayList<>();
    for (Object item : list) {
      items.add(new Value(key, name, item));
    }
    return items;
  }

  TomlSection table() {
    if (content instanceof TomlSection table) {
      return table;
    }
    throw error(
        "expected a table but found " + this + "; write [" + key + "] and put its keys below that");
  }

  String text() {
    if (content instanceof String || content instanceof Long) {
      return content.toString();
    }
    throw error("expected text in quotes but found " + this);
  }

  /** One of some lower-case words, in any letter case. */
  String choice(List<String> words) {
    String word = content instanceof String text ? text.strip().toLowerCase(Locale.ROOT) : "";
    if (words.contains(word)) {
      return word;
    }
    String guess = Spelling.nearest(word, words).map(Value::didYouMean).orElse("");
    throw error("cannot be " + this + guess + "; use one of " + String.join(", ", words));
  }

  /** One of an enum's constants, by its name in any letter case. */
  <E extends Enum<E>> E choice(Class<E> type) {
    List<String> words =
        Arrays.stream(type.getEnumConstants())
            .map(constant -> constant.name().toLowerCase(Locale.ROOT))
            .toList();
    return type.getEnumConstants()[words.indexOf(choice(words))];
  }

  InputException error(String message) {
    return new InputException(key, message);
  }

  /** The content, for a message. */
  @Override
  public String toString() {
    if (content instanceof TomlSection) {
      return "a table";
    }
    if (content instanceof Double number) {
      return Numerals.exact(number);
    }
    if (content instanceof String text) {
      return "\"" + excerpt(text) + "\"";
    }
    return isList() ? "a list" : content.toString();
  }

  static String didYouMean(String word) {
    return " (did you mean " + word + "?)";
  }

  /** The user's text, fit for a message of one line. */
  static String excerpt(String text) {
    String start = text.length() > EXCERPT ? text.substring(0, EXCERPT) + "..." : text;
    return start.replace("\n", "\\n").replace("\r", "\\r");
  }

  /** Refuses a sweep that would make the same run twice. */
  static <T> List<T> distinct(String key, List<T> values) {
    Set<T> seen = new HashSet<>();
    for (T value : values) {
      if (!seen.add(value)) {
        String shown = value instanceof Double number ? Numerals.exact(number) : value.toString();
        throw new InputException(key, "the list holds " + shown + " twice; remove one");
      }
    }
    return List.copyOf(values);
  }
}
