package subdiff.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import subdiff.artifact.Program;
import subdiff.core.Numerals;
import subdiff.markup.Markup;
import subdiff.table.Cell;
import subdiff.table.Table;

/** An HTML page that needs no other file, built section by section. */
final class Page {
  private static final String POLICY =
      "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
  private static final String OURS = "subdiff/report/";
  private static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/";
  private static final String HEADER = "<body><header>";
  private static final String OUTDATED =
      "<body><p class=\"warnings\" role=\"alert\"><strong>This report is out of date.</strong> The"
          + " case or the program has changed, and no run has reached the report since. Run it, and"
          + " read its messages.</p><header>";
  private static final int LONGEST_TEXT = 1000;
  private static final int MOST_TABLE_TEXT = 80_000;
  private static final int MOST_ROWS = 600;
  private static final int MOST_WARNINGS = 50;

  private final Markup body = new Markup();
  private final Markup contents = new Markup();
  private boolean inSection;

  Markup body() {
    return body;
  }

  /** Ends the section before, and starts one that the page's contents list. */
  void section(String id, String heading) {
    endSection();
    contents.leaf("a", heading, "href", "#" + id);
    body.open("section", "id", id).leaf("h2", heading).newline();
    inSection = true;
  }

  /** A remark on what is shown, or on what is left out. */
  void note(String text) {
    body.leaf("p", text, "class", "note").newline();
  }

  /** A box of warnings; nothing if there are none. */
  void warnings(List<String> lines) {
    if (lines.isEmpty()) {
      return;
    }
    body.open("ul", "class", "warnings");
    for (String line : lines.subList(0, Math.min(lines.size(), MOST_WARNINGS))) {
      body.leaf("li", shortened(line)).newline();
    }
    if (lines.size() > MOST_WARNINGS) {
      body.leaf("li", "And " + Numerals.count(lines.size() - MOST_WARNINGS) + " more.");
    }
    body.close();
  }

  /**
   * A table of text, of which only the first rows are shown if it is long.
   *
   * @param style its class in the style sheet
   * @param labelColumns how many columns, from the left, say what a row is
   */
  void table(String style, int labelColumns, List<String> header, List<List<String>> rows) {
    openTable(style, labelColumns, header);
    int shown = 0;
    for (int text = 0;
        shown < Math.min(rows.size(), MOST_ROWS) && text < MOST_TABLE_TEXT;
        shown++) {
      body.open("tr");
      for (int column = 0; column < header.size(); column++) {
        String cell = shortened(rows.get(shown).get(column));
        body.leaf(column < labelColumns ? "th" : "td", cell);
        text += cell.length() + 2;
      }
      body.close().newline();
    }
    closeTable();
    if (shown < rows.size()) {
      note("Only the first " + shown + " of " + Numerals.count(rows.size(), "row") + " are shown.");
    }
  }

  /** A table of numbers under its caption, which can stand beside figures. */
  void tile(String prefix, Table table) {
    body.open("div", "class", "tile").leaf("p", shortened(prefix + table.caption().plain()));
    table(
        "numbers",
        table.labelColumns(),
        plain(table.header()),
        table.rows().stream().map(Page::plain).toList());
    body.close().newline();
  }

  private static List<String> plain(List<Cell> cells) {
    return cells.stream().map(Cell::plain).toList();
  }

  /** Starts a table whose rows the caller writes. */
  void openTable(String style, int labelColumns, List<String> header) {
    body.open("div", "class", "scroll").open("table", "class", style).open("thead").open("tr");
    for (int column = 0; column < header.size(); column++) {
      body.leaf("th", header.get(column), "class", column < labelColumns ? "label" : "value");
    }
    body.close().close().open("tbody").newline();
  }

  void closeTable() {
    body.close().close().close().newline();
  }

  /** A link to a file, given by its path from the page. */
  void link(String text, String path) {
    StringBuilder address = new StringBuilder();
    for (byte part : path.getBytes(UTF_8)) {
      if (part > 0 && (Character.isLetterOrDigit(part) || "/._-=,".indexOf(part) >= 0)) {
        address.append((char) part);
      } else {
        address.append('%').append(HexFormat.of().toHexDigits(part));
      }
    }
    body.leaf("a", text, "href", address);
  }

  /** Ends the page. */
  String html(String title, String summary) {
    endSection();
    Markup html = new Markup().trusted("<!DOCTYPE html>\n").open("html", "lang", "en");
    html.open("head").empty("meta", "charset", "utf-8");
    html.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    html.empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
    html.empty("link", "rel", "icon", "href", "data:,").leaf("title", shortened(title)).newline();
    html.open("style")
        .trusted(resource(UPLOT + "dist/uPlot.min.css"))
        .trusted(resource(OURS + "page.css"))
        .close()
        .close()
        .newline();
    html.open("body").open("header").leaf("h1", shortened(title)).leaf("p", summary).close();
    html.open("nav").trusted(contents.toString()).close().newline();
    html.open("main").trusted(body.toString()).close();
    html.leaf("footer", "Made by subdiff " + Program.VERSION).newline();
    // Its licence takes the place of its first line, a comment with the page's only address.
    String uplot = resource(UPLOT + "dist/uPlot.iife.min.js");
    html.open("script").trusted("/* uPlot\n" + resource(UPLOT + "LICENSE") + "*/");
    html.trusted(uplot.substring(uplot.indexOf('\n')));
    for (String script : List.of("axis.js", "chart.js", "gestures.js", "page.js")) {
      html.trusted(resource(OURS + script));
    }
    html.close();
    return html.close().close().newline().toString();
  }

  static String outdated(String html) {
    return html.replace(HEADER, OUTDATED);
  }

  static String shortened(String text) {
    return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text;
  }

  private void endSection() {
    if (inSection) {
      body.close().newline();
    }
  }

  private static String resource(String name) {
    try (InputStream in = Page.class.getModule().getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
