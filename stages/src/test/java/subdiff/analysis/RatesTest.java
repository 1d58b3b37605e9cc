package subdiff.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalDouble;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RatesTest {
  @Property(seed = "2", tries = 200)
  void recoversTheOrderOfAPowerLaw(
      @ForAll @DoubleRange(min = -2, max = 7) double order,
      @ForAll @IntRange(min = 1, max = 500) int coarse,
      @ForAll @IntRange(min = 1, max = 500) int firstGap,
      @ForAll @IntRange(min = 1, max = 500) int secondGap) {
    Assume.that(order != 0);
    int middle = coarse + firstGap;
    int fine = middle + secondGap;
    double[] errors = {Math.pow(coarse, -order), Math.pow(middle, -order), Math.pow(fine, -order)};
    assertEquals(order, Rates.fromErrors(coarse, fine, errors[0], errors[2]).orElseThrow(), 1e-9);
    double first = Math.abs(errors[0] - errors[1]);
    double second = Math.abs(errors[1] - errors[2]);
    assertEquals(
        order, Rates.fromDifferences(coarse, middle, fine, first, second).orElseThrow(), 1e-6);
  }

  @Test
  void anErrorOfZeroGivesNoOrder() {
    assertEquals(OptionalDouble.empty(), Rates.fromErrors(10, 20, 1e-3, 0));
    assertEquals(OptionalDouble.empty(), Rates.fromErrors(10, 20, 0, 0));
    assertEquals(OptionalDouble.empty(), Rates.fromDifferences(10, 20, 30, 0, 1e-3));
  }
}
