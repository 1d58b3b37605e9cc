package subdiff.report.plot;

/** Colours that tell lines apart: Okabe and Ito's set for colour-blind readers. */
public final class Colours {
  // Their yellow is too faint for a line on white, so a grey takes its place.
  private static final int[] DISTINCT = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x999999
  };

  /** The number of colours, after which they repeat. */
  public static final int COUNT = DISTINCT.length;

  private Colours() {}

  public static String line(int index) {
    return hex(DISTINCT[index % COUNT]);
  }

  /** The colour that lies a fraction of the way to black. */
  public static int darkened(int colour, double fraction) {
    int darker = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      darker |= (int) Math.round((1 - fraction) * ((colour >> shift) & 0xFF)) << shift;
    }
    return darker;
  }

  public static String hex(int colour) {
    return "#" + Integer.toHexString(0x1000000 | colour).substring(1);
  }
}
