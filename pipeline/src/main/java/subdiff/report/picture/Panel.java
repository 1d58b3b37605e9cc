package subdiff.report.picture;

import java.util.List;
import java.util.function.Consumer;
import subdiff.casefile.QuantityName;
import subdiff.report.plot.Axis;
import subdiff.report.plot.Canvas;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Frame;
import subdiff.report.plot.Outline;

/** A flat mesh, or a section through a solid one, inside its axes. */
record Panel(Frame frame, Raster raster) {
  private static final int LEAST_HEIGHT = 175;

  /** A contour this near an end of the scale would trace the noise on a plateau. */
  private static final double END_OF_SCALE = 0.03;

  /** The pixels that an image gets for a length on the page; more, so that it prints well. */
  static int pixels(int length) {
    return length * 3 / 2;
  }

  static Frame frame(Chart across, int width, Chart up, int height) {
    return new Frame(
        Axis.horizontal(across.title(), across.range(), width),
        Axis.vertical(up.title(), up.range(), height));
  }

  Figure drawField(ShownField field, QuantityName name) {
    return drawField(field, name, canvas -> frame.draw(canvas, field.heading()));
  }

  /** The same, with something else than the axes drawn over the image. */
  Figure drawField(ShownField field, QuantityName name, Consumer<Canvas> overlay) {
    Canvas canvas = new Canvas();
    Axis scale =
        Axis.ofColours(name.title(), field.range(), field.logarithmic(), frame.colourBarLength());
    float[] fractions = raster.fractions(field.values(), scale);
    place(canvas, raster.paint(fractions));
    drawContours(canvas, fractions, scale);
    overlay.accept(canvas);
    int width = frame.drawColourBar(canvas, scale);
    return canvas.finish(
        name.label() + ", " + field.heading(), width, Math.max(frame.height(), LEAST_HEIGHT));
  }

  /** At the labelled ticks of the colour bar, which so serves as their key. */
  private void drawContours(Canvas canvas, float[] fractions, Axis scale) {
    double[] levels =
        scale.ticks().stream()
            .filter(tick -> !tick.label().isEmpty())
            .mapToDouble(tick -> scale.fraction(tick.value()))
            .filter(level -> level > END_OF_SCALE && level < 1 - END_OF_SCALE)
            .toArray();
    List<List<double[]>> contours = new Contours(fractions, raster.width()).at(levels);
    int left = frame.left();
    double across = (double) frame.across().length() / raster.width();
    double down = (double) frame.up().length() * raster.width() / fractions.length;
    for (int level = 0; level < contours.size(); level++) {
      Outline outline = new Outline();
      for (double[] line : contours.get(level)) {
        outline.move(left + across * line[0], Frame.TOP + down * line[1]);
        for (int point = 2; point < line.length; point += 2) {
          outline.line(left + across * line[point], Frame.TOP + down * line[point + 1]);
        }
      }
      canvas.contour(outline, levels[level] < 0.6 ? "#ffffff" : Canvas.INK);
    }
  }

  /** Starts a picture of the cells in their regions' tints. */
  Canvas drawRegions(Markings markings) {
    int[] regionOf = markings.regionOfCells(raster.cells().length / raster.corners());
    byte[] indexOfCell = new byte[regionOf.length];
    for (int cell = 0; cell < regionOf.length; cell++) {
      indexOfCell[cell] = (byte) Tints.index(regionOf[cell], 0);
    }
    return drawTints(indexOfCell);
  }

  /** The same, given each cell's {@link Tints#index}. */
  Canvas drawTints(byte[] indexOfCell) {
    Canvas canvas = new Canvas();
    place(canvas, Tints.paint(raster, indexOfCell));
    return canvas;
  }

  void place(Canvas canvas, byte[] png) {
    canvas.image(png, frame.left(), Frame.TOP, frame.across().length(), frame.up().length());
  }
}
