package subdiff.stepping.adaptive;

import java.util.ArrayList;
import java.util.List;
import subdiff.problem.Term;
import subdiff.signal.Piece;
import subdiff.stepping.data.NonSeparableTerm;
import subdiff.stepping.data.SourceTerms;
import subdiff.stepping.data.TimeFactor;
import subdiff.stepping.data.Times;
import subdiff.stepping.system.FluxBalance;

/** One term {@code h(t) g(x, t)} of the data, as steps of any length see it. */
abstract sealed class DataTerm permits FixedShapeTerm, FittedShapeTerm, MovingShapeTerm {
  /** Over so many pieces, nothing in a signal is much faster than a step. */
  static final int FEW_PIECES = 3;

  private final Term origin;
  private final TimeFactor factor;
  private final double[] breakpoints;

  DataTerm(Term origin, TimeFactor factor, double[] breakpoints) {
    this.origin = origin;
    this.factor = factor;
    this.breakpoints = breakpoints;
  }

  /** All terms of some data, from their start. */
  static List<DataTerm> allOf(SourceTerms sources) {
    List<DataTerm> terms = new ArrayList<>();
    sources.loads().forEach(term -> terms.add(new FixedShapeTerm(term)));
    sources.dirichletData().forEach(term -> terms.add(new FixedShapeTerm(term)));
    for (NonSeparableTerm term : sources.nonSeparable()) {
      terms.add(term.moves() ? new MovingShapeTerm(term) : new FittedShapeTerm(term));
    }
    return terms;
  }

  /** The problem's term that it is, or the first of those that it is the sum of. */
  Term origin() {
    return origin;
  }

  TimeFactor factor() {
    return factor;
  }

  double nextBreakpoint(double time) {
    return nextOf(breakpoints, time);
  }

  private static double nextOf(double[] breakpoints, double time) {
    int next = Times.countBefore(breakpoints, time * (1 + 0x1p-47));
    return breakpoints[Math.max(1, Math.min(next, breakpoints.length - 1))];
  }

  /** Up to where the term has no breakpoint and few pieces. Starts never decrease. */
  double smoothUntil(double start) {
    return smoothUntil(factor, breakpoints, start);
  }

  static double smoothUntil(TimeFactor factor, double[] breakpoints, double start) {
    List<Piece> pieces = factor.profile().pieces();
    int last = Math.min(factor.profile().pieceAt(start) + FEW_PIECES, pieces.size()) - 1;
    return Math.min(nextOf(breakpoints, start), pieces.get(last).end());
  }

  /** Whether the pieces shrink towards this time, from before it. */
  boolean isSingularBefore(double time) {
    return shrinksTo(
        factor.profile().pieces().get(factor.profile().pieceAt(time * (1 - 0x1p-47))), time);
  }

  static boolean shrinksTo(Piece piece, double time) {
    return Math.abs(piece.origin() - time) <= 0x1p-48 * time
        && piece.from() < 0
        && piece.width() < 0x1p-30 * time;
  }

  /** The end that a step may have at most, up to its own. */
  double reach(Slab slab) {
    return slab.end();
  }

  /** The moments of the factor h alone. */
  SlabMoments factorOn(Slab slab, int count) {
    return SlabMoments.of(factor, slab, count);
  }

  /** Vectors, and their weights in the term's means against so many of Legendre's polynomials. */
  abstract List<Weighted> on(Slab slab, int count);

  /** Vectors of about the size of the error in those means; none if they are exact. */
  List<double[]> doubtsOn(Slab slab, int count) {
    return List.of();
  }

  /** Each flux's share of one of the vectors, if the term is a load. */
  double[] outflowsOf(double[] vector, FluxBalance balance) {
    return balance.ofLoad(vector, origin);
  }

  Weighted weighted(Piece shape, Slab slab, int count) {
    return new Weighted(
        new SlabMoments(factor.profile(), shape, slab, count).means(), shape.coefficients());
  }

  /** A row of weights for each mean. */
  record Weighted(double[][] weights, double[][] vectors) {}
}
