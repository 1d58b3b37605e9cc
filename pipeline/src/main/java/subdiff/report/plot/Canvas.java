package subdiff.report.plot;

import static subdiff.report.plot.Outline.tenths;

import java.util.Base64;
import subdiff.markup.Markup;

/** An SVG drawing in the making. It uses no ids or style sheets, so any program can place it. */
public final class Canvas {
  public static final String INK = "#222222";

  private static final String FONTS = "Helvetica,Arial,Liberation Sans,sans-serif";

  private final Markup svg = new Markup();

  /** Which point of a text lies at its position. */
  public enum Anchor {
    START("start"),
    MIDDLE("middle"),
    END("end");

    private final String keyword;

    Anchor(String keyword) {
      this.keyword = keyword;
    }
  }

  public Canvas() {
    svg.open("g", "font-family", FONTS, "font-size", Lettering.SIZE, "fill", INK);
    svg.open("g", "stroke-linejoin", "round", "stroke-linecap", "round");
  }

  public void stroke(Outline outline, String colour, double width) {
    svg.empty("path", "d", outline, "fill", "none", "stroke", colour, "stroke-width", width);
  }

  void stroke(Outline outline, Pen pen) {
    svg.open("g", "stroke-dasharray", pen.dashes());
    stroke(outline, pen.colour(), pen.width());
    svg.close();
  }

  /** Draws a contour. The page switches those by their class. */
  public void contour(Outline outline, String colour) {
    svg.open("g", "class", "contour", "stroke-opacity", 0.65);
    stroke(outline, colour, 0.8);
    svg.close();
  }

  public void fill(Outline outline, String colour, String edgeColour) {
    svg.empty("path", "d", outline, "fill", colour, "stroke", edgeColour);
  }

  /** Writes a line of text whose middle is at the height y. */
  public void text(String text, double x, double y, Anchor anchor) {
    svg.leaf("text", text, "x", tenths(x), "y", baseline(y), "text-anchor", anchor.keyword);
  }

  /** Writes text with a white rim, to be read on top of a picture. */
  public void rimmedText(String text, double x, double y, Anchor anchor) {
    svg.open("g", "stroke", "#fff", "stroke-width", 3, "aria-hidden", "true");
    text(text, x, y, anchor);
    svg.close();
    text(text, x, y, anchor);
  }

  /** Writes text in which superscripts are set as raised digits, which every font has. */
  void label(String text, double x, double y, Anchor anchor) {
    svg.open("text", "x", tenths(x), "y", baseline(y), "text-anchor", anchor.keyword);
    int end = text.length();
    StringBuilder exponent = new StringBuilder();
    for (; end > 0 && Superscripts.lowered(text.charAt(end - 1)) != text.charAt(end - 1); end--) {
      exponent.insert(0, Superscripts.lowered(text.charAt(end - 1)));
    }
    svg.text(text.substring(0, end));
    if (exponent.length() > 0) {
      svg.leaf("tspan", exponent.toString(), "dy", -5, "font-size", 10);
    }
    svg.close();
  }

  /** Writes a centred label that reads upwards, unless it is a single letter. */
  void verticalLabel(String text, double x, double y) {
    if (text.length() <= 1) {
      text(text, x, y, Anchor.MIDDLE);
      return;
    }
    svg.open("g", "transform", "translate(" + tenths(x) + " " + tenths(y) + ") rotate(-90)");
    label(text, 0, 0, Anchor.MIDDLE);
    svg.close();
  }

  /** Stretches a PNG image over a rectangle. */
  public void image(byte[] png, int x, int y, int width, int height) {
    svg.trusted(
        "<image x=\"" + x + "\" y=\"" + y + "\" width=\"" + width + "\" height=\"" + height);
    svg.trusted("\" preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,");
    svg.trusted(Base64.getEncoder().encodeToString(png)).trusted("\"/>");
  }

  /** Ends the drawing. */
  public Figure finish(String title, int width, int height) {
    return new Figure(title, width, height, svg.close().close().toString(), "");
  }

  private static String baseline(double middle) {
    return tenths(middle + 0.35 * Lettering.SIZE);
  }
}
