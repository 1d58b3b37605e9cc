package subdiff.stepping.scheme;

import java.util.OptionalDouble;
import org.apache.commons.math3.complex.Complex;
import subdiff.history.ConvolutionWeights;
import subdiff.kernel.MemoryKernel;
import subdiff.stepping.data.Regularity;

/**
 * Convolution quadrature from the backward difference formula BDFm (Lubich, 1986), on data that are
 * integrated m times and differenced again. That keeps order m on singular sources and rough
 * initial values with no starting corrections (Zhou and Tian, 2022, for m = 1 and 2; Shi and Chen,
 * 2023).
 */
record BackwardDifference(int order) implements ConvolutionScheme {
  private static final int[] STARTUP_STEPS = {2, 4, 10, 20, 40, 80};

  @Override
  public String label() {
    return "bdf" + order;
  }

  @Override
  public ConvolutionWeights weights(MemoryKernel kernel) {
    return new BdfWeights(order, kernel);
  }

  @Override
  public ForcingRule forcing(MemoryKernel kernel) {
    SplineAverage average = new SplineAverage(order, order);
    return new ForcingRule.Averaged(average, average);
  }

  @Override
  public OptionalDouble expectedOrder(Regularity data) {
    return OptionalDouble.of(order);
  }

  @Override
  public int startupSteps() {
    return STARTUP_STEPS[order - 1];
  }

  /** The modes of a flow lie inside a parabola, which the boundary of stability must not enter. */
  @Override
  public boolean isStable(MemoryKernel kernel, double drift) {
    for (double angle = 0.2; angle < Math.PI && order > 2; angle += 0.01) {
      Complex difference = new Complex(1 - Math.cos(angle), Math.sin(angle));
      Complex delta = Complex.ZERO;
      for (int power = order; power >= 1; power--) {
        delta = delta.add(1.0 / power).multiply(difference);
      }
      Complex edge = kernel.symbol(delta);
      if (edge.getImaginary() * edge.getImaginary() < -drift * edge.getReal()) {
        return false;
      }
    }
    return true;
  }
}
