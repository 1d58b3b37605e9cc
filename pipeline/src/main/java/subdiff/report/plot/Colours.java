package subdiff.report.plot;

/** Colours that tell curves and parts apart: Okabe and Ito's set for colour-blind readers. */
public final class Colours {
  // Their yellow is too faint for a line on white, so a grey takes its place.
  private static final int[] DISTINCT = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x999999
  };

  /** The number of colours, after which they repeat. */
  public static final int COUNT = DISTINCT.length;

  private Colours() {}

  public static int distinct(int index) {
    return DISTINCT[index % COUNT];
  }

  public static String line(int index) {
    return hex(distinct(index));
  }

  /** The colour that lies a fraction of the way from one to another. */
  public static int blend(int from, int to, double fraction) {
    int blended = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int start = (from >> shift) & 0xFF;
      int end = (to >> shift) & 0xFF;
      blended |= (int) Math.round(start + fraction * (end - start)) << shift;
    }
    return blended;
  }

  public static String hex(int colour) {
    return "#" + Integer.toHexString(0x1000000 | colour).substring(1);
  }
}
