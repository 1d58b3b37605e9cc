package subdiff.markup;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Builds HTML, SVG or XML. Attributes are given as name, value, name, value. Every value and all
 * content is escaped, except what is passed to {@link #trusted}.
 */
public final class Markup {
  private static final char REPLACEMENT = '\uFFFD';

  private final StringBuilder out = new StringBuilder();
  private final Deque<String> openTags = new ArrayDeque<>();

  /** Starts an element, which {@link #close} ends. */
  public Markup open(String tag, Object... attributes) {
    startTag(tag, attributes).append('>');
    openTags.push(tag);
    return this;
  }

  /** Ends the innermost open element. */
  public Markup close() {
    out.append("</").append(openTags.pop()).append('>');
    return this;
  }

  /** An element that holds only text. */
  public Markup leaf(String tag, String content, Object... attributes) {
    return open(tag, attributes).text(content).close();
  }

  /** An element without content. */
  public Markup empty(String tag, Object... attributes) {
    startTag(tag, attributes).append("/>");
    return this;
  }

  /** Adds text. Characters that XML cannot hold become the replacement character. */
  public Markup text(String content) {
    int plainFrom = 0;
    for (int index = 0; index < content.length(); index++) {
      char letter = content.charAt(index);
      if (!isPlain(letter)) {
        out.append(content, plainFrom, index);
        appendEscaped(content, index);
        plainFrom = index + 1;
      }
    }
    out.append(plainFrom == 0 ? content : content.substring(plainFrom));
    return this;
  }

  /** Adds finished markup as it is. Never pass users' text. */
  public Markup trusted(String markup) {
    out.append(markup);
    return this;
  }

  public Markup newline() {
    out.append('\n');
    return this;
  }

  /** The markup so far. */
  @Override
  public String toString() {
    return out.toString();
  }

  private StringBuilder startTag(String tag, Object[] attributes) {
    out.append('<').append(tag);
    for (int index = 0; index < attributes.length; index += 2) {
      out.append(' ').append(attributes[index]).append("=\"");
      text(attributes[index + 1].toString());
      out.append('"');
    }
    return out;
  }

  private static boolean isPlain(char letter) {
    return letter > '>'
        ? letter < 0x7F || (letter >= 0xA0 && letter < Character.MIN_SURROGATE)
        : letter >= ' ' && letter != '&' && letter != '<' && letter != '>' && letter != '"';
  }

  private void appendEscaped(String content, int index) {
    char letter = content.charAt(index);
    switch (letter) {
      case '&' -> out.append("&amp;");
      case '<' -> out.append("&lt;");
      case '>' -> out.append("&gt;");
      case '"' -> out.append("&quot;");
      case '\t', '\n' -> out.append("&#").append((int) letter).append(';');
      default -> out.append(isAllowed(content, index) ? letter : REPLACEMENT);
    }
  }

  private static boolean isAllowed(String content, int index) {
    char letter = content.charAt(index);
    if (Character.isHighSurrogate(letter)) {
      return index + 1 < content.length() && Character.isLowSurrogate(content.charAt(index + 1));
    }
    if (Character.isLowSurrogate(letter)) {
      return index > 0 && Character.isHighSurrogate(content.charAt(index - 1));
    }
    return !Character.isISOControl(letter) && letter <= REPLACEMENT;
  }
}
