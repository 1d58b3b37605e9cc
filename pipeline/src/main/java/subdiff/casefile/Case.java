package subdiff.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import subdiff.core.InputException;
import subdiff.fit.FitSubject;
import subdiff.formula.Formula;
import subdiff.importer.ImportedMesh;
import subdiff.mesh.Geometry;
import subdiff.problem.Problem;
import subdiff.stepping.TimeIntegrators;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Run;

/**
 * A case file, checked as far as it can be without its mesh.
 *
 * @param file as the user named it
 * @param title the case's title, or else the file's stem
 * @param runs ordered by scheme, alpha, each parameter, refinement and, fastest, steps
 */
public record Case(
    Path file,
    String title,
    MeshSource mesh,
    Geometry geometry,
    Statement statement,
    List<SeriesSource> series,
    Sweep sweep,
    OutputSpec output,
    ReferenceSpec reference,
    List<RunSpec> runs,
    FitSpec fit,
    ReportSpec report,
    List<String> unusedParameters,
    Origins origins) {

  /** The file's name without its extension. */
  public String stem() {
    return stemOf(file);
  }

  /** Generates or imports the mesh, before refinement. */
  public ImportedMesh loadMesh() {
    ImportedMesh loaded = mesh.load();
    return new ImportedMesh(geometry.on(loaded.mesh()), loaded.format(), loaded.notes());
  }

  /** What was doubtful in reading the case and its series. */
  public List<String> warnings() {
    return origins.warnings();
  }

  /** What was left out or sorted in reading its series. */
  public List<String> notes() {
    return series.stream().flatMap(source -> source.rows().notes().stream()).toList();
  }

  /** What is fitted, in one of the {@linkplain FitSpec#members members} of its sweep. */
  public FitSubject fitSubject(RunSpec member) {
    double[] end = {end()};
    OutputSpec atEnd = new OutputSpec(end, end, output.curves());
    return new FitSubject(
        statement.problem(),
        output.curves(),
        fit.parameters(member),
        fit.solved(),
        fit.curves().stream().map(FitSpec.CurveSource::curve).toList(),
        varied -> sweep.complete(member, varied),
        values -> sweep.timing(member.run(), statement.problem(), values, atEnd));
  }

  /** This case at the values that were found for each member. */
  public Case fitted(List<Map<String, Double>> found) {
    List<RunSpec> fitted = new ArrayList<>();
    for (RunSpec member : fit.members()) {
      Map<String, Double> values = sweep.complete(member, found.get(fitted.size()));
      Map<String, Double> parameters = new LinkedHashMap<>(member.parameters());
      parameters.replaceAll(values::getOrDefault);
      Run run = sweep.timing(member.run(), statement.problem(), values, output);
      fitted.add(
          new RunSpec(
              fitName(member),
              values.getOrDefault("alpha", member.alpha()),
              parameters,
              member.refine(),
              member.run().stepTimes().length > 0
                  ? run.keeping(member.integrator().stepTimes(run))
                  : run));
    }
    return new Case(
        file,
        title,
        mesh,
        geometry,
        statement,
        series,
        sweep,
        output,
        reference,
        List.copyOf(fitted),
        fit.fitted(),
        report,
        unusedParameters,
        origins);
  }

  /** The name of a member, before and after its fit. It holds only what is swept. */
  public String fitName(RunSpec member) {
    if (fit.bounds().isEmpty()) {
      return member.name();
    }
    Map<String, Double> swept = new HashMap<>(member.parameters());
    sweep.parameters().stream()
        .filter(parameter -> parameter.values().size() == 1)
        .map(Parameter::name)
        .forEach(swept::remove);
    return RunNames.spec(
                sweep.alphas().size() > 1 ? member.alpha() : Double.NaN,
                swept,
                member.refine(),
                member.run())
            .name()
        + "_fit";
  }

  public double end() {
    return output.end();
  }

  /** The schemes of its runs, which the case need not name. */
  public List<String> schemes() {
    return runs.stream().map(spec -> spec.run().scheme()).distinct().toList();
  }

  /** Whether errors are the largest over the steps, and not those at the end. */
  public boolean atWorstStep() {
    return runs.stream().anyMatch(spec -> spec.run().stepTimes().length > 0);
  }

  /** The problem with this run's values for alpha and the parameters. */
  public Problem problem(RunSpec spec) {
    return statement.problem().bind(spec.values());
  }

  /** The known solution with this run's values, ready to evaluate, if the case gives one. */
  public Optional<Formula> exact(RunSpec spec) {
    return reference instanceof ReferenceSpec.Known known
        ? Optional.of(known.solution().bind(spec.values()).until(end()))
        : Optional.empty();
  }

  /** The run that differs from this one only in being exact in time. */
  public RunSpec exactInTime(RunSpec spec) {
    Run run =
        new Run(
            TimeIntegrators.EXACT.name(),
            0,
            1,
            0,
            Engine.AUTO,
            output.times(),
            output.listedTimes(),
            spec.run().stepTimes(),
            spec.run().method());
    return RunNames.spec(spec.alpha(), spec.parameters(), spec.refine(), run);
  }

  /** Starts the message with "file:line: key: ". An error without a key is returned as it is. */
  public InputException locate(InputException error) {
    return origins.locate(error);
  }

  /** The stem of a case file that need not be readable. */
  public static String stemOf(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }
}
