package subdiff.stepping.system;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import subdiff.assembly.TermSample;
import subdiff.assembly.VaryingTerm;
import subdiff.assembly.VaryingTerms;
import subdiff.assembly.form.DiffusionForm;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.linalg.OperatorMatrix;
import subdiff.problem.Problem;
import subdiff.signal.Piece;
import subdiff.stepping.data.TimeFactor;

/** The part N of a run's operator that depends on t or u, in continuous time. */
public final class VaryingOperator {
  /** A factor that depends on space and time together is watched at so many vertices. */
  private static final int WATCHED = 5;

  private final VaryingTerms terms;
  private final List<TimeFactor> factors = new ArrayList<>();
  private final BitSet singular = new BitSet();
  private final OperatorMatrix zero;
  private final boolean symmetric;
  private final double end;

  VaryingOperator(Operators operators, Problem problem, double end) {
    this.terms = new VaryingTerms(operators.mesh(), problem, end);
    this.end = end;
    terms.terms().forEach(term -> factors.add(TimeFactor.of(term.product().time(), end)));
    for (int term = 0; term < factors.size(); term++) {
      double usual = factors.get(term).meanSize();
      singular.set(
          term,
          factors.get(term).profile().pieces().stream()
              .anyMatch(piece -> piece.isTail(end) && Math.abs(piece.coefficient(0)) > 20 * usual));
    }
    this.zero =
        new OperatorMatrix(
            operators.mass().withValues(new double[operators.mass().values().length]),
            new double[operators.size()]);
    this.symmetric =
        terms.terms().stream()
            .allMatch(
                term ->
                    term.form().isSymmetric()
                        && !(term.form() instanceof DiffusionForm
                            && term.product().state().dependsOnUnknown()));
  }

  public VaryingTerms terms() {
    return terms;
  }

  /** The factor h of each term. */
  public List<TimeFactor> factors() {
    return factors;
  }

  /** Whatever else changes with time in the terms, where it can be followed. */
  public List<TimeFactor> timeParts() {
    List<TimeFactor> timeParts = new ArrayList<>();
    for (VaryingTerm term : terms.terms()) {
      for (Formula timePart : term.product().timeParts()) {
        for (double[] point :
            timePart.dependsOnSpace() ? term.somePoints(WATCHED) : List.of(new double[3])) {
          try {
            timeParts.add(TimeFactor.of(timePart.atPoint(point), end));
          } catch (InputException e) {
            // The function of u around it may tame it, as in exp(u - 1 / t).
          }
        }
      }
    }
    return timeParts;
  }

  /** N at a field and the time {@code origin + offset}, with these values for the factors. */
  public Linearisation at(
      double[] field, double origin, double offset, IntToDoubleFunction factorOf) {
    return new Linearisation(
        IntStream.range(0, factors.size())
            .mapToObj(
                term ->
                    terms.terms().get(term).at(field, origin, offset, factorOf.applyAsDouble(term)))
            .toList());
  }

  /**
   * N at a field, just before a time above 0. A factor that is singular in time has no value to
   * trust, and takes its mean since an earlier time.
   */
  public Linearisation before(double[] field, double time, double earlier) {
    return at(
        field,
        time,
        -0x1p-60 * time,
        term ->
            singular.get(term)
                ? factors.get(term).profile().mean(earlier, time)
                : factors.get(term).before(time));
  }

  /** The same for a check, which needs no more than its size. */
  public Linearisation before(double[] field, double time) {
    return before(field, time, 0.99 * time);
  }

  /**
   * A matrix in the pattern of M, and symmetric if it can be, from what a checkpoint holds of it.
   */
  public OperatorMatrix jacobianOf(double[] values, double[] sums) {
    OperatorMatrix matrix =
        OperatorMatrix.unsymmetric(zero.entries().withValues(values.clone()), sums.clone());
    return symmetric ? matrix.symmetrised() : matrix;
  }

  /** N and its derivative by u, at one field and one time. */
  public final class Linearisation {
    private final List<TermSample> samples;

    private Linearisation(List<TermSample> samples) {
      this.samples = samples;
    }

    /** Adds a multiple of N to a load. */
    public void addValue(double multiple, double[] load) {
      samples.forEach(sample -> sample.addValue(multiple, load));
    }

    /** One of its terms. */
    public TermSample term(int index) {
      return samples.get(index);
    }

    /** That derivative, or one close to it that is symmetric and so factors at half the cost. */
    public OperatorMatrix jacobian() {
      OperatorMatrix sum = sum(false);
      return jacobianOf(sum.entries().values(), sum.columnSums());
    }

    /** The column sums of that derivative, at less cost. */
    public double[] columnSums() {
      double[] sums = new double[zero.columnSums().length];
      samples.forEach(sample -> sample.addColumnSums(sums));
      return sums;
    }

    /** The same with each diffusivity held at its present value. */
    OperatorMatrix frozen() {
      return sum(true);
    }

    /** What N adds to each flux. */
    public double[] outflows(FluxBalance balance) {
      double[] load = new double[zero.columnSums().length];
      addValue(-1, load);
      double[] outflows = balance.ofLoad(load, List.of());
      for (int flux = 0; flux < outflows.length; flux++) {
        for (TermSample sample : samples) {
          outflows[flux] += sample.outflow(balance.boundary(flux));
        }
      }
      return outflows;
    }

    private OperatorMatrix sum(boolean frozen) {
      return samples.stream()
          .map(sample -> sample.jacobian(frozen))
          .reduce(zero, (sum, matrix) -> sum.plus(1, matrix));
    }
  }

  /**
   * A warning if a flow or a diffusivity that varies has a large Peclet number, at either field.
   */
  public Optional<String> pecletWarning(double[] first, double[] last) {
    // Each factor is tried at its extremes, where a brief flood would be.
    DoubleStream extremes =
        factors.stream()
            .filter(factor -> factor.formula().dependsOnTime())
            .flatMapToDouble(
                factor -> {
                  List<Piece> pieces =
                      factor.profile().pieces().stream()
                          .filter(piece -> piece.width() > 1e-6 * end)
                          .sorted(
                              Comparator.comparingDouble(piece -> Math.abs(piece.coefficient(0))))
                          .toList();
                  return pieces.isEmpty()
                      ? DoubleStream.empty()
                      : Stream.of(pieces.get(0), pieces.get(pieces.size() - 1))
                          .mapToDouble(piece -> piece.start() + piece.width() / 2);
                });
    return DoubleStream.concat(DoubleStream.of(0.997 * end, 0.618 * end, 0.271 * end), extremes)
        .distinct()
        .mapToObj(time -> terms.pecletWarning(time < end / 2 ? first : last, time))
        .flatMap(Optional::stream)
        .findFirst();
  }
}
