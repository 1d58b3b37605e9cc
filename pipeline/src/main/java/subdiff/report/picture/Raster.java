package subdiff.report.picture;

import subdiff.report.plot.ColourMap;
import subdiff.report.plot.Interval;
import subdiff.report.plot.Png;

/**
 * For each pixel, the cell that it shows and where in that cell it lies. Made once for a mesh, it
 * turns any field into an image in time proportional to the pixels.
 *
 * @param cellAt row by row from the top; {@link #OUTSIDE} where there is none
 * @param weights for each pixel, the barycentric coordinates of all corners but the first
 * @param edgeInk for each pixel, how much of it a cell's edge covers, up to {@link #FULL_INK}
 */
record Raster(int width, int[] cells, int corners, int[] cellAt, float[] weights, byte[] edgeInk) {
  static final int OUTSIDE = -1;
  static final int FULL_INK = 9;

  /** A PNG of a field that is linear on each cell, with the colour map spread over the range. */
  byte[] paint(double[] values, Interval range) {
    byte[] pixels = new byte[cellAt.length];
    for (int from = 0; from < pixels.length; from += width) {
      paintRow(values, range.low(), ColourMap.LEVELS / range.length(), pixels, from);
    }
    return Png.encode(pixels, width, ColourMap.palette());
  }

  private void paintRow(double[] values, double low, double scale, byte[] pixels, int from) {
    for (int pixel = from; pixel < from + width; pixel++) {
      if (cellAt[pixel] != OUTSIDE) {
        int level = (int) ((valueAt(pixel, values) - low) * scale);
        pixels[pixel] = (byte) (1 + Math.max(0, Math.min(level, ColourMap.LEVELS - 1)));
      }
    }
  }

  // Differences keep the weights' single precision from hiding small changes in a large value.
  double valueAt(int pixel, double[] values) {
    int first = cellAt[pixel] * corners;
    double base = values[cells[first]];
    double value = base;
    for (int corner = 1; corner < corners; corner++) {
      value += weights[pixel * (corners - 1) + corner - 1] * (values[cells[first + corner]] - base);
    }
    return value;
  }
}
