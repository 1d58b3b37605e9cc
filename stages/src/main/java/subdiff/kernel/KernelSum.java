package subdiff.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import subdiff.linalg.VectorKernels;

/** The kernel of a sum of derivatives: several orders, or a rule for a distribution of them. */
public record KernelSum(List<WeightedKernel> summands) implements MemoryKernel {
  /** The sum of multiples of any kernels, in which equal ones are merged. */
  public static MemoryKernel of(List<WeightedKernel> terms) {
    Map<MemoryKernel, Double> weights = new LinkedHashMap<>();
    for (WeightedKernel term : terms) {
      for (WeightedKernel summand : term.kernel().summands()) {
        weights.merge(summand.kernel(), term.weight() * summand.weight(), Double::sum);
      }
    }
    List<WeightedKernel> summands = new ArrayList<>();
    weights.forEach((kernel, weight) -> summands.add(new WeightedKernel(weight, kernel)));
    return summands.size() == 1 && summands.get(0).weight() == 1
        ? summands.get(0).kernel()
        : new KernelSum(List.copyOf(summands));
  }

  @Override
  public double order() {
    return summands.stream().mapToDouble(term -> term.kernel().order()).max().orElseThrow();
  }

  @Override
  public double tempering() {
    return summands.stream().mapToDouble(term -> term.kernel().tempering()).min().orElseThrow();
  }

  @Override
  public List<MemoryKernel> bands() {
    Map<Double, List<WeightedKernel>> bands = new TreeMap<>(Comparator.reverseOrder());
    summands.forEach(
        term ->
            bands.computeIfAbsent(term.kernel().tempering(), key -> new ArrayList<>()).add(term));
    return bands.values().stream().map(KernelSum::of).toList();
  }

  @Override
  public Complex symbol(Complex s) {
    return summands.stream()
        .map(term -> term.kernel().symbol(s).multiply(term.weight()))
        .reduce(Complex.ZERO, Complex::add);
  }

  @Override
  public double scaleAt(double time) {
    return sum(kernel -> kernel.scaleAt(time));
  }

  @Override
  public MemoryKernel inUnitsOf(double time) {
    double scale = scaleAt(time);
    return of(
        summands.stream()
            .map(
                term ->
                    new WeightedKernel(
                        term.weight() * term.kernel().scaleAt(time) / scale,
                        term.kernel().inUnitsOf(time)))
            .toList());
  }

  @Override
  public double spectrum(double rate) {
    return sum(kernel -> kernel.spectrum(rate));
  }

  @Override
  public double valueAt(double time) {
    return sum(kernel -> kernel.valueAt(time));
  }

  @Override
  public double[] legendreMoments(int count) {
    return sum(count, kernel -> kernel.legendreMoments(count));
  }

  @Override
  public double[] symbolSeries(double[] quotient, int count) {
    return sum(count, kernel -> kernel.symbolSeries(quotient, count));
  }

  @Override
  public double[] hatDerivative(int count) {
    return sum(count, kernel -> kernel.hatDerivative(count));
  }

  private double sum(ToDoubleFunction<MemoryKernel> value) {
    double sum = 0;
    for (WeightedKernel term : summands) {
      sum += term.weight() * value.applyAsDouble(term.kernel());
    }
    return sum;
  }

  private double[] sum(int count, Function<MemoryKernel, double[]> values) {
    double[] sum = new double[count];
    summands.forEach(
        term -> VectorKernels.add(sum, term.weight(), values.apply(term.kernel()), 0, count));
    return sum;
  }
}
