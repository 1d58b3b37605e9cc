package subdiff.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import subdiff.report.plot.Figure;

/** Puts each figure on the page, and hands it on as an SVG file to which the page links. */
final class Gallery {
  private static final int WIDE = 640;

  private final Page page;
  private final BiConsumer<String, String> files;

  /** The consumer gets each file's path from the page, and its text. */
  Gallery(Page page, BiConsumer<String, String> files) {
    this.page = page;
    this.files = files;
  }

  /** Starts a row of figures, which wraps on a narrow window. */
  void openRow() {
    page.body().open("div", "class", "figures");
  }

  void closeRow() {
    page.body().close().newline();
  }

  /** Writes a figure's file and returns its path. The name must be safe as a file name, and new. */
  String file(String name, Figure figure) {
    String path = Report.PLOTS + "/" + name + ".svg";
    files.accept(path, figure.document());
    return path;
  }

  /** Writes the file, and shows the figure. */
  void show(String name, Figure figure) {
    String path = file(name, figure);
    page.body()
        .open(
            "figure",
            "class",
            figure.width() > WIDE ? "wide" : "",
            "style",
            "--width:" + figure.width() + "px")
        .trusted(figure.inline())
        .open("figcaption");
    page.link("SVG", path);
    page.body().close().close().newline();
  }

  /** Shows figures under one name, numbered if there are several. */
  void showAll(String name, List<Figure> figures) {
    numbered(name, figures).forEach(this::show);
  }

  static Map<String, Figure> numbered(String name, List<Figure> figures) {
    Map<String, Figure> named = new LinkedHashMap<>();
    for (Figure figure : figures) {
      named.put(figures.size() == 1 ? name : name + "-" + (named.size() + 1), figure);
    }
    return named;
  }
}
