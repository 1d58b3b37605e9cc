package subdiff.signal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Gamma;

/**
 * A whole signal as polynomial pieces, in order of time.
 *
 * @param relativeError see {@link PiecewiseFit#relativeError()}
 */
public record Profile(List<Piece> pieces, double relativeError) {

  /**
   * The kernel of the Caputo derivative, {@code t^-alpha / Gamma(1 - alpha)}, up to the end. At
   * alpha = 1 it is Dirac's delta, which the first piece then holds.
   */
  public static Profile ofCaputoKernel(double alpha, double end) {
    Chebyshev points = new Chebyshev(PiecewiseFit.POINTS);
    double scale = 1 / Gamma.gamma(2 - alpha);
    double[][] values = new double[points.size()][1];
    for (int i = 0; i < values.length; i++) {
      values[i][0] = scale * (1 - alpha) * Math.pow(1 + points.node(i), -alpha);
    }
    double[][] shape = points.coefficients(values);
    double start = end * 0x1p-70;
    List<Piece> pieces = new ArrayList<>();
    pieces.add(new Piece(0, 0, start, new double[][] {{scale * Math.pow(start, -alpha)}}));
    for (; start < end; start *= 2) {
      double height = Math.pow(start, -alpha);
      double[][] coefficients = new double[shape.length][1];
      for (int degree = 0; degree < shape.length; degree++) {
        coefficients[degree][0] = height * shape[degree][0];
      }
      pieces.add(new Piece(0, start, 2 * start, coefficients));
    }
    return new Profile(pieces, 0);
  }

  /** The index of the piece that holds the instant after a time, or of the last. */
  public int pieceAt(double time) {
    int low = 0;
    int high = pieces.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (pieces.get(middle).lagOfEnd(time, 0) >= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
