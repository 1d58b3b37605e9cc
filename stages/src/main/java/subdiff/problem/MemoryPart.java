package subdiff.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import subdiff.core.Numerals;
import subdiff.formula.Algebra;
import subdiff.formula.Formula;
import subdiff.kernel.KernelSum;
import subdiff.kernel.MemoryKernel;
import subdiff.kernel.WeightedKernel;

/**
 * Those derivatives of a bound problem that share a mass matrix.
 *
 * @param capacities the weight of that matrix in each region
 */
public record MemoryPart(MemoryKernel kernel, List<Formula> capacities) {
  /** As few as can be found. A lone kernel keeps its capacities whole, and so weighs the mass. */
  static List<MemoryPart> of(List<Region> regions) {
    Map<MemoryKernel, List<Formula>> byKernel = byKernel(regions);
    Map<List<String>, MemoryPart> byShape = new LinkedHashMap<>();
    byKernel.forEach(
        (kernel, capacities) -> {
          MemoryPart part = new MemoryPart(kernel, capacities);
          part = byKernel.size() == 1 ? part : part.normalised();
          byShape.merge(
              part.capacities.stream().map(Formula::canonical).toList(), part, MemoryPart::plus);
        });
    return List.copyOf(byShape.values());
  }

  /** The capacity in each region, of each distinct kernel that has any. There is at least one. */
  static Map<MemoryKernel, List<Formula>> byKernel(List<Region> regions) {
    Map<MemoryKernel, List<Formula>> byKernel = new LinkedHashMap<>();
    for (int part = 0; part < regions.size(); part++) {
      for (Storage storage : regions.get(part).material().storage()) {
        MemoryKernel kernel = storage.derivative().kernel();
        Formula capacity = storage.capacity();
        if (!capacity.dependsOnSpace()
            && !(capacity.atTime(0, 0) >= 0 && Double.isFinite(capacity.atTime(0, 0)))) {
          throw capacity.error(
              "comes to "
                  + Numerals.exact(capacity.atTime(0, 0))
                  + "; a capacity must be 0 or more");
        }
        if (!capacity.isZero()) {
          List<Formula> capacities =
              byKernel.computeIfAbsent(
                  kernel,
                  key -> new ArrayList<>(Collections.nCopies(regions.size(), Formula.ABSENT)));
          capacities.set(
              part,
              capacities.get(part).isZero()
                  ? capacity
                  : Algebra.sum(capacity, capacities.get(part)));
        }
      }
    }
    if (byKernel.isEmpty()) {
      throw regions
          .get(0)
          .material()
          .storage()
          .get(0)
          .capacity()
          .error("leaves the equation without a derivative in time; give a capacity above 0");
    }
    return byKernel;
  }

  /** With the first capacity's constant factor moved into the kernel. */
  private MemoryPart normalised() {
    double factor =
        capacities.stream()
            .filter(capacity -> !capacity.isZero())
            .limit(1)
            .flatMap(capacity -> capacity.separate().stream())
            .mapToDouble(product -> Math.abs(product.time().atTime(0, 0)))
            .findFirst()
            .orElse(1);
    List<Formula> shapes = new ArrayList<>(capacities);
    shapes.replaceAll(
        capacity ->
            capacity.separate().stream()
                .map(
                    product ->
                        product
                            .space()
                            .times(Formula.constant("", product.time().atTime(0, 0) / factor)))
                .reduce(Algebra::sum)
                .orElse(Formula.ABSENT));
    return new MemoryPart(KernelSum.of(List.of(new WeightedKernel(factor, kernel))), shapes);
  }

  private MemoryPart plus(MemoryPart other) {
    return new MemoryPart(
        KernelSum.of(List.of(new WeightedKernel(1, kernel), new WeightedKernel(1, other.kernel))),
        capacities);
  }
}
