package subdiff.report;

import java.util.List;
import java.util.function.BiConsumer;
import subdiff.report.plot.Figure;

/** Puts each figure on the page, and hands it on as an SVG file to which the page links. */
final class Gallery {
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

  /** Shows a figure. Its name must be safe as a file name, and new. */
  void show(String name, Figure figure) {
    String path = Report.PLOTS + "/" + name + ".svg";
    files.accept(path, figure.document());
    page.body().open("figure").trusted(figure.inline()).open("figcaption");
    page.link("SVG", path);
    page.body().close().close().newline();
  }

  /** Shows figures under one name, numbered if there are several. */
  void showAll(String name, List<Figure> figures) {
    for (int index = 0; index < figures.size(); index++) {
      show(figures.size() == 1 ? name : name + "-" + (index + 1), figures.get(index));
    }
  }
}
