package subdiff.report.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ColourMapTest {
  private static final int STRIDE = 14;

  /** CIE lightness owes nothing to Oklab, in which the map is made. */
  @Test
  void lightnessRisesSteadilySoThatTheMapSurvivesGreyPrint() {
    double mean =
        (lightness(ColourMap.LEVELS - 1) - lightness(0)) * STRIDE / (ColourMap.LEVELS - 1);
    assertTrue(mean > 4);
    for (int level = STRIDE; level < ColourMap.LEVELS; level += STRIDE) {
      assertEquals(mean, lightness(level) - lightness(level - STRIDE), 0.3 * mean, "at " + level);
    }
  }

  @Test
  void noColourIsClippedByTheGamut() {
    for (int level = 0; level < ColourMap.LEVELS; level++) {
      for (int shift = 0; shift < 24; shift += 8) {
        int channel = (ColourMap.colour(level) >> shift) & 0xFF;
        assertTrue(channel > 0 && channel < 255, "at " + level);
      }
    }
  }

  private static double lightness(int level) {
    int colour = ColourMap.colour(level);
    double luminance =
        0.2126 * linear(colour >> 16) + 0.7152 * linear(colour >> 8) + 0.0722 * linear(colour);
    return 116 * Math.cbrt(luminance) - 16;
  }

  private static double linear(int channel) {
    double encoded = (channel & 0xFF) / 255.0;
    return encoded <= 0.04045 ? encoded / 12.92 : Math.pow((encoded + 0.055) / 1.055, 2.4);
  }
}
