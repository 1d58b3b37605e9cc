package subdiff.signal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import subdiff.core.Memory;

/**
 * Fits a whole signal of one component, a stretch between two breakpoints at a time. A stretch that
 * repeats an earlier one shares its coefficients, so a long train of peaks costs little.
 */
public final class ProfileBuilder {
  private static final int PIECES_PER_MEMORY_CHECK = 1 << 18;
  public static final long BYTES_PER_PIECE = 300;
  private static final int MOST_SHAPES = 4096;

  private ProfileBuilder() {}

  /**
   * The profile between breakpoints that start at 0.
   *
   * @param key of the case, for a refusal
   */
  public static Profile build(
      Signal signal, double[] breakpoints, Tolerance tolerance, String key) {
    PiecewiseFit fit = new PiecewiseFit(signal, breakpoints, tolerance);
    List<Piece> pieces = new ArrayList<>();
    Map<Object, FittedStretch> known = new HashMap<>();
    for (int i = 1; i < breakpoints.length; i++) {
      double start = breakpoints[i - 1];
      Object shape = signal.shapeBetween(start, breakpoints[i]);
      FittedStretch twin = shape == null ? null : known.get(shape);
      if (twin != null) {
        fit.skipStretch(twin.sums());
        for (int index = twin.first(); index < twin.end(); index++) {
          Piece piece = pieces.get(index);
          add(pieces, piece.movedTo(piece.origin() == twin.start() ? start : breakpoints[i]), key);
        }
        continue;
      }
      int first = pieces.size();
      do {
        Piece piece = fit.next();
        int last = pieces.size() - 1;
        if (last >= first && continues(pieces.get(last), piece)) {
          double from = pieces.get(last).from();
          pieces.set(last, new Piece(piece.origin(), from, piece.to(), piece.coefficients()));
        } else {
          add(pieces, piece, key);
        }
      } while (fit.isWithinStretch());
      if (known.size() == MOST_SHAPES) {
        known.clear();
      }
      // The first peak is followed far down its flank, as there is nothing yet to compare it with.
      if (shape != null && fit.integral() >= 4 * fit.sumsOfStretch().size()) {
        known.put(shape, new FittedStretch(start, first, pieces.size(), fit.sumsOfStretch()));
      }
    }
    return new Profile(pieces, fit.relativeError());
  }

  private static void add(List<Piece> pieces, Piece piece, String key) {
    pieces.add(piece);
    if (pieces.size() % PIECES_PER_MEMORY_CHECK == 0) {
      Memory.require(
          key,
          BYTES_PER_PIECE * PIECES_PER_MEMORY_CHECK,
          "following the data in time past t = " + (float) piece.end(),
          "shorten the run, or replace fast cycles by their mean");
    }
  }

  private static boolean continues(Piece before, Piece piece) {
    return before.origin() == piece.origin()
        && before.degree() + piece.degree() == 0
        && before.coefficient(0) == piece.coefficient(0);
  }

  /** The pieces from index {@code first} up to {@code end}, which start at a breakpoint. */
  private record FittedStretch(double start, int first, int end, FitSums sums) {}
}
