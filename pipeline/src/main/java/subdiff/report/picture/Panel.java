package subdiff.report.picture;

import subdiff.report.plot.Axis;
import subdiff.report.plot.Canvas;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Frame;
import subdiff.report.plot.Interval;

/** A flat mesh, or a section through a solid one, inside its axes. */
record Panel(Frame frame, Raster raster) {
  private static final int LEAST_HEIGHT = 175;

  /** The pixels that an image gets for a length on the page; more, so that it prints well. */
  static int pixels(int length) {
    return length * 3 / 2;
  }

  static Frame frame(Chart across, int width, Chart up, int height) {
    return new Frame(
        Axis.horizontal(across.title(), across.range(), width),
        Axis.vertical(up.title(), up.range(), height));
  }

  Figure drawField(String heading, double[] values, Interval range) {
    Canvas canvas = new Canvas();
    Interval scale = range.opened();
    place(canvas, raster.paint(values, scale));
    frame.draw(canvas, heading);
    int width = frame.drawColourBar(canvas, "u", scale);
    return canvas.finish("u, " + heading, width, Math.max(frame.height(), LEAST_HEIGHT));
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

  private void place(Canvas canvas, byte[] png) {
    canvas.image(png, frame.left(), Frame.TOP, frame.across().length(), frame.up().length());
  }
}
