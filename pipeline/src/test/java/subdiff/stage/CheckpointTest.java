package subdiff.stage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.artifact.MeshFile;
import subdiff.console.Progress;
import subdiff.mesh.Mesh;
import subdiff.model.Model;
import subdiff.stage.job.Job;
import subdiff.stage.job.RunRecorder;
import subdiff.stage.plan.Plan.RunItem;
import subdiff.stepping.run.Checkpoint;
import subdiff.stepping.run.Recorder;

class CheckpointTest {
  private static final int STEPS = 500;
  private static final int STEPS_BETWEEN_CHECKPOINTS = 30;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"cn2, march", "bdf3, march", "l1, direct"})
  void marchStoppedLateResumesWithTheSameBits(String scheme, String engine) throws IOException {
    Workspace stopped = stoppedAtFourFifths(scheme, engine);
    stopped.attempt("run").expect(0, "resuming after step 390 of 500");
    assertEquals(undisturbed(scheme, engine), stopped.contents());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scheme = 'adaptive'",
        "steps = 500\nscheme = 'cn2'",
        "steps = 500\nscheme = 'l2-1sigma'\ngrading = 2\n[analysis]\nat = 'worst-step'",
        "steps = 200\nscheme = 'l1'\ngrading = 2\nengine = 'direct'"
      })
  void fluxesAndCurvesResumeWithTheSameBits(String timing) throws IOException {
    Workspace whole = withEverything("whole", timing);
    whole.ok("run");
    Workspace stopped = stopAtFourFifths(withEverything("stopped", timing));
    stopped.attempt("run").expect(0, "resuming after step");
    assertEquals(whole.contents(), stopped.contents());
  }

  @ParameterizedTest
  @ValueSource(strings = {".checkpoint", ".fields", ".probes", ".settled"})
  void damagedCheckpointIsIgnored(String suffix) throws IOException {
    Workspace stopped = stoppedAtFourFifths("cn2", "march");
    Path file = stopped.file(".subdiff/work/cn2_alpha0.5_mu-0.5_n500" + suffix);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 3] ^= 1;
    Files.write(file, bytes);
    assertFalse(stopped.ok("run").err().contains("resuming"));
    assertEquals(undisturbed("cn2", "march"), stopped.contents());
  }

  @Test
  void checkpointOfAnotherProblemIsIgnored() throws IOException {
    Workspace stopped = stoppedAtFourFifths("cn2", "march").edit("t^mu", "2 * t^mu");
    assertFalse(stopped.ok("run").err().contains("resuming"));
  }

  private Map<String, String> undisturbed(String scheme, String engine) throws IOException {
    Workspace space = march("whole", scheme, engine);
    space.ok("run");
    return space.contents();
  }

  private Workspace march(String name, String scheme, String engine) throws IOException {
    return Workspace.in(folder.resolve(name))
        .edit("[4, 8]", STEPS + "\nscheme = \"" + scheme + "\"\nengine = \"" + engine + "\"")
        .edit(
            "[output.probes]",
            "[output]\ntimes = [0, 0.3, 0.779, 0.781, 0.79, 0.9]\n[output.probes]");
  }

  private Workspace withEverything(String name, String timing) throws IOException {
    return Workspace.in(folder.resolve(name))
        .edit("t^mu * x", "t^mu * x + sin(x * t)")
        .edit("steps = [4, 8]", timing)
        .edit(
            "[output.probes]",
            """
            [boundary.right]
            transfer = "2 + sin(9 * t)"
            [output]
            probe_times = { from = 0.2, count = 700 }
            fluxes = { wall = "left", film = "right" }
            [output.probes]\
            """);
  }

  private Workspace stoppedAtFourFifths(String scheme, String engine) throws IOException {
    return stopAtFourFifths(march("stopped", scheme, engine));
  }

  private Workspace stopAtFourFifths(Workspace space) throws IOException {
    space.ok("mesh");
    space.ok("assemble");
    Job job = space.job();
    RunItem run = job.plan().runs().get(0);
    Mesh mesh = MeshFile.read(space.file("mesh.h5"));

    Model model =
        new Model(mesh, job.definition().statement().problem(), job.definition().output().curves());
    try (RunRecorder recorder =
        new RunRecorder(job, run, model, new Progress(job.console(), "", 1))) {
      assertThrows(
          CancellationException.class,
          () ->
              model.evaluate(
                  run.spec().values(),
                  run.spec().run(),
                  new Stopper(
                      recorder, run.spec().run().steps() == 0 ? 3 : STEPS_BETWEEN_CHECKPOINTS)));
    }
    return space;
  }

  /** Asks for checkpoints by steps and not by the clock, and stops the run at 80%. */
  private static final class Stopper implements Recorder {
    private final Recorder inner;
    private final int interval;
    private long step;

    Stopper(Recorder inner, int interval) {
      this.interval = interval;
      this.inner = inner;
    }

    @Override
    public void snapshot(int index, double[] field) {
      inner.snapshot(index, field);
    }

    @Override
    public void observed(double time, double[] readings) {
      inner.observed(time, readings);
    }

    @Override
    public void restart() {
      inner.restart();
    }

    @Override
    public void stepField(double[] field) {
      inner.stepField(field);
    }

    @Override
    public void settled(boolean settled) {
      inner.settled(settled);
    }

    @Override
    public void progress(double share) {
      step++;
      if (share >= 0.8) {
        throw new CancellationException();
      }
    }

    @Override
    public boolean wantsCheckpoint() {
      return step % interval == 0;
    }

    @Override
    public void save(Checkpoint checkpoint) {
      inner.save(checkpoint);
    }
  }
}
