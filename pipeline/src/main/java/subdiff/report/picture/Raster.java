package subdiff.report.picture;

import subdiff.report.plot.Axis;
import subdiff.report.plot.ColourMap;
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

  /** For each pixel, how far along the scale a field lies there; NaN outside the mesh. */
  float[] fractions(double[] values, Axis scale) {
    float[] fractions = new float[cellAt.length];
    for (int from = 0; from < fractions.length; from += width) {
      fillRow(values, scale, fractions, from);
    }
    return fractions;
  }

  /** A PNG of those fractions in the colour map. */
  byte[] paint(float[] fractions) {
    byte[] pixels = new byte[cellAt.length];
    for (int from = 0; from < pixels.length; from += width) {
      paintRow(fractions, pixels, from);
    }
    return Png.encode(pixels, width, ColourMap.palette());
  }

  private void fillRow(double[] values, Axis scale, float[] fractions, int from) {
    boolean logarithmic = scale.logarithmic();
    double low = scale.range().low();
    double perUnit = 1 / scale.range().length();
    // What is below a logarithmic scale, or has no logarithm, takes its lowest colour.
    double least = logarithmic ? Math.pow(10, low) : low;
    for (int pixel = from; pixel < from + width; pixel++) {
      if (cellAt[pixel] == OUTSIDE) {
        fractions[pixel] = Float.NaN;
      } else {
        double value = valueAt(pixel, values);
        fractions[pixel] =
            value > least
                ? (float) (((logarithmic ? Math.log10(value) : value) - low) * perUnit)
                : 0;
      }
    }
  }

  private void paintRow(float[] fractions, byte[] pixels, int from) {
    for (int pixel = from; pixel < from + width; pixel++) {
      if (cellAt[pixel] != OUTSIDE) {
        int level = (int) (fractions[pixel] * ColourMap.LEVELS);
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
