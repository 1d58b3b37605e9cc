package subdiff.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import subdiff.assembly.Assembler;
import subdiff.assembly.SpatialSystem;
import subdiff.assembly.TermSampler;
import subdiff.assembly.VaryingTerms;
import subdiff.casefile.Case;
import subdiff.casefile.Parameter;
import subdiff.casefile.Sweep;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.importer.ImportedMesh;
import subdiff.mesh.Mesh;
import subdiff.mesh.Refinement;
import subdiff.norm.Norms;
import subdiff.observable.CurveRequests;
import subdiff.observable.Observables;
import subdiff.problem.Description;
import subdiff.problem.Term;
import subdiff.report.EquationText;
import subdiff.series.CurveRecord;
import subdiff.stage.plan.Plan;

/**
 * What is found by trying all of a case that needs no solve, on its coarsest mesh.
 *
 * @param summary the mesh and the sweep, as they were understood
 */
public record CaseCheck(Facts summary, List<String> warnings) {
  /** Of the run's length; none is round, as the time of a singularity would be. */
  private static final double[] SAMPLED_SHARES = {0.0137, 0.4871, 0.9973};

  /** Throws the first input error, with its place in the case file. */
  public static CaseCheck of(Case definition, Plan plan) {
    try {
      plan.checkRuns();
      ImportedMesh source = definition.loadMesh();
      Mesh mesh = coarsest(source.mesh(), definition.sweep().refinements());
      Set<String> warnings = new LinkedHashSet<>(definition.warnings());
      warnings.addAll(source.warnings());
      warnings.addAll(assembleEachSystem(mesh, plan, definition.output().curves()));
      sampleNonSeparableTerms(mesh, plan, definition.end());
      warnings.addAll(assembleVaryingTerms(mesh, plan, definition.end()));
      evaluateExactSolutions(mesh, definition);
      for (String name : definition.unusedParameters()) {
        warnings.add("parameters." + name + ": no formula uses it");
      }
      return new CaseCheck(summary(definition, source), List.copyOf(warnings));
    } catch (InputException e) {
      throw definition.locate(e);
    }
  }

  private static Mesh coarsest(Mesh source, List<Integer> refinements) {
    Refinement.requireRoom(source, refinements.get(refinements.size() - 1));
    Mesh mesh = source;
    for (int level = 0; level < refinements.get(0); level++) {
      mesh = Refinement.refine(mesh);
    }
    return mesh;
  }

  private static List<String> assembleEachSystem(Mesh mesh, Plan plan, CurveRequests curves) {
    List<String> warnings = new ArrayList<>();
    for (Plan.SystemItem item : plan.systems()) {
      if (item.mesh().refine() == plan.meshes().get(0).refine()) {
        SpatialSystem system = Assembler.assemble(mesh, item.problem());
        warnings.addAll(system.warnings());
        Set<String> seen = new HashSet<>();
        for (Plan.RunItem run : plan.runs()) {
          CurveRequests bound = curves.bind(run.spec().values());
          if (run.system().file().equals(item.file()) && seen.add(Description.of("", bound))) {
            warnings.addAll(Observables.of(mesh, item.problem(), system, bound).warnings());
          }
        }
      }
    }
    return warnings;
  }

  /** Neither assembly nor the solver's own check evaluates what does not separate. */
  private static void sampleNonSeparableTerms(Mesh mesh, Plan plan, double end) {
    Set<String> seen = new HashSet<>();
    for (Plan.RunItem run : plan.runs()) {
      for (Term term : run.problem().terms()) {
        Formula factor = term.product().space();
        while (factor.asConvolution().isPresent()) {
          factor = factor.asConvolution().orElseThrow().signal();
        }
        if (!term.product().isSeparable() && seen.add(factor.key() + factor.canonical())) {
          Formula time = term.product().time().until(end);
          TermSampler sampler = TermSampler.of(mesh, run.problem(), term, factor.until(end));
          double[] values = new double[sampler.width()];
          for (double share : SAMPLED_SHARES) {
            if (time.atTime(0, share * end) != 0) {
              sampler.sample(0, share * end, values);
            }
          }
        }
      }
    }
  }

  private static List<String> assembleVaryingTerms(Mesh mesh, Plan plan, double end) {
    Set<List<String>> seen = new HashSet<>();
    return plan.runs().stream()
        .map(Plan.RunItem::problem)
        .filter(problem -> seen.add(problem.varying().stream().map(Formula::canonical).toList()))
        .flatMap(problem -> new VaryingTerms(mesh, problem, end).warnings().stream())
        .toList();
  }

  private static void evaluateExactSolutions(Mesh mesh, Case definition) {
    Set<String> seen = new HashSet<>();
    double[] zero = new double[mesh.vertexCount()];
    definition.runs().stream()
        .flatMap(run -> definition.exact(run).stream())
        .filter(exact -> seen.add(exact.canonical()))
        .forEach(exact -> Norms.against(mesh, zero, exact, definition.end()));
  }

  private static Facts summary(Case definition, ImportedMesh source) {
    Sweep sweep = definition.sweep();
    Mesh mesh = source.mesh();
    Facts parameters = new Facts();
    for (Parameter parameter : sweep.parameters()) {
      parameters.put(parameter.name(), parameter.values().stream().map(Formula::text).toList());
    }
    String size = mesh.vertexCount() + " vertices, " + mesh.cellCount() + " cells";
    return new Facts()
        .put("title", definition.title())
        .put("mesh", source.format() + ", " + mesh.dimension() + "D, " + size)
        .put("refine", sweep.refinements())
        .put("scheme", String.join(", ", definition.schemes()))
        .put("equation", EquationText.of(definition.statement().problem()).plain())
        .put("coordinates", definition.geometry().coordinates().label())
        .put("periodic", String.join(", ", definition.geometry().periodicNames()))
        .put("alpha", sweep.givenAlphas())
        .put("end", definition.end())
        .put("steps", sweep.steps())
        .put(
            "tolerance",
            definition.runs().stream()
                .filter(run -> run.run().steps() == 0)
                .map(run -> run.run().promisedError())
                .distinct()
                .toList())
        .put("snapshots", definition.output().times().length)
        .put("probes", String.join(", ", definition.output().probes().keySet()))
        .put("curves", String.join(", ", definition.output().curves().columns()))
        .put("runs", definition.runs().size())
        .put("parameters", parameters)
        .put(
            "fit",
            definition.fit().bounds().entrySet().stream()
                .map(
                    entry ->
                        new Facts()
                            .put("name", entry.getKey())
                            .put("lower", entry.getValue().low())
                            .put("upper", entry.getValue().high()))
                .toList())
        .put(
            "measured_curves",
            Stream.concat(
                    definition.series().stream()
                        .map(series -> columns(series.series().name(), series.rows())),
                    definition.fit().curves().stream()
                        .map(fitted -> columns(fitted.curve().name(), fitted.rows())))
                .toList())
        .put(
            "notes",
            Stream.of(source.remarks(), definition.notes(), definition.fit().notes())
                .flatMap(List::stream)
                .toList());
  }

  private static Facts columns(String name, CurveRecord rows) {
    DoubleSummaryStatistics values = Arrays.stream(rows.values()).summaryStatistics();
    return new Facts()
        .put("name", name)
        .put("rows", rows.times().length)
        .put("time", rows.timeColumn())
        .put("from", rows.times()[0])
        .put("to", rows.times()[rows.times().length - 1])
        .put("value", rows.valueColumn())
        .put("least", values.getMin())
        .put("greatest", values.getMax());
  }
}
