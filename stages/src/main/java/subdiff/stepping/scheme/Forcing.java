package subdiff.stepping.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import subdiff.assembly.Assembler;
import subdiff.assembly.TimeDependentRobin;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.stepping.data.NonSeparableTerm;
import subdiff.stepping.data.SourceTerms;
import subdiff.stepping.data.SourceTerms.SeparableTerm;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.FluxBalance;
import subdiff.stepping.system.Lifting;
import subdiff.stepping.system.Operators;

/** The data of one run, step by step. */
public final class Forcing {

  private final Discretization discretization;
  private final List<Sequenced> loads = new ArrayList<>();
  private final List<Sequenced> dirichletData = new ArrayList<>();
  private final List<NonSeparableStream> streams = new ArrayList<>();
  private final Lifting lifting;
  private double[] relativeCorrection = {};
  private double[] initialField = {};
  private final double[] startOfConstant;

  public Forcing(DiscreteSystem system, Discretization discretization) {
    this.discretization = discretization;
    this.startOfConstant = discretization.startOfConstant();
    add(system.sources());
    for (DiscreteSystem.MemoryTerm term : system.memory()) {
      if (!term.initial().loadIsZero()) {
        loads.add(
            new Sequenced(
                "initial",
                term.initial().load(),
                discretization.under(term.kernel()).ofInitialValue()));
      }
    }
    if (discretization.takesInitialOperator()) {
      addCorrection(system);
    }
    this.lifting =
        isAveraged()
            ? Lifting.of(system, discretization.grid().end(), discretization.grid().stepSize())
            : Lifting.NONE;
    for (int term = 0; term < system.memory().size() && lifting.amplitude() != 0; term++) {
      DiscreteSystem.MemoryTerm memory = system.memory().get(term);
      double[] sequence = discretization.under(memory.kernel()).ofLifting();
      VectorKernels.scale(sequence, lifting.amplitude());
      loads.add(
          new Sequenced(lifting.key(), memory.mass().entries().times(lifting.shape()), sequence));
    }
    TimeDependentRobin robin = system.robin();
    if (isAveraged() && robin != null) {
      Mesh mesh = system.operators().mesh();
      Problem opposed = robin.withOpposedAmbients();
      StepGrid grid = discretization.grid();
      add(
          SourceTerms.of(
              mesh, Assembler.assemble(mesh, opposed), opposed, grid.end(), grid.stepSize()));
    }
  }

  /** The separable terms of the right-hand side, theta-averaged. */
  public List<Sequenced> loads() {
    return loads;
  }

  /**
   * The separable Dirichlet data as the scheme sees them: averaged like any other data, since a
   * value that is switched on at t = 0 would otherwise cost an order.
   */
  public List<Sequenced> dirichletData() {
    return dirichletData;
  }

  public int streamCount() {
    return streams.size();
  }

  /** The load {@code -A u0} over the size of u0; empty unless the scheme takes it. */
  public double[] relativeCorrection() {
    return relativeCorrection;
  }

  /** The u0 of that load; empty likewise. */
  public double[] initialField() {
    return initialField;
  }

  public Lifting lifting() {
    return lifting;
  }

  /** The multiple of the lifting's shape that turns what an engine computes at a step into u. */
  public double liftingAt(int step) {
    return step < startOfConstant.length ? lifting.amplitude() * (1 - startOfConstant[step]) : 0;
  }

  /**
   * The multiple at a step of the ambient load of a {@link TimeDependentRobin}, which takes the
   * place of that load's average.
   */
  public double constantAt(int step) {
    return step < startOfConstant.length ? startOfConstant[step] : isAveraged() ? 1 : 0;
  }

  /** Gathers one step's loads and prescribed values. Every step is asked for, in order. */
  public void collect(int step, LinearCombination loadSum, LinearCombination dirichletSum) {
    loadSum.clear();
    dirichletSum.clear();
    for (Sequenced load : loads) {
      loadSum.add(load.sequence()[step], load.vector());
    }
    for (Sequenced dirichlet : dirichletData) {
      dirichletSum.add(dirichlet.sequence()[step], dirichlet.vector());
    }
    for (NonSeparableStream stream : streams) {
      (stream.term().isDirichlet() ? dirichletSum : loadSum).addAll(stream.collect(step));
    }
  }

  List<NonSeparableStream> streams() {
    return streams;
  }

  private boolean isAveraged() {
    return discretization.rule() instanceof ForcingRule.Averaged;
  }

  private void add(SourceTerms sources) {
    for (SeparableTerm load : sources.loads()) {
      loads.add(
          new Sequenced(
              load.key(),
              load.vector(),
              discretization.ofLoad(load.factor()),
              balance -> balance.ofLoad(load.vector(), load.summands())));
    }
    for (SeparableTerm value : sources.dirichletData()) {
      dirichletData.add(
          new Sequenced(value.key(), value.vector(), discretization.sampled(value.factor())));
    }
    for (NonSeparableTerm term : sources.nonSeparable()) {
      streams.add(new NonSeparableStream(term, discretization));
    }
  }

  // The term -A u0 of the corrected schemes' first steps.
  private void addCorrection(DiscreteSystem system) {
    Operators operators = system.operators();
    SourceTerms sources = system.sources();
    StringBuilder key = new StringBuilder("correction");
    for (SeparableTerm value : sources.dirichletData()) {
      double start =
          discretization.requireFinite(value.factor().start(), value.factor().formula(), 0);
      key.append(' ').append(value.key()).append('=').append(start);
    }
    for (NonSeparableTerm term : sources.nonSeparable()) {
      if (term.isDirichlet()) {
        discretization.requireFinite(VectorKernels.maxAbs(term.before(0)), term.formula(), 0);
      }
    }
    double[] prescribed = new double[operators.size()];
    sources.addDirichlet(0, prescribed);
    if (!system.initial().loadIsZero() || VectorKernels.maxAbs(prescribed) > 0) {
      double[] start = system.initial().fieldWith(prescribed);
      double[] load = operators.stiffness().times(start);
      VectorKernels.scale(load, -1);
      operators.nullSpace().extractMeans(load);
      relativeCorrection = load.clone();
      VectorKernels.scale(relativeCorrection, 1 / VectorKernels.maxAbs(start));
      loads.add(
          new Sequenced(
              key.toString(),
              load,
              discretization.ofCorrection(),
              balance -> FluxBalance.read(balance.carried(), start)));
      initialField = start;
    }
  }

  /**
   * A vector, and its multiple at each step.
   *
   * @param key the same for the same vector, in all runs of a system
   * @param outflows for a load, each flux's share of it
   */
  public record Sequenced(
      String key, double[] vector, double[] sequence, Function<FluxBalance, double[]> outflows) {
    Sequenced(String key, double[] vector, double[] sequence) {
      this(key, vector, sequence, balance -> balance.ofLoad(vector, List.of()));
    }
  }
}
