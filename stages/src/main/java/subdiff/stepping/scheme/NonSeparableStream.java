package subdiff.stepping.scheme;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import subdiff.linalg.VectorKernels;
import subdiff.signal.Chebyshev;
import subdiff.signal.Piece;
import subdiff.signal.Slices;
import subdiff.stepping.data.NonSeparableTerm;
import subdiff.stepping.scheme.ForcingRule.Averaged;

/**
 * What a term that does not separate adds at each step. Only the pieces near the present are kept,
 * so memory does not grow with the run.
 */
final class NonSeparableStream {
  /** A piece over fewer steps is added into those steps' vectors, as there may be hundreds. */
  private static final int FEWEST_STEPS_KEPT = 5;

  /** Over so few steps a load takes a third of the vectors that it does over a whole piece. */
  private static final int STEPS_IN_A_SLICE = 64;

  /** Rounding must not hide the first step that a piece touches. */
  private static final double MARGIN = 1e-3;

  private final NonSeparableTerm term;
  private final Discretization discretization;
  private final StepGrid grid;
  private final List<WeightedVectors> kept = new ArrayList<>();
  private final Map<Integer, double[]> pending = new HashMap<>();
  private final LinearCombination sum = new LinearCombination();
  private Iterator<Piece> slices = Collections.emptyIterator();
  private double stepsCovered;
  private int firstFactorPiece;

  NonSeparableStream(NonSeparableTerm term, Discretization discretization) {
    this.term = term;
    this.discretization = discretization;
    this.grid = discretization.grid();
    if (!term.isDirichlet() && discretization.corrections().length > 0) {
      double[] start = term.before(0);
      discretization.requireFinite(VectorKernels.maxAbs(start), term.formula(), 0);
      double[][] weights = {discretization.ofCorrection()};
      kept.add(new WeightedVectors(0, weights, new double[][] {start}));
    }
  }

  NonSeparableTerm term() {
    return term;
  }

  /** The vectors of the step that was collected last. */
  LinearCombination latest() {
    return sum;
  }

  /** This step's vectors. Every step is asked for, in order. */
  LinearCombination collect(int step) {
    sum.clear();
    if (discretization.convolution().isEmpty()) {
      sum.add(
          1, term.before(term.isDirichlet() ? grid.timeOf(step) : discretization.loadTime(step)));
      return sum;
    }
    while (stepsCovered < step + 2 * MARGIN) {
      Optional<Piece> piece = nextSlice();
      stepsCovered =
          piece.isEmpty() ? Double.POSITIVE_INFINITY : piece.get().end() / grid.stepSize();
      piece.ifPresent(this::admit);
    }
    kept.removeIf(table -> table.end() <= step);
    for (WeightedVectors table : kept) {
      for (int row = 0; row < table.rows().length && step >= table.firstStep(); row++) {
        sum.add(table.weights()[row][step - table.firstStep()], table.rows()[row]);
      }
    }
    double[] early = pending.remove(step);
    if (early != null) {
      sum.add(1, early);
    }
    return sum;
  }

  private Optional<Piece> nextSlice() {
    if (!slices.hasNext()) {
      Optional<Piece> piece = term.nextPiece();
      if (piece.isEmpty()) {
        return piece;
      }
      int count = (int) (piece.get().width() / grid.stepSize() / STEPS_IN_A_SLICE);
      slices =
          piece.get().isProjection()
              ? StepQuadrature.partsOf(piece.get(), grid).iterator()
              : new Slices(piece.get(), Math.max(1, count));
    }
    Piece slice = slices.next();
    // A step can fall only at the end of a projection's part.
    boolean needsValue = slice.isProjection() && discretization.takesValues();
    return Optional.of(needsValue ? slice.heldAtEnd() : slice);
  }

  private void admit(Piece piece) {
    int first = Math.max(1, (int) (piece.start() / grid.stepSize() - MARGIN) + 1);
    int touched = (int) (piece.end() / grid.stepSize() + MARGIN) + 2 - first;
    double[][] weights =
        discretization.rule() instanceof Averaged averaged
            ? averagedWeights(piece, averaged.data(), first, touched)
            : pointWeights(piece, first, touched);
    for (int row = 0; row < weights.length && !term.isDirichlet(); row++) {
      weights[row] = discretization.thetaAveraged(weights[row]);
    }
    WeightedVectors table = new WeightedVectors(first, weights, piece.coefficients());
    if (touched >= FEWEST_STEPS_KEPT) {
      kept.add(table);
      return;
    }
    int length = piece.coefficients()[0].length;
    for (int step = first; step < table.end(); step++) {
      double[] early = pending.computeIfAbsent(step, unused -> new double[length]);
      for (int row = 0; row < weights.length; row++) {
        VectorKernels.add(early, weights[row][step - first], table.rows()[row], 0, length);
      }
    }
  }

  private double[][] averagedWeights(Piece piece, SplineAverage average, int first, int touched) {
    double[][] weights = new double[piece.degree() + 1][touched + average.reach() + 1];
    StepQuadrature quadrature = new StepQuadrature(average.integrals(), grid);
    List<Piece> factorPieces = term.factor().profile().pieces();
    while (firstFactorPiece < factorPieces.size() - 1
        && piece.lagOfStart(
                factorPieces.get(firstFactorPiece).origin(),
                factorPieces.get(firstFactorPiece).to())
            <= 0) {
      firstFactorPiece++;
    }
    for (Piece factor : factorPieces.subList(firstFactorPiece, factorPieces.size())) {
      if (piece.lagOfEnd(factor.origin(), factor.from()) >= 0) {
        break;
      }
      if (!factor.isZero()) {
        double shift = piece.origin() - factor.origin();
        Piece overlap = factor.within(shift + piece.from(), shift + piece.to());
        for (Piece part : StepQuadrature.partsOf(overlap, grid)) {
          addProduct(quadrature, piece, part, first, weights);
        }
      }
    }
    for (int row = 0; row < weights.length; row++) {
      weights[row] = average.filtered(weights[row]);
    }
    return weights;
  }

  // Measured from the narrower piece's origin, which alone resolves it.
  private void addProduct(
      StepQuadrature quadrature, Piece piece, Piece factor, int first, double[][] sums) {
    double origin = piece.width() < factor.width() ? piece.origin() : factor.origin();
    double pieceShift = piece.origin() - origin;
    double factorShift = factor.origin() - origin;
    double[] basis = new double[sums.length];
    quadrature.visit(
        origin,
        Math.max(pieceShift + piece.from(), factorShift + factor.from()),
        Math.min(pieceShift + piece.to(), factorShift + factor.to()),
        piece.degree() + factor.degree(),
        (step, whole, part, weights) -> {
          double offset = (whole + part) * grid.stepSize();
          Chebyshev.basis(piece.position(offset - pieceShift), basis);
          double scale = factor.value(factor.position(offset - factorShift));
          for (int row = 0; row < basis.length; row++) {
            for (int j = 0; j < weights.length; j++) {
              sums[row][step - first + j] += weights[j] * scale * basis[row];
            }
          }
        });
  }

  private double[][] pointWeights(Piece piece, int first, int touched) {
    double[] basis = new double[piece.degree() + 1];
    double[][] weights = new double[basis.length][touched + 1];
    int last = Math.min(grid.steps(), (int) (piece.end() / grid.stepSize() * (1 + 1e-14)));
    for (int step = (int) (piece.start() / grid.stepSize() * (1 + 1e-14)) + 1;
        step <= last;
        step++) {
      double time = grid.timeOf(step);
      double scale =
          discretization.requireFinite(
              term.factor().formula().atTime(time, 0), term.formula(), time);
      Chebyshev.basis(Math.min(1, piece.position(time - piece.origin())), basis);
      for (int row = 0; row < basis.length; row++) {
        weights[row][step - first] = scale * basis[row];
      }
    }
    return weights;
  }

  /** Vectors, and the weight of each at some consecutive steps. */
  private record WeightedVectors(int firstStep, double[][] weights, double[][] rows) {
    int end() {
      return firstStep + weights[0].length;
    }
  }
}
