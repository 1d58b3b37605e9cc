package subdiff.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A whole signal as polynomial pieces, in order of time.
 *
 * @param relativeError see {@link PiecewiseFit#relativeError()}
 */
public record Profile(List<Piece> pieces, double relativeError) {

  /**
   * A function that is a polynomial on each octave, as a memory kernel is.
   *
   * @param mean its mean from 0 up to a time, which holds any singularity or delta
   */
  public static Profile ofOctaves(
      DoubleUnaryOperator function, DoubleUnaryOperator mean, double end) {
    Chebyshev points = new Chebyshev(PiecewiseFit.POINTS);
    double start = end * 0x1p-70;
    List<Piece> pieces = new ArrayList<>();
    pieces.add(new Piece(0, 0, start, new double[][] {{mean.applyAsDouble(start)}}));
    for (; start < end; start *= 2) {
      double[][] values = new double[points.size()][1];
      for (int i = 0; i < values.length; i++) {
        values[i][0] = function.applyAsDouble(start * (1 + points.node(i)));
      }
      pieces.add(new Piece(0, start, 2 * start, points.coefficients(values)));
    }
    return new Profile(pieces, 0);
  }

  /** The mean over a span. */
  public double mean(double from, double to) {
    double integral = 0;
    for (int index = pieceAt(from);
        index < pieces.size() && pieces.get(index).lagOfStart(to, 0) > 0;
        index++) {
      Piece piece = pieces.get(index);
      double low = Math.max(piece.from(), from - piece.origin());
      double width = Math.max(0, Math.min(piece.to(), to - piece.origin()) - low);
      GaussRule rule = GaussRule.of(piece.degree() / 2 + 1);
      for (int node = 0; node < rule.size(); node++) {
        integral +=
            rule.weights()[node]
                * width
                * piece.value(piece.position(low + rule.nodes()[node] * width));
      }
    }
    return integral / (to - from);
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
