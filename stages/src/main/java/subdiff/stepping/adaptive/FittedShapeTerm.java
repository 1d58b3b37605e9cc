package subdiff.stepping.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import subdiff.signal.Piece;
import subdiff.stepping.data.NonSeparableTerm;

/** A non-separable term, from the pieces of its fit. Only those under the present step are kept. */
final class FittedShapeTerm extends DataTerm {
  /** A step spans no more pieces than have this many vectors. */
  static final int MOST_VECTORS = 200;

  private final NonSeparableTerm term;
  private final List<Piece> pieces = new ArrayList<>();

  FittedShapeTerm(NonSeparableTerm term) {
    super(term.term(), term.factor(), term.breakpoints());
    this.term = term;
    term.rewind();
  }

  @Override
  double smoothUntil(double start) {
    while (has(0) && pieces.get(0).lagOfEnd(start, 0) >= 0 && has(1)) {
      pieces.remove(0);
    }
    has(FEW_PIECES - 1);
    return Math.min(
        super.smoothUntil(start), pieces.get(Math.min(FEW_PIECES, pieces.size()) - 1).end());
  }

  @Override
  boolean isSingularBefore(double time) {
    return super.isSingularBefore(time)
        || pieces.stream().anyMatch(piece -> shrinksTo(piece, time));
  }

  @Override
  double reach(Slab slab) {
    int vectors = 0;
    for (int index = 0; has(index) && pieces.get(index).end() < slab.end(); index++) {
      vectors += pieces.get(index).degree() + 1;
      if (vectors >= MOST_VECTORS) {
        return pieces.get(index).end();
      }
    }
    return slab.end();
  }

  @Override
  List<Weighted> on(Slab slab, int count) {
    List<Weighted> parts = new ArrayList<>();
    for (int index = 0; has(index) && pieces.get(index).lagOfStart(slab.end(), 0) > 0; index++) {
      parts.add(weighted(slab.partOf(pieces.get(index)), slab, count));
    }
    return parts;
  }

  /** Fits up to the piece with this index, and tells whether there is one. */
  private boolean has(int index) {
    while (pieces.size() <= index) {
      Optional<Piece> next = term.nextPiece();
      if (next.isEmpty()) {
        return false;
      }
      pieces.add(next.get());
    }
    return true;
  }
}
