package subdiff.importer.comsol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import subdiff.core.Labels;
import subdiff.importer.scan.ByteScanner;

/** The strings of a COMSOL text file, and the comments with which COMSOL labels each field. */
record ComsolFields(ByteScanner input) {
  /** A string follows its length and a blank, and may hold blanks and #. */
  String string() {
    int length = input.count(input.integer(), "letters", 1);
    if (length == 0) {
      return "";
    }
    int start = input.advance(1) + 1;
    String text = new String(input.take(length), ISO_8859_1);
    if (Labels.isAscii(text)) {
      return text;
    }
    // The length need not count bytes, so the line is taken up to its comment.
    input.seek(start);
    return input.line().replaceFirst("\\s#[^#]*$", "").strip();
  }

  /** The comment after the next field, in lower case; or empty. */
  String nextComment() {
    input.hasWord();
    int start = input.position();
    String line = input.line();
    input.seek(start);
    return line.contains("#") ? line.substring(line.indexOf('#')).toLowerCase(Locale.ROOT) : "";
  }

  /** Moves to the next field whose comment has this text. */
  void skipTo(String comment) {
    while (!nextComment().contains(comment)) {
      if (!input.hasWord()) {
        throw input.error(
            "no line is marked \"# "
                + comment
                + "\"; export the mesh again, and keep its comments");
      }
      input.skipLine();
    }
  }

  /** Passes a count and so many lines, whose lengths depend on the geometry. */
  void skipRows(String what) {
    for (int left = input.count(input.integer(), what, 2); left > 0; left--) {
      input.skipWord();
      input.skipLine();
    }
  }
}
