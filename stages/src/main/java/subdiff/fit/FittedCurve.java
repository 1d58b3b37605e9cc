package subdiff.fit;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import subdiff.linalg.VectorKernels;

/**
 * A measured curve beside the model, at the same times.
 *
 * @param residuals in units of the noise that the intervals assume
 */
public record FittedCurve(
    String name, double[] times, double[] measured, double[] model, double[] residuals) {

  /** The correlation of each residual with the next. */
  double autocorrelation() {
    double squares = VectorKernels.dot(residuals, residuals);
    return squares == 0
        ? 0
        : IntStream.range(1, times.length)
                .mapToDouble(row -> residuals[row] * residuals[row - 1])
                .sum()
            / squares;
  }

  /** The row with the largest residual, if that dwarfs most others and is much of the whole. */
  OptionalInt outlier() {
    double[] sizes = Arrays.stream(residuals).map(Math::abs).sorted().toArray();
    double largest = sizes[sizes.length - 1];
    boolean stray =
        sizes.length > 9
            && largest > 6 * sizes[sizes.length * 9 / 10 - 1]
            && largest * largest > 0.1 * VectorKernels.dot(sizes, sizes);
    return IntStream.range(0, sizes.length)
        .filter(row -> stray && Math.abs(residuals[row]) == largest)
        .findFirst();
  }

  /**
   * By how much residuals that follow each other multiply a variance; 1 if they may do so by
   * chance.
   */
  double inflation() {
    double correlation = autocorrelation();
    return correlation > Math.max(0.2, Math.min(3 / Math.sqrt(times.length), 0.65))
            && times.length > 9
        ? (1 + correlation) / (1 - correlation)
        : 1;
  }
}
