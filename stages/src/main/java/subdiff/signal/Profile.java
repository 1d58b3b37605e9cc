package subdiff.signal;

import java.util.ArrayList;
import java.util.List;

/**
 * A whole signal as polynomial pieces, in order of time.
 *
 * @param relativeError see {@link PiecewiseFit#relativeError()}
 */
public record Profile(List<Piece> pieces, double relativeError) {

  /** Runs a fit to its end. */
  public static Profile of(PiecewiseFit fit) {
    List<Piece> pieces = new ArrayList<>();
    while (fit.hasNext()) {
      pieces.add(fit.next());
    }
    return new Profile(pieces, fit.relativeError());
  }
}
