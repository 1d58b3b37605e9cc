package subdiff.stage.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import subdiff.artifact.Origin;
import subdiff.casefile.Case;
import subdiff.casefile.RunSpec;
import subdiff.core.InputException;
import subdiff.problem.Problem;

/**
 * The meshes, systems and solutions that a case needs. Their names and fingerprints follow from the
 * case alone, whatever has been computed already.
 *
 * @param meshSources the files that the mesh is imported from, with their fingerprints
 * @param meshes by increasing refinement
 * @param runs those of the sweep, in its order
 * @param references runs that are exact in time and are needed only to measure errors
 * @param exactTwins by a run's name, the run or reference that differs only in being exact in time
 */
public record Plan(
    Map<Path, String> meshSources,
    List<MeshItem> meshes,
    List<FitItem> fits,
    List<SystemItem> systems,
    List<RunItem> runs,
    List<RunItem> references,
    Map<String, RunItem> exactTwins) {

  public static Plan of(Case definition) {
    return new Planner(definition).plan();
  }

  /** What to compare a run with, if the case has {@code against = "exact-in-time"}. */
  public Optional<RunItem> exactTwin(RunItem run) {
    return Optional.ofNullable(exactTwins.get(run.spec().name()));
  }

  /** Throws the input errors of any run that can be found without a mesh. */
  public void checkRuns() {
    for (RunItem run : solutions()) {
      try {
        run.spec().integrator().check(run.problem(), run.spec().run());
      } catch (InputException e) {
        throw blame(run, e);
      }
    }
  }

  /** A reference has its scheme from {@code analysis.against}, so that is the key at fault. */
  public InputException blame(RunItem run, InputException error) {
    boolean isReference = references.stream().anyMatch(other -> other.file().equals(run.file()));
    return isReference && error.key().equals(Optional.of("time.scheme"))
        ? new InputException("analysis.against", String.valueOf(error.getMessage()))
        : error;
  }

  /** The runs, then the references. */
  public List<RunItem> solutions() {
    List<RunItem> all = new ArrayList<>(runs);
    all.addAll(references);
    return all;
  }

  /** A sealed HDF5 file. */
  public sealed interface Item {
    /** Its path in the results folder. */
    String file();

    Origin origin();

    /** The path of the XDMF file beside a mesh or a solution. */
    default String xdmf() {
      return file().substring(0, file().lastIndexOf('.')) + ".xdmf";
    }
  }

  /** The case's mesh, refined {@code refine} times. */
  public record MeshItem(String file, Origin origin, int refine) implements Item {}

  /** The fit of one member of the sweep, which has its start values. */
  public record FitItem(String file, Origin origin, MeshItem mesh, RunSpec member)
      implements Item {}

  /** A system, with the problem of the first run that uses it. */
  public record SystemItem(String file, Origin origin, MeshItem mesh, Problem problem)
      implements Item {}

  /** The solution of one run. */
  public record RunItem(
      String file, Origin origin, SystemItem system, RunSpec spec, Problem problem)
      implements Item {
    /** Where its outputs so far go, if it breaks down. */
    public String stoppedFile() {
      return "solutions/" + spec.name() + ".stopped.h5";
    }

    public MeshItem mesh() {
      return system.mesh();
    }
  }
}
