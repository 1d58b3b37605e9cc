package subdiff.stepping.adaptive;

import subdiff.signal.Piece;

/** The span of one step. */
record Slab(double start, double end) {
  double width() {
    return end - start;
  }

  /** See {@link Piece#within}. */
  Piece partOf(Piece piece) {
    return piece.within(start - piece.origin(), end - piece.origin());
  }

  /** Where a time lies in it, from 0 to 1. */
  double position(double time) {
    return Math.min(1, (time - start) / width());
  }
}
