package subdiff.stepping.scheme;

import java.util.OptionalDouble;
import subdiff.history.ConvolutionWeights;
import subdiff.kernel.MemoryKernel;
import subdiff.stepping.data.Regularity;

/**
 * The fractional Crank-Nicolson scheme on values of the source, with corrected first steps. It
 * needs a finite f(0). Zhou and Tian (2024) compare their schemes with both variants.
 */
enum CorrectedCrankNicolson implements ConvolutionScheme {
  /**
   * Two corrected steps: Jin, Li and Zhou, "An analysis of the Crank-Nicolson method for
   * subdiffusion", arXiv:1607.06948.
   */
  JIN_LI_ZHOU,
  /** One corrected step: Wang, Wang and Yin (2021). */
  WANG_WANG_YIN;

  @Override
  public String label() {
    return this == JIN_LI_ZHOU ? "cn-jlz" : "cn-wwy";
  }

  @Override
  public ConvolutionWeights weights(MemoryKernel kernel) {
    return new BdfWeights(1, kernel);
  }

  @Override
  public double theta(MemoryKernel kernel) {
    return kernel.order() / 2;
  }

  @Override
  public ForcingRule forcing(MemoryKernel kernel) {
    double alpha = kernel.order();
    return new ForcingRule.Pointwise(
        this == JIN_LI_ZHOU ? new double[] {0.5 - alpha / 4, alpha / 4} : new double[] {0.5});
  }

  @Override
  public int order() {
    return 2;
  }

  @Override
  public OptionalDouble expectedOrder(Regularity data) {
    return data.smooth() ? OptionalDouble.of(2) : OptionalDouble.empty();
  }
}
