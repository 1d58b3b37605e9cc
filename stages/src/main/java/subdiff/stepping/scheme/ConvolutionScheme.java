package subdiff.stepping.scheme;

import subdiff.history.ConvolutionWeights;
import subdiff.kernel.MemoryKernel;

/** A scheme whose weights, on uniform steps, depend on the lag alone. */
public interface ConvolutionScheme extends Scheme {
  /** The weights, for a kernel whose unit of time is the step. */
  ConvolutionWeights weights(MemoryKernel kernel);

  /** The same in an equation whose theta may follow another kernel. */
  default ConvolutionWeights weights(MemoryKernel kernel, double theta) {
    return weights(kernel);
  }
}
