package subdiff.stepping.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import subdiff.assembly.TermSampler;
import subdiff.core.InputException;
import subdiff.formula.FieldSignal;
import subdiff.formula.Formula;
import subdiff.formula.Piecewise;
import subdiff.formula.Switch;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.problem.Term;
import subdiff.signal.Chebyshev;
import subdiff.signal.Piece;
import subdiff.signal.PiecewiseFit;
import subdiff.signal.PowerConvolution;
import subdiff.signal.Signal;
import subdiff.signal.SignalException;
import subdiff.signal.Tolerance;

/**
 * A term {@code h(t) g(x, t)} that does not separate. The vector of g is assembled at a few times
 * and interpolated, while h, which usually holds the singularity, is integrated as it is.
 */
public final class NonSeparableTerm {
  private final Term term;
  private final Tolerance tolerance;
  private final TermSampler sampler;
  private final BreakpointDetector detector;
  private final TimeFactor factor;
  private final Signal signal;
  private final double[] breakpoints;
  private double innerError;
  private final Supplier<PiecewiseFit> fitting;
  private final boolean moves;
  private PiecewiseFit fit;

  /** The whole term at a few points, if it has breakpoints that its factor h does not show. */
  private final List<TimeFactor> atPoints;

  NonSeparableTerm(Mesh mesh, Problem problem, Term term, double end, double resolution) {
    this.term = term;
    Formula innermost = innermost(term.product().space()).until(end);
    List<Switch> moving =
        innermost.switchesInSpace().stream()
            .filter(change -> change.level().dependsOnTime())
            .toList();
    boolean hasFront = moving.stream().anyMatch(change -> change.kind() != Switch.Kind.SINGULARITY);
    this.tolerance = Tolerance.forLoads(resolution, end, hasFront, !moving.isEmpty());
    Formula time = term.product().time().until(end);
    this.sampler = TermSampler.of(mesh, problem, term, innermost);
    double[][] points = sampler.somePoints(BreakpointDetector.POINTS);
    this.detector = new BreakpointDetector(innermost, points, end);
    Piecewise branches = innermost.piecewise(end);
    double[] ownBreakpoints = branches.breakpoints();
    Signal load = new FieldSignal(sampler, branches, ActivePoints.boxesOf(mesh, points));
    Signal space = signalOf(formula(), load, ownBreakpoints);
    Optional<TimeFactor> apart = factorApart(time, end);
    this.factor = apart.orElseGet(() -> TimeFactor.of(Formula.constant(time.key(), 1), end));
    Piecewise scale = apart.isPresent() ? branches : time.piecewise(end);
    this.breakpoints =
        Times.union(ownBreakpoints, apart.isPresent() ? factor.breakpoints() : scale.breakpoints());
    this.signal = apart.isPresent() ? space : new Scaled(space, scale);
    double[] cuts = apart.isPresent() ? ownBreakpoints : breakpoints;
    this.atPoints = cuts.length > 2 ? ActivePoints.factorsOf(mesh, problem, term, end) : List.of();
    boolean convolves = formula().asConvolution().isPresent();
    this.moves = !moving.isEmpty() && apart.isPresent() && !convolves;
    Tolerance accuracy = convolves ? tolerance.forConvolution(cuts) : tolerance;
    this.fitting = () -> new PiecewiseFit(signal, detector.partition(cuts, accuracy), accuracy);
    this.fit = fitting.get();
  }

  /** What is left of a formula inside all the convolutions that it is. */
  static Formula innermost(Formula formula) {
    return formula.asConvolution().map(outer -> innermost(outer.signal())).orElse(formula);
  }

  public boolean isDirichlet() {
    return term.role() == Term.Role.DIRICHLET;
  }

  public Term term() {
    return term;
  }

  public Formula formula() {
    return term.product().space();
  }

  /** The factor h, or 1 where h and g are rough together and g's pieces hold both. */
  public TimeFactor factor() {
    return factor;
  }

  public double[] breakpoints() {
    return breakpoints;
  }

  /** See {@link SourceTerms#jumpShortlyBefore}. A front that moves is no jump. */
  boolean jumpShortlyBefore(double time, double span) {
    int index = atPoints.isEmpty() ? 0 : Times.countBefore(breakpoints, time) - 1;
    for (; index > 0 && time - breakpoints[index] < span; index--) {
      double margin = 1e-13 * breakpoints[index];
      for (TimeFactor local : atPoints) {
        if (local.jumpShortlyBefore(breakpoints[index] + margin, 2 * margin)) {
          return true;
        }
      }
    }
    return factor.jumpShortlyBefore(time, span);
  }

  /** Whether g has a front or a singularity that moves, so that no long piece can follow it. */
  public boolean moves() {
    return moves;
  }

  /** The vector of g alone, at {@code origin + offset}. */
  public double[] shapeAt(double origin, double offset) {
    double[] values = new double[signal.width()];
    signal.sample(origin, offset, values);
    return values;
  }

  /** The offsets, up to a width, at which enclosures show that g may do what these nodes miss. */
  public List<Double> hiddenFrom(Chebyshev nodes, double origin, double width) {
    List<Double> offsets = new ArrayList<>();
    signal.passesBetweenNodes(nodes, origin, 0, width, 0, (offset, span) -> offsets.add(offset));
    return offsets;
  }

  /** Makes the next piece the first. */
  public void rewind() {
    fit = fitting.get();
  }

  /** The next piece of g, in order of time. */
  public Optional<Piece> nextPiece() {
    return next(fit);
  }

  /** The term's vector just before a time, or just after t = 0. It need not be finite. */
  public double[] before(double time) {
    if (time > 0) {
      return sample(time, -TimeFactor.INSTANT);
    }
    double[] near = sample(0, 1e-100);
    double[] nearer = sample(0, 1e-150);
    double size = VectorKernels.maxAbs(nearer);
    if (size > (1 + 1e-12) * VectorKernels.maxAbs(near)) {
      Arrays.fill(nearer, Double.POSITIVE_INFINITY);
    }
    return nearer;
  }

  List<String> warnings(double runTolerance) {
    List<String> warnings = new ArrayList<>(sampler.warnings());
    double error = factor.profile().relativeError() + fit.relativeError() + innerError;
    TimeFactor.warnIfInexact(formula(), error, runTolerance, warnings);
    return warnings;
  }

  private double[] sample(double origin, double offset) {
    double[] values = new double[signal.width()];
    Scaled.sample(signal, factor.at(origin, offset), origin, offset, values);
    return values;
  }

  private Signal signalOf(Formula space, Signal load, double[] cuts) {
    Optional<Formula.Convolving> convolving = space.asConvolution();
    if (convolving.isEmpty()) {
      return load;
    }
    Signal convolved = signalOf(convolving.get().signal(), load, cuts);
    PiecewiseFit inner =
        new PiecewiseFit(
            convolved, detector.partition(cuts, tolerance.deeper()), tolerance.deeper());
    List<Piece> pieces = new ArrayList<>();
    for (Optional<Piece> piece = next(inner); piece.isPresent(); piece = next(inner)) {
      pieces.add(piece.get());
    }
    innerError += inner.relativeError();
    return new PowerConvolution(convolving.get().power(), pieces);
  }

  private Optional<Piece> next(PiecewiseFit from) {
    try {
      return from.hasNext() ? Optional.of(from.next()) : Optional.empty();
    } catch (SignalException e) {
      throw formula().error(e.complaint());
    }
  }

  // Next to a singularity of h only its mean is known, which will do if g has settled there.
  private Optional<TimeFactor> factorApart(Formula time, double end) {
    TimeFactor alone;
    try {
      alone = TimeFactor.of(time, end);
    } catch (InputException e) {
      // The product may still be integrable, as (exp(x t) - 1) / t is. If not, its fit says so.
      return Optional.empty();
    }
    for (Piece piece : alone.profile().pieces()) {
      if (piece.isTail(end)
          && (formula().asConvolution().isPresent() || !detector.isSettledOn(piece))) {
        return Optional.empty();
      }
    }
    return Optional.of(alone);
  }

  /** A signal times a formula in time. */
  private record Scaled(Signal signal, Piecewise time) implements Signal {
    @Override
    public int width() {
      return signal.width();
    }

    @Override
    public void sample(double origin, double offset, double[] values) {
      sample(signal, time.at(origin, offset), origin, offset, values);
    }

    static void sample(Signal signal, double scale, double origin, double offset, double[] values) {
      if (scale == 0) {
        Arrays.fill(values, 0);
      } else {
        signal.sample(origin, offset, values);
        VectorKernels.scale(values, scale);
      }
    }

    @Override
    public boolean passesBetweenNodes(
        Chebyshev nodes, double origin, double from, double to, double size, SpotCheck check) {
      double scale = Math.abs(time.at(origin, (from + to) / 2)) + Double.MIN_NORMAL;
      return signal.passesBetweenNodes(nodes, origin, from, to, size, check)
          && time.passesBetweenNodes(nodes, origin, from, to, scale, check);
    }

    @Override
    public double cycles() {
      return signal.cycles() + time.cycles();
    }
  }
}
