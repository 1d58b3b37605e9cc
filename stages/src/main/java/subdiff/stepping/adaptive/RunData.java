package subdiff.stepping.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import subdiff.assembly.VaryingTerm;
import subdiff.kernel.MemoryKernel;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.problem.Term;
import subdiff.stepping.adaptive.GalerkinSolution.SolvedSlab;
import subdiff.stepping.data.SourceTerms;
import subdiff.stepping.data.TimeFactor;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.FluxBalance;
import subdiff.stepping.system.RobinPattern;

/** A run's sources, boundary data and Robin coefficients, for steps of any length. */
final class RunData {
  private final DiscreteSystem system;
  private final FluxBalance balance;
  private final RobinPattern pattern;
  private final SourceTerms robin;
  private final List<DataTerm> coefficients;
  private final List<DataTerm> terms;

  /** All that changes with time in N. */
  private final List<TimeFactor> timeParts;

  /** By the index of a term of N. */
  private final Map<Integer, StateFeatures> features = new TreeMap<>();

  RunData(DiscreteSystem system, SourceTerms robin, FluxBalance balance) {
    this.system = system;
    this.balance = balance;
    this.robin = robin;
    this.pattern =
        RobinPattern.of(
            system.robin() == null
                ? new SparseMatrix(0, new int[1], new int[0], new double[0])
                : system.robin().zeros());
    this.coefficients = DataTerm.allOf(robin);
    this.terms = new ArrayList<>(DataTerm.allOf(system.sources()));
    terms.addAll(coefficients);
    this.timeParts = new ArrayList<>();
    if (system.varying() != null) {
      timeParts.addAll(system.varying().factors());
      timeParts.addAll(system.varying().timeParts());
      List<VaryingTerm> varying = system.varying().terms().terms();
      IntStream.range(0, varying.size())
          .filter(
              term ->
                  varying.get(term).product().state().dependsOnUnknown()
                      && !system.properties().linear())
          .forEach(term -> features.put(term, new StateFeatures(varying.get(term))));
    }
  }

  RobinPattern pattern() {
    return pattern;
  }

  /** See {@link DataTerm#smoothUntil}. */
  double smoothUntil(double start) {
    return terms.stream()
        .mapToDouble(term -> term.smoothUntil(start))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  boolean isSingularBefore(double time) {
    return terms.stream().anyMatch(term -> term.isSingularBefore(time));
  }

  /** The step, cut to what every term allows. */
  Slab limit(Slab wish) {
    Slab slab = wish;
    for (DataTerm term : terms) {
      slab = new Slab(slab.start(), term.reach(slab));
    }
    if (!robin.nonSeparable().isEmpty()) {
      for (DataTerm term : coefficients) {
        slab = new Slab(slab.start(), Math.min(slab.end(), term.smoothUntil(slab.start())));
      }
    }
    // What a step misses of the solution comes back through N, and does not fade.
    double end =
        system.properties().linear() ? slab.end() : Math.min(slab.end(), smoothUntil(slab.start()));
    for (TimeFactor timePart : timeParts) {
      end = Math.min(end, DataTerm.smoothUntil(timePart, timePart.breakpoints(), slab.start()));
    }
    return new Slab(slab.start(), end);
  }

  /** The largest share of a coefficient's mean square that a step's polynomials miss. */
  double missedOfCoefficients(Slab slab, int stages) {
    return Stream.concat(coefficients.stream().map(DataTerm::factor), timeParts.stream())
        .filter(factor -> factor.formula().dependsOnTime())
        .mapToDouble(factor -> SlabMoments.of(factor, slab, stages).missedShare(factor.meanSize()))
        .max()
        .orElse(0);
  }

  /** The next time at which a Robin coefficient is not smooth; infinite if none changes. */
  double nextRobinBreakpoint(double time) {
    return coefficients.stream()
        .mapToDouble(term -> term.nextBreakpoint(time))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  SlabData on(Slab slab, int stages) {
    int size = system.operators().size();
    SlabData data =
        new SlabData(
            slab,
            new double[stages][size],
            new double[stages][size],
            new double[stages][balance.count()],
            new SlabRobin(pattern, stages),
            system.varying() == null
                ? null
                : new SlabVarying(system.varying(), slab, stages, SlabVarying.pointsFor(stages)));
    for (DataTerm term : terms) {
      Term.Role role = term.origin().role();
      for (DataTerm.Weighted part : term.on(slab, momentsOf(role, stages))) {
        if (role == Term.Role.ROBIN) {
          data.robin().add(term.origin().part(), part);
        } else {
          VectorKernels.addProduct(
              role == Term.Role.DIRICHLET ? data.prescribed() : data.loads(),
              part.weights(),
              part.vectors());
        }
        if (balance.count() > 0 && role != Term.Role.DIRICHLET && role != Term.Role.ROBIN) {
          double[][] shares =
              Arrays.stream(part.vectors())
                  .map(vector -> term.outflowsOf(vector, balance))
                  .toArray(double[][]::new);
          VectorKernels.addProduct(data.outflows(), part.weights(), shares);
        }
      }
    }
    return data;
  }

  private static int momentsOf(Term.Role role, int stages) {
    return role == Term.Role.ROBIN ? SlabRobin.moments(stages) : stages;
  }

  /** Refuses a Robin coefficient that is negative in the middle of a step. */
  void check(Slab slab) {
    if (system.robin() != null) {
      system.robin().at(slab.start() + slab.width() / 2);
    }
  }

  /**
   * The change in a step's solution that the errors in its data could make, in L2.
   *
   * @param nearness the share of an error in prescribed values that the next output sees
   */
  double doubtOn(
      SolvedSlab step,
      double[] before,
      LinearSolver solver,
      ToDoubleFunction<double[]> norm,
      double nearness) {
    Slab slab = step.slab();
    int stages = step.field().length;
    double[] field = step.valueOf(step.field(), slab.end());
    double largest = 0;
    if (step.data().varying() != null) {
      // Prescribed values may jump, and the projection of a rough initial value overshoots.
      double[] start =
          system
              .operators()
              .withoutDirichlet(slab.start() == 0 ? system.initial().localMeans() : before.clone());
      VectorKernels.add(
          start, 1, step.valueOf(step.data().prescribed(), slab.start()), 0, start.length);
      for (double[] change : step.data().varying().doubtsOn(step.field(), start, features)) {
        solver.solve(change, change);
        largest = Math.max(largest, norm.applyAsDouble(change));
      }
      // An impulse fades as the kernel's integral rises.
      MemoryKernel kernel = system.kernel();
      largest *= nearness * kernel.scaleAt(slab.width()) / kernel.scaleAt(slab.width() / nearness);
    }
    for (DataTerm term : terms) {
      Term.Role role = term.origin().role();
      for (double[] doubt : term.doubtsOn(slab, momentsOf(role, stages))) {
        double[] change =
            role == Term.Role.ROBIN ? pattern.whole().withValues(doubt).times(field) : doubt;
        if (role != Term.Role.DIRICHLET) {
          solver.solve(change, change);
        }
        largest =
            Math.max(
                largest, (role == Term.Role.DIRICHLET ? nearness : 1) * norm.applyAsDouble(change));
      }
    }
    return largest;
  }
}
