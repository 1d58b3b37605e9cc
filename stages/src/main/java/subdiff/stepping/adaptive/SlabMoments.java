package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.List;
import subdiff.linalg.VectorKernels;
import subdiff.signal.Chebyshev;
import subdiff.signal.GaussRule;
import subdiff.signal.Legendre;
import subdiff.signal.Piece;
import subdiff.signal.Profile;
import subdiff.stepping.data.TimeFactor;

/** The means over a step of a factor in time, times Legendre's polynomials and those of a piece. */
final class SlabMoments {
  private final Slab slab;
  private final Piece shape;

  /** A row for each of Legendre's polynomials, a column for each of the shape's. */
  private final double[][] means;

  private double meanSquare;

  /** Over the part of the step that the shape covers. */
  SlabMoments(Profile factor, Piece shape, Slab slab, int count) {
    this.slab = slab;
    this.shape = shape;
    this.means = new double[count][shape.degree() + 1];
    List<Piece> pieces = factor.pieces();
    int first = factor.pieceAt(Math.max(slab.start(), shape.start() * (1 - 0x1p-50)));
    for (Piece piece : pieces.subList(first, pieces.size())) {
      if (piece.lagOfStart(slab.end(), 0) <= 0
          || piece.lagOfStart(shape.origin(), shape.to()) <= 0) {
        break;
      }
      if (!piece.isZero() || piece.isProjection()) {
        add(slab.partOf(piece));
      }
    }
  }

  /** Those of a factor alone, with a shape of 1. */
  static SlabMoments of(TimeFactor factor, Slab slab, int count) {
    Piece one = new Piece(slab.start(), 0, slab.width(), new double[][] {{1}});
    return new SlabMoments(factor.profile(), one, slab, count);
  }

  double[][] means() {
    return means;
  }

  /**
   * The share of the factor's mean square that the polynomials miss, for a constant shape.
   *
   * @param usual the factor's size over the run, of which its values near a zero have the rounding
   */
  double missedShare(double usual) {
    double held = Arrays.stream(means).mapToDouble(row -> row[0] * row[0]).sum();
    double whole = Math.max(meanSquare, 1e-8 * usual * usual);
    return whole > 0 ? Math.max(0, (meanSquare - held) / whole - 1e-14) : 0;
  }

  // Measured from the origin of whichever is narrowest, which alone resolves it.
  private void add(Piece factor) {
    Piece narrow = factor.width() < shape.width() ? factor : shape;
    double origin = slab.width() < narrow.width() ? slab.start() : narrow.origin();
    double factorShift = factor.origin() - origin;
    double shapeShift = shape.origin() - origin;
    double start = slab.start() - origin;
    double from = Math.max(start, Math.max(factorShift + factor.from(), shapeShift + shape.from()));
    double to =
        Math.min(slab.end() - origin, Math.min(factorShift + factor.to(), shapeShift + shape.to()));
    GaussRule rule =
        GaussRule.of(
            Math.max(factor.degree(), (factor.degree() + shape.degree() + means.length) / 2) + 1);
    double[] basis = new double[means[0].length];
    for (int node = 0; node < rule.size() && to > from; node++) {
      double offset = from + rule.nodes()[node] * (to - from);
      double value = factor.value(factor.position(offset - factorShift));
      double weight = rule.weights()[node] * (to - from) / slab.width() * value;
      Chebyshev.basis(shape.position(offset - shapeShift), basis);
      double[] tests = Legendre.at((offset - start) / slab.width(), means.length);
      for (int degree = 0; degree < tests.length; degree++) {
        VectorKernels.add(means[degree], weight * tests[degree], basis, 0, basis.length);
      }
      meanSquare += weight * value;
    }
  }
}
