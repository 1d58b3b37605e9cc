package subdiff.stage.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import subdiff.artifact.Fingerprint;
import subdiff.artifact.FitFile;
import subdiff.artifact.MeshFile;
import subdiff.artifact.Origin;
import subdiff.artifact.SolutionFile;
import subdiff.artifact.SystemFile;
import subdiff.casefile.Case;
import subdiff.casefile.ReferenceSpec;
import subdiff.casefile.RunSpec;
import subdiff.problem.Description;
import subdiff.problem.Problem;
import subdiff.stage.plan.Plan.MeshItem;
import subdiff.stage.plan.Plan.RunItem;
import subdiff.stage.plan.Plan.SystemItem;

/** Works out a case's {@link Plan}, sharing one system between runs that agree in space. */
final class Planner {
  private final Case definition;

  private final Map<Path, String> meshSources = new LinkedHashMap<>();
  private final Map<Integer, MeshItem> meshes = new LinkedHashMap<>();
  private final Map<String, SystemItem> systems = new LinkedHashMap<>();
  private final Map<Map<String, Double>, Bound> problems = new HashMap<>();

  Planner(Case definition) {
    this.definition = definition;
  }

  Plan plan() {
    planMeshes();
    List<RunItem> runs = new ArrayList<>();
    Map<String, RunItem> byName = new HashMap<>();
    for (RunSpec spec : definition.runs()) {
      RunItem run = planRun("solutions/", spec);
      runs.add(run);
      byName.put(spec.name(), run);
    }
    List<RunItem> references = new ArrayList<>();
    Map<String, RunItem> twins = new HashMap<>();
    if (definition.reference() instanceof ReferenceSpec.ExactInTime) {
      for (RunSpec spec : definition.runs()) {
        RunSpec twin = definition.exactInTime(spec);
        if (!byName.containsKey(twin.name())) {
          references.add(planRun("references/", twin));
          byName.put(twin.name(), references.get(references.size() - 1));
        }
        twins.put(spec.name(), byName.get(twin.name()));
      }
    }
    return new Plan(
        meshSources,
        List.copyOf(meshes.values()),
        planFits(),
        List.copyOf(systems.values()),
        runs,
        references,
        twins);
  }

  private void planMeshes() {
    for (Path file : definition.mesh().files()) {
      meshSources.put(file, Fingerprint.of(file));
    }
    Map<String, String> inputs =
        meshSources.isEmpty()
            ? Map.of()
            : Map.of("source", Fingerprint.of(String.join(" ", meshSources.values())));
    String source = String.join("\n", Settings.ofMesh(definition, meshSources));
    for (int refine : definition.sweep().refinements()) {
      String file = meshes.isEmpty() ? MeshFile.NAME : "mesh-refine" + refine + ".h5";
      Origin origin = Origin.of(MeshFile.KIND, source + "\nmesh.refine = " + refine, inputs);
      meshes.put(refine, new MeshItem(file, origin, refine));
    }
  }

  private List<Plan.FitItem> planFits() {
    List<Plan.FitItem> fits = new ArrayList<>();
    for (RunSpec member : definition.fit().members()) {
      MeshItem mesh = Objects.requireNonNull(meshes.get(member.refine()));
      Origin origin =
          Origin.of(
              FitFile.KIND,
              Settings.ofFit(definition, member),
              Map.of(MeshFile.KIND, mesh.origin().fingerprint()));
      fits.add(
          new Plan.FitItem(
              fits.isEmpty() ? FitFile.NAME : "fit-" + definition.fitName(member) + ".h5",
              origin,
              mesh,
              member));
    }
    return fits;
  }

  private RunItem planRun(String folder, RunSpec spec) {

    Bound bound = bind(spec);
    SystemItem system = planSystem(bound, Objects.requireNonNull(meshes.get(spec.refine())));
    String settings = String.join("\n", bound.whole(), Description.of("time", spec.run()));
    Map<String, String> inputs =
        Map.of(
            MeshFile.KIND, system.mesh().origin().fingerprint(),
            SystemFile.KIND, system.origin().fingerprint());
    Origin origin = Origin.of(SolutionFile.KIND, settings, inputs);
    return new RunItem(folder + spec.name() + ".h5", origin, system, spec, bound.problem());
  }

  private Bound bind(RunSpec spec) {
    Map<String, Double> values = spec.values();
    Bound bound = problems.get(values);
    if (bound == null) {
      Problem problem = definition.problem(spec);
      String curves = Description.of("output", definition.output().curves().bind(values));
      bound =
          new Bound(
              problem,
              problem.inSpace().description(),
              Description.of("", problem) + "\n" + curves);
      problems.put(values, bound);
    }
    return bound;
  }

  private SystemItem planSystem(Bound bound, MeshItem mesh) {
    String key = mesh.refine() + " " + bound.inSpace();
    SystemItem system = systems.get(key);
    if (system == null) {
      Map<String, String> inputs = Map.of(MeshFile.KIND, mesh.origin().fingerprint());
      Origin origin = Origin.of(SystemFile.KIND, bound.inSpace(), inputs);
      system = new SystemItem(systemName(bound, mesh), origin, mesh, bound.problem());
      systems.put(key, system);
    }
    return system;
  }

  // A suffix says how the system differs from the first, so it survives when the sweep grows.
  private String systemName(Bound bound, MeshItem mesh) {
    if (systems.isEmpty()) {
      return SystemFile.NAME;
    }
    SystemItem first = systems.values().iterator().next();
    boolean sameProblem = bound.inSpace().equals(first.origin().settings());
    return "system"
        + (mesh.refine() == first.mesh().refine() ? "" : "-refine" + mesh.refine())
        + (sameProblem ? "" : "-" + Fingerprint.of(bound.inSpace()))
        + ".h5";
  }

  /** A problem, with the descriptions of its part in space and of the whole with its curves. */
  private record Bound(Problem problem, String inSpace, String whole) {}
}
