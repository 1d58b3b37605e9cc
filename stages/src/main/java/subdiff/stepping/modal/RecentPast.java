package subdiff.stepping.modal;

import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import subdiff.signal.Chebyshev;
import subdiff.signal.Piece;
import subdiff.stepping.data.TimeFactor;
import subdiff.stepping.data.Times;

/**
 * A factor just before a time, as a polynomial that a derivative can be taken of.
 *
 * @param octave the polynomial spans 2 to this power
 * @param powers its multiples of {@code x^m / m!}, where x goes from 0 to 1 over that span
 */
record RecentPast(int octave, double[] powers) {
  static final int POWERS = 5;

  /** Over this share of a piece, so few powers leave a derivative right to about 1e-9. */
  private static final double SHARE = 0x1p-9;

  private static final Chebyshev NODES = new Chebyshev(POWERS);
  private static final RealMatrix FROM_VALUES = fromValues();

  /** With an octave within these limits. */
  static RecentPast of(TimeFactor factor, double time, int lowest, int highest) {
    double[] breakpoints = factor.breakpoints();
    double since = time - breakpoints[Math.max(1, Times.countBefore(breakpoints, time)) - 1];
    Piece piece = factor.profile().pieces().get(factor.profile().pieceAt(time * (1 - 0x1p-48)));
    // A projection's moments have fewer digits to lose, and it is smooth far from its start.
    double span = (piece.isProjection() ? 0x1p-4 : SHARE) * Math.min(since, piece.width());
    if (piece.degree() <= 1 && !piece.isProjection()) {
      span = Math.max(span, Math.min(since, time - piece.start()) / 2);
    }
    int octave = Math.max(lowest, Math.min(Math.getExponent(span), highest));
    double[] changes = new double[POWERS];
    double level = factor.at(time, -Math.scalb(0.5, octave));
    Arrays.setAll(changes, i -> factor.at(time, Math.scalb(NODES.node(i) - 1, octave)) - level);
    double[] powers = FROM_VALUES.operate(changes);
    powers[0] += level;
    return new RecentPast(octave, powers);
  }

  private static RealMatrix fromValues() {
    double[][] values = new double[POWERS][POWERS];
    for (int i = 0; i < POWERS; i++) {
      for (int m = 0; m < POWERS; m++) {
        values[i][m] = m == 0 ? 1 : values[i][m - 1] * NODES.node(i) / m;
      }
    }
    return MatrixUtils.inverse(MatrixUtils.createRealMatrix(values));
  }
}
