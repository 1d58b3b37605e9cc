package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static subdiff.usage.DecayingRod.BOTH;
import static subdiff.usage.DecayingRod.MODE;
import static subdiff.usage.DecayingRod.decay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.artifact.CsvTable;
import subdiff.artifact.RunsFile;
import subdiff.casefile.CaseFile;
import subdiff.console.Console;
import subdiff.fit.FitLog;
import subdiff.fit.FitMeshes;
import subdiff.fit.Fitter;
import subdiff.stage.job.CoarserMeshes;
import subdiff.stage.job.FitJournal;
import subdiff.stage.job.Job;
import subdiff.stage.plan.Plan;

/** The fit among the other stages. */
class FitStageTest {
  @TempDir private Path results;
  private DecayingRod rod;

  @BeforeEach
  void prepare() {
    rod = new DecayingRod(results);
  }

  @Test
  void onlyAChangeOfItsInputRunsItAgain() {
    String keys = rod.usual() + BOTH;
    rod.command("assemble", keys).refuses("subdiff mesh");
    rod.command("mesh", keys).shows();
    rod.command("assemble", keys).refuses("subdiff fit");
    rod.command("run", keys).shows("The fit");
    assertEquals("", rod.command("run", keys).shows("The fit").err());
    rod.command("status", keys + "output.snapshots=3")
        .shows("fit       up to date", "solve     will run");
    for (String change :
        List.of(
            "fit.vary.K=[0.01, 9]",
            "fit.curve.mid.model=2 * mid",
            "parameters.K=2",
            "equation.reaction=1",
            rod.curve("other", time -> 1 - time, 0).replace("curve.other", "curve.mid"))) {
      rod.command("status", keys + change).shows("fit       will run", "solve     will run");
    }
  }

  @Test
  void removingTheFitRemovesItsTables() {
    rod.command("run", rod.usual() + BOTH).shows();
    assertFalse(rod.command("run", MODE).shows().out().contains("The fit"));
    assertFalse(Files.exists(results.resolve("rod/fit.csv")));
    assertEquals(0.6, new Rod(results).runs().get(0).alpha());
    Reply.assertHolds(rod.command("fit", MODE).shows().err(), "nothing to fit");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"equation.alpha=[0.5, 0.7]", "parameters.K=[0.1, 1]", "mesh.refine=[0, 1]"})
  void eachMemberOfASweepIsFitted(String sweep) {
    rod.command("run", rod.usual() + "fit.vary={K=[0.01, 9]}; " + sweep).shows();
    List<RunsFile.Row> runs = new Rod(results).runs();
    List<List<String>> fits = CsvTable.read(results.resolve("rod/fit.csv")).rows();
    assertEquals(2, fits.size());
    for (int member = 0; member < 2; member++) {
      assertEquals(runs.get(member).run(), fits.get(member).get(5));
      assertEquals(
          runs.get(member).parameters().get("K"), CsvTable.number(fits.get(member).get(1)));
    }
  }

  @Test
  void aCurveWithoutVaryIsDrawnOverTheResult() throws IOException {
    rod.command("run", rod.usual()).shows("The model beside the data");
    List<String> last = CsvTable.read(results.resolve("rod/residuals.csv")).rows().get(59);
    assertEquals(decay(0.6, 1, 1), CsvTable.number(last.get(3)), 1e-5);
    Reply.assertHolds(
        Files.readString(results.resolve("rod/report.html")),
        "Measured curves",
        "plots/residuals-1.svg");
  }

  @Test
  void aKilledFitResumesWithTheSameBytes() throws IOException {
    String keys = rod.usual() + BOTH;
    rod.fit(keys);
    Path result = results.resolve("rod/fit.h5");
    byte[] whole = Files.readAllBytes(result);
    Files.delete(result);
    Job job =
        Job.of(
            CaseFile.read(new Rod(results).file(), List.of(keys.split("; "))),
            results,
            new Console(System.out, System.err, false),
            0);
    Plan.FitItem item = job.plan().fits().get(0);
    AtomicInteger solves = new AtomicInteger();
    try (FitJournal journal = new FitJournal(job, item)) {
      FitLog dying =
          new FitLog() {
            @Override
            public void keep(String key, double[] row) {
              if (solves.incrementAndGet() > 30) {
                throw new IllegalStateException("killed");
              }
              journal.keep(key, row);
            }
          };
      FitMeshes meshes =
          CoarserMeshes.of(job.definition(), item.member(), job.definition().loadMesh().mesh());
      assertThrows(
          IllegalStateException.class,
          () -> Fitter.fit(job.definition().fitSubject(item.member()), meshes, dying));
      Files.write(journal.file(), new byte[] {1, 2, 3}, StandardOpenOption.APPEND);
    }
    Reply.assertHolds(rod.command("fit", keys).shows().err(), "resuming after");
    assertArrayEquals(whole, Files.readAllBytes(result));
  }
}
