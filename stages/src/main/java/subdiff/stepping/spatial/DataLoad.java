package subdiff.stepping.spatial;

import java.util.Arrays;
import subdiff.assembly.TimeDependentRobin;
import subdiff.core.Breakdown;
import subdiff.formula.Range;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.data.NonSeparableTerm;
import subdiff.stepping.data.SourceTerms;
import subdiff.stepping.data.SourceTerms.SeparableTerm;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.Operators;

/** The load F of a run's sources and boundary data, times a unit. */
record DataLoad(DiscreteSystem system, double end, double unit) {
  /** {@code F - A u} at the end, which is M times D u. */
  double[] residual(double[] field) {
    double[] residual = system.operators().stiffness().times(field);
    VectorKernels.scale(residual, -1);
    TimeDependentRobin robin = system.robin();
    if (robin != null) {
      VectorKernels.add(residual, -1, robin.at(end).matrix().times(field), 0, field.length);
    }
    if (system.varying() != null) {
      double[] whole = field.clone();
      VectorKernels.scale(whole, 1 / unit);
      try {
        system.varying().before(whole, end).addValue(-unit, residual);
      } catch (Breakdown e) {
        return new double[field.length];
      }
    }
    addLoad(end, residual);
    return residual;
  }

  /** The load on a mode just before a time, with the pull of the prescribed values. */
  double on(double[] shape, double time) {
    double[] load = new double[shape.length];
    system.sources().addDirichlet(time, load);
    if (VectorKernels.maxAbs(load) > 0) {
      load = system.operators().stiffness().times(load);
      VectorKernels.scale(load, -unit);
    }
    addLoad(time, load);
    return VectorKernels.dot(load, shape);
  }

  /** How far the load on a mode has ranged. Only its logarithm matters, so a rough figure does. */
  double swing(double[] shape) {
    SourceTerms sources = system.sources();
    double swing = 0;
    for (SeparableTerm load : sources.loads()) {
      swing += swing(load) * Math.abs(VectorKernels.dot(load.vector(), shape));
    }
    for (SeparableTerm prescribed : sources.dirichletData()) {
      double[] pull = system.operators().stiffness().times(prescribed.vector());
      swing += swing(prescribed) * Math.abs(VectorKernels.dot(pull, shape));
    }
    if (!sources.nonSeparable().isEmpty()) {
      double last = on(shape, end);
      // Irrational shares keep off the round times at which a formula may be singular.
      for (double share = 1 / Math.E; share > 0.01; share /= Math.E) {
        swing += Math.abs(on(shape, share * end) - last);
      }
    }
    return swing;
  }

  /** About the largest value that the initial value, or data that have since changed, gave u. */
  double largestValue() {
    Operators operators = system.operators();
    double[] initial = operators.system().initialLoad();
    double[] masses = operators.lumpedMass();
    double largest = 0;
    for (int vertex = 0; vertex < masses.length; vertex++) {
      largest = Math.max(largest, unit * Math.abs(initial[vertex]) / masses[vertex]);
    }
    for (SeparableTerm prescribed : system.sources().dirichletData()) {
      largest += swing(prescribed) * VectorKernels.maxAbs(prescribed.vector());
    }
    double scale = system.kernel().scaleAt(end);
    for (SeparableTerm load : system.sources().loads()) {
      double mean = Arrays.stream(load.vector()).map(Math::abs).sum() / Arrays.stream(masses).sum();
      largest += Math.min(swing(load), unit * load.factor().meanSize()) * mean / scale;
    }
    return largest;
  }

  boolean isConstant() {
    return system.robin() == null
        && system.problem().terms().stream()
            .allMatch(
                term -> term.product().isSeparable() && !term.product().time().dependsOnTime());
  }

  private double swing(SeparableTerm term) {
    Range range = term.factor().range();
    return unit * (range.high() - range.low());
  }

  private void addLoad(double time, double[] sum) {
    for (SeparableTerm load : system.sources().loads()) {
      VectorKernels.add(sum, unit * load.factor().before(time), load.vector(), 0, sum.length);
    }
    for (NonSeparableTerm term : system.sources().nonSeparable()) {
      if (!term.isDirichlet()) {
        VectorKernels.add(sum, unit, term.before(time), 0, sum.length);
      }
    }
  }
}
