package subdiff.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import subdiff.analysis.Reference;
import subdiff.analysis.RunLabel;
import subdiff.analysis.Solutions;
import subdiff.artifact.CurveRows;
import subdiff.artifact.MeshFile;
import subdiff.artifact.SolutionFile;
import subdiff.artifact.SystemFile;
import subdiff.casefile.Parameter;
import subdiff.casefile.ReferenceSpec.ExactInTime;
import subdiff.casefile.ReferenceSpec.Known;
import subdiff.casefile.RunSpec;
import subdiff.formula.Formula;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.stage.job.Job;
import subdiff.stage.plan.Plan.MeshItem;
import subdiff.stage.plan.Plan.RunItem;
import subdiff.stepping.run.Run;

/** A case's results folder, as the analysis sees it. */
final class StoredSolutions implements Solutions {
  private final Job job;
  private final boolean atWorstStep;
  private final Map<String, RunItem> items = new LinkedHashMap<>();

  StoredSolutions(Job job) {
    this.job = job;
    atWorstStep = job.definition().atWorstStep();
    for (RunItem item : job.plan().runs()) {
      items.put(item.spec().name(), item);
    }
  }

  Reference reference() {
    if (job.definition().reference() instanceof Known) {
      return Reference.FORMULA;
    }
    return job.definition().reference() instanceof ExactInTime
        ? Reference.EXACT_IN_TIME
        : Reference.PREVIOUS;
  }

  List<String> parameterColumns() {
    return job.definition().sweep().parameters().stream().map(Parameter::column).toList();
  }

  /** The sweep, with each parameter under the name of its column. */
  List<RunLabel> runs() {
    List<RunLabel> runs = new ArrayList<>();
    for (RunItem item : items.values()) {
      RunSpec spec = item.spec();
      Map<String, Double> parameters = job.definition().sweep().byColumn(spec);
      Run run = spec.run();
      runs.add(
          new RunLabel(
              spec.name(), run.scheme(), spec.alpha(), parameters, spec.refine(), run.steps()));
    }
    return runs;
  }

  @Override
  public double end() {
    return job.definition().end();
  }

  @Override
  public boolean atWorstStep() {
    return atWorstStep;
  }

  @Override
  public Run timing(RunLabel run) {
    return item(run).spec().run();
  }

  @Override
  public double[] compared(RunLabel label) {
    Run run = timing(label);
    return run.stepTimes().length > 0
        ? run.stepTimes()
        : Arrays.copyOfRange(run.times(), firstSnapshot(run), run.times().length);
  }

  @Override
  public List<String> curves() {
    return job.definition().output().curves().columns();
  }

  @Override
  public Readings openCurves(RunLabel run) {
    SolutionFile file = SolutionFile.open(job.path(item(run).file()));
    CurveRows rows = file.curveRows();
    return new Readings() {
      @Override
      public double @Nullable [] next() {
        double[] row = rows.next();
        while (row != null && !rows.isSettled()) {
          row = rows.next();
        }
        return row;
      }

      @Override
      public void close() {
        file.close();
      }
    };
  }

  @Override
  public Mesh mesh(int refine) {
    int index = job.definition().sweep().refinements().indexOf(refine);
    MeshItem mesh = job.plan().meshes().get(index);
    return MeshFile.read(job.path(mesh.file()));
  }

  @Override
  public Problem problem(RunLabel run) {
    return item(run).problem();
  }

  @Override
  public int[] dirichletVertices(RunLabel run) {
    return SystemFile.dirichletVertices(job.path(item(run).system().file()));
  }

  @Override
  public Snapshots open(RunLabel run) {
    return snapshots(item(run));
  }

  @Override
  public Snapshots openExactInTime(RunLabel run) {
    return snapshots(job.plan().exactTwin(item(run)).orElseThrow());
  }

  @Override
  public Formula exact(RunLabel run) {
    return job.definition().exact(item(run).spec()).orElseThrow();
  }

  private RunItem item(RunLabel run) {
    return Objects.requireNonNull(items.get(run.name()));
  }

  private int firstSnapshot(Run run) {
    return atWorstStep && run.times()[0] == 0 ? 1 : 0;
  }

  private Snapshots snapshots(RunItem item) {
    Run run = item.spec().run();
    SolutionFile file = SolutionFile.open(job.path(item.file()));
    return new Snapshots() {
      @Override
      public double[] field(int index) {
        return run.stepTimes().length > 0
            ? file.stepField(index)
            : file.field(firstSnapshot(run) + index);
      }

      @Override
      public void close() {
        file.close();
      }
    };
  }
}
