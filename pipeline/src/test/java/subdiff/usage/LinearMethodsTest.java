package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.core.Parallel;
import subdiff.linalg.VectorKernels;

/** Multigrid against the direct solver, on meshes large enough to have coarser levels. */
class LinearMethodsTest {
  private static final String BOX =
      "mesh.shape=box; mesh.cells=14; equation.source=t^-0.5 * (x < 0.5);"
          + " equation.initial=y; output.probe_times=[1]; ";

  @TempDir private Path results;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.scheme=exact; output.fluxes.out=left",
        "time.steps=12",
        "time.steps=6; time.engine=march; time.scheme=bdf3",
        "time.steps=6; time.engine=direct; time.scheme=l2-1sigma; time.grading=2",
        "time.scheme=adaptive; time.tolerance=0.01; mesh.shape=rectangle; mesh.cells=42",
        "time.steps=4; equation.velocity=[9, \"5 * x\", 0]; output.fluxes.out=right",
        "time.steps=4; equation.source=1 - u^3",
        "time.steps=4; boundary.left.transfer=1 + t",
        "time.steps=4; equation.reaction=-20",
        "time.steps=4; mesh.periodic=[\"x\"]",
        "time.steps=4; region.core={where=\"abs(x - 0.5) + abs(y - 0.5) < 0.3\","
            + " diffusivity=1e8}; boundary.default.flux=0",
        "time.steps=4; mesh.max=[1e-6, 1e-6, 1e-9]; equation.diffusivity=1e-13;"
            + " boundary.default.flux=0; equation.initial=x"
      })
  void theTwoAgree(String keys) {
    double[] direct = Computed.of(results, BOX + keys + "; time.solver=direct").last();
    double[] iterated = Computed.of(results, BOX + keys + "; time.solver=multigrid").last();
    assertArrayEquals(direct, iterated, 1e-8 * VectorKernels.maxAbs(direct));
    assertFalse(Arrays.equals(direct, iterated), "the direct solver has taken over");
  }

  @Test
  void theBitsDoNotDependOnTheThreads() {
    String keys =
        BOX
            + "mesh.cells=28; equation.initial=0; time.steps=2; time.engine=march;"
            + " time.solver=multigrid";
    double[] several = Computed.of(results, keys).last();
    int threads = Parallel.threads();
    try {
      Parallel.setThreads(threads == 1 ? 3 : 1);
      assertArrayEquals(several, Computed.of(results, keys).last());
    } finally {
      Parallel.setThreads(threads);
    }
  }

  @Test
  void aFlowThatDefeatsTheIterationIsLeftToTheFactor() {
    String keys =
        BOX
            + "time.steps=2; time.end=1e6; output.probe_times=[1e6];"
            + " equation.diffusivity=1e-6; equation.velocity=[\"y - 0.5\", \"0.5 - x\", 0];"
            + " time.solver=";
    assertArrayEquals(
        Computed.of(results, keys + "direct").last(),
        Computed.of(results, keys + "multigrid").last());
  }
}
