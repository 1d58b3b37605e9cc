package subdiff.fuzz;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short, seeded run of the fuzzer: any input gives a valid result or an InputException. */
class DamagedInputTest {
  @TempDir Path folder;

  @Test
  void everyImporter() throws IOException {
    attempt(Targets.meshes(folder), 10);
  }

  @Test
  void series() throws IOException {
    attempt(Targets.series(folder), 100);
  }

  @Test
  void formulas() throws IOException {
    attempt(FormulaTargets.all(folder), 30);
  }

  private static void attempt(List<Target> targets, int times) {
    Random random = new Random(1);
    for (Target target : targets) {
      for (int time = 0; time < times; time++) {
        long seed = random.nextLong();
        assertDoesNotThrow(() -> target.attempt(seed), target.file() + " with seed " + seed);
      }
    }
  }
}
