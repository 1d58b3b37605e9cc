import java.nio.file.Path;
import java.util.List;
import subdiff.casefile.Case;
import subdiff.casefile.CaseFile;
import subdiff.casefile.RunSpec;
import subdiff.model.Model;
import subdiff.observable.CurveRequests;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Recorder;

/**
 * Prints the seconds that the estimate in space takes after a run with steps, in a new JVM. Usage:
 * EstimateDriver CASE [KEY=VALUE ...]
 */
public final class EstimateDriver implements Recorder {
  private double[] last = {};

  private EstimateDriver() {}

  public static void main(String[] arguments) {
    List<String> overrides = List.of(arguments).subList(1, arguments.length);
    Case definition = CaseFile.read(Path.of(arguments[0]), overrides);
    RunSpec spec = definition.runs().get(0);
    Model model =
        new Model(
            definition.mesh().load().mesh(), definition.statement().problem(), CurveRequests.NONE);
    EstimateDriver recorder = new EstimateDriver();
    Outcome outcome = model.evaluate(spec.values(), spec.run(), recorder);
    long start = System.nanoTime();
    model.withSpaceError(spec.values(), spec.run(), recorder.last, outcome);
    System.out.println((System.nanoTime() - start) / 1e9);
  }

  @Override
  public void snapshot(int index, double[] field) {
    last = field.clone();
  }

  @Override
  public void restart() {
    last = new double[0];
  }
}
