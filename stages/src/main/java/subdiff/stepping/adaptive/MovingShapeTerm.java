package subdiff.stepping.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import subdiff.core.Memo;
import subdiff.core.Parallel;
import subdiff.linalg.VectorKernels;
import subdiff.signal.Chebyshev;
import subdiff.signal.Piece;
import subdiff.stepping.data.NonSeparableTerm;

/**
 * A non-separable term with a front that moves across the cells. Its vector has a kink whenever the
 * front passes a vertex, so it is interpolated on each step, and the steps follow its error.
 */
final class MovingShapeTerm extends DataTerm {
  /** So that a small spot cannot cross the domain unseen. */
  private static final int FEWEST_STEPS = 64;

  /** This close to its ends, a step's interpolant is compared with the term. */
  private static final double MARGIN = 1e-9;

  /** Means are this much more accurate than an interpolant's values at its ends. */
  private static final double AVERAGING = 0.1;

  private final NonSeparableTerm term;
  private final Memo<List<Object>, Piece> interpolants = new Memo<>(1);

  MovingShapeTerm(NonSeparableTerm term) {
    super(term.term(), term.factor(), term.breakpoints());
    this.term = term;
  }

  @Override
  double reach(Slab slab) {
    double longest = term.breakpoints()[term.breakpoints().length - 1] / FEWEST_STEPS;
    return Math.min(slab.end(), Math.min(nextBreakpoint(slab.start()), slab.start() + longest));
  }

  @Override
  List<Weighted> on(Slab slab, int count) {
    return List.of(weighted(interpolant(slab, count), slab, count));
  }

  @Override
  List<double[]> doubtsOn(Slab slab, int count) {
    double[][] coefficients = interpolant(slab, count).coefficients();
    double size =
        Arrays.stream(factorOn(slab, 2).means()).mapToDouble(row -> Math.abs(row[0])).sum();
    List<double[]> doubts = new ArrayList<>();
    List<Double> positions = new ArrayList<>(List.of(MARGIN, 1 - MARGIN));
    for (double offset :
        term.hiddenFrom(new Chebyshev(coefficients.length), slab.start(), slab.width())) {
      positions.add(offset / slab.width());
    }
    for (double position : positions) {
      double[] basis = new double[coefficients.length];
      Chebyshev.basis(position, basis);
      double[] doubt = VectorKernels.combination(basis, coefficients);
      VectorKernels.add(
          doubt, -1, term.shapeAt(slab.start(), position * slab.width()), 0, doubt.length);
      VectorKernels.scale(doubt, AVERAGING * size);
      doubts.add(doubt);
    }
    return doubts;
  }

  private Piece interpolant(Slab slab, int count) {
    return interpolants.get(
        List.of(slab, count),
        () -> {
          Chebyshev nodes = new Chebyshev(count + 2);
          double[][] samples = new double[nodes.size()][];
          Parallel.forEach(
              samples.length,
              i -> samples[i] = term.shapeAt(slab.start(), nodes.node(i) * slab.width()));
          return new Piece(slab.start(), 0, slab.width(), nodes.coefficients(samples));
        });
  }
}
