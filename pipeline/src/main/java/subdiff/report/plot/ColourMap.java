package subdiff.report.plot;

/**
 * A perceptually uniform colour map from dark violet to yellow. It is a curve in Björn Ottosson's
 * Oklab space along which lightness rises, cut into steps of equal length.
 */
public final class ColourMap {
  /** The number of colours. With one for the background they fill a PNG palette. */
  public static final int LEVELS = 255;

  private static final int SAMPLES = 256;
  private static final int[] COLOURS = equalSteps();

  private ColourMap() {}

  /** The colour of a level from 0 to {@code LEVELS - 1}. */
  public static int colour(int level) {
    return COLOURS[level];
  }

  /** A PNG palette in which level k has the index k + 1. */
  public static int[] palette() {
    int[] palette = new int[LEVELS + 1];
    palette[0] = COLOURS[LEVELS / 2];
    System.arraycopy(COLOURS, 0, palette, 1, LEVELS);
    return palette;
  }

  private static int[] equalSteps() {
    double[] arc = new double[SAMPLES + 1];
    double[] previous = curve(0);
    for (int sample = 1; sample <= SAMPLES; sample++) {
      double[] next = curve((double) sample / SAMPLES);
      double squared = 0;
      for (int axis = 0; axis < 3; axis++) {
        squared += (next[axis] - previous[axis]) * (next[axis] - previous[axis]);
      }
      arc[sample] = arc[sample - 1] + Math.sqrt(squared);
      previous = next;
    }
    int[] colours = new int[LEVELS];
    int sample = 0;
    for (int level = 0; level < LEVELS; level++) {
      double wanted = arc[SAMPLES] * level / (LEVELS - 1);
      while (sample < SAMPLES - 1 && arc[sample + 1] < wanted) {
        sample++;
      }
      double within = (wanted - arc[sample]) / (arc[sample + 1] - arc[sample]);
      colours[level] = srgb(curve((sample + within) / SAMPLES));
    }
    return colours;
  }

  // The chroma dips in the middle, where the sRGB gamut is narrow around teal.
  private static double[] curve(double along) {
    double chroma = 0.092 + (along < 0.42 ? 0.16 : 0.27) * (along - 0.42) * (along - 0.42);
    double hue = Math.toRadians(305 - 200 * along);
    return new double[] {0.27 + 0.66 * along, chroma * Math.cos(hue), chroma * Math.sin(hue)};
  }

  private static int srgb(double[] lab) {
    double l = Math.pow(lab[0] + 0.3963377774 * lab[1] + 0.2158037573 * lab[2], 3);
    double m = Math.pow(lab[0] - 0.1055613458 * lab[1] - 0.0638541728 * lab[2], 3);
    double s = Math.pow(lab[0] - 0.0894841775 * lab[1] - 1.2914855480 * lab[2], 3);
    return channel(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16
        | channel(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8
        | channel(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
  }

  private static int channel(double linear) {
    double encoded =
        linear < 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    return (int) Math.round(255 * Math.max(0, Math.min(1, encoded)));
  }
}
