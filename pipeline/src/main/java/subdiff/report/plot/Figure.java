package subdiff.report.plot;

import subdiff.markup.Markup;

/**
 * A finished drawing.
 *
 * @param title what it shows, for a reader who cannot see it
 * @param body the SVG elements inside the root
 * @param live HTML from which the page's script draws it anew, with controls; or nothing
 */
public record Figure(String title, int width, int height, String body, String live) {
  Figure with(String chart) {
    return new Figure(title, width, height, body, chart);
  }

  /** About how many bytes it adds to a page. */
  public int size() {
    return body.length() + live.length();
  }

  /** The figure as an element of an HTML page. */
  public String inline() {
    return new Markup()
        .open("svg", "viewBox", viewBox(), "width", width, "role", "img", "aria-label", title)
        .trusted(body)
        .close()
        .trusted(live)
        .toString();
  }

  /** The figure as an SVG file. */
  public String document() {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
        + (" width=\"" + width + "\" height=\"" + height + "\" viewBox=\"" + viewBox() + "\">\n")
        + new Markup()
            .leaf("title", title)
            .empty("rect", "width", width, "height", height, "fill", "#fff")
        + body
        + "\n</svg>\n";
  }

  private String viewBox() {
    return "0 0 " + width + " " + height;
  }
}
