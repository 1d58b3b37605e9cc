package subdiff.stage.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import subdiff.artifact.Fingerprint;
import subdiff.casefile.Case;
import subdiff.casefile.MeshSource;
import subdiff.casefile.OutputSpec;
import subdiff.casefile.Parameter;
import subdiff.casefile.RunSpec;
import subdiff.core.Numerals;
import subdiff.fit.FitSubject;
import subdiff.mesh.Geometry;
import subdiff.problem.Description;

/** Parts of a case as lines of text, which ignore comments, spacing and where files lie. */
public final class Settings {
  private static final int LONGEST_LIST = 20;

  private Settings() {}

  public static List<String> ofMesh(Case definition, Map<Path, String> files) {
    List<String> lines = ofSource(definition.mesh(), files);
    Geometry geometry = definition.geometry();
    if (!geometry.equals(Geometry.PLAIN)) {
      lines.add("mesh.coordinates = " + geometry.coordinates().label());
      lines.add("mesh.periodic = " + geometry.periodicNames());
    }
    return lines;
  }

  private static List<String> ofSource(MeshSource source, Map<Path, String> files) {
    if (source instanceof MeshSource.Grid grid) {
      List<String> lines =
          new ArrayList<>(
              List.of(
                  "mesh.shape = " + grid.shape(),
                  "mesh.cells = " + Arrays.toString(grid.cells()),
                  "mesh.min = " + Arrays.toString(grid.min()),
                  "mesh.max = " + Arrays.toString(grid.max())));
      grid.grading().forEach((side, power) -> lines.add("mesh.grading." + side + " = " + power));
      return lines;
    }
    List<String> lines = new ArrayList<>();
    for (Map.Entry<Path, String> file : files.entrySet()) {
      lines.add("mesh file " + file.getKey().getFileName() + " = " + file.getValue());
    }
    return lines;
  }

  public static List<String> ofOutput(OutputSpec output) {
    double[] times = output.times();
    String listed = Arrays.toString(times);
    List<String> lines = new ArrayList<>();
    lines.add("time.end = " + times[times.length - 1]);
    lines.add("output.times = " + (times.length > LONGEST_LIST ? Fingerprint.of(listed) : listed));
    if (output.requested()) {
      List<String> probes = new ArrayList<>();
      for (Map.Entry<String, double[]> probe : output.probes().entrySet()) {
        probes.add(probe.getKey() + " " + Arrays.toString(probe.getValue()));
      }
      lines.add("output.probes = " + probes);
      lines.add("output.probe_times = " + Numerals.checksum(output.probeTimes()));
      lines.add(
          "a mean, integral or flux = " + Fingerprint.of(Description.of("", output.curves())));
    }
    return lines;
  }

  /** All that the fit of a member depends on, but for its mesh. */
  static String ofFit(Case definition, RunSpec member) {
    FitSubject subject = definition.fitSubject(member);
    List<String> lines = new ArrayList<>();
    lines.add(Description.of("", subject.statement()));
    lines.add(Description.of("output", subject.outputs()));
    lines.add(Description.of("time", member.run().reading(new double[0])));
    lines.add("time.scheme = " + (definition.sweep().schemes().isEmpty() ? "any" : "as above"));
    lines.add("time.grading = " + definition.sweep().grading().spelling());
    lines.add("start = " + new TreeMap<>(member.values()));
    for (Parameter parameter : definition.sweep().parameters()) {
      parameter.values().stream()
          .filter(formula -> !formula.parameters().isEmpty() || formula.usesSeries())
          .forEach(
              formula -> lines.add("parameters." + parameter.name() + " = " + formula.spelling()));
    }
    subject.parameters().forEach(parameter -> lines.add(Description.of("fit.vary", parameter)));
    subject.curves().forEach(curve -> lines.add(Description.of("fit.curve", curve)));
    return String.join("\n", lines);
  }

  /** The key of the first line that only one of the two lists has, or that has moved. */
  public static String firstChange(List<String> before, List<String> now) {
    int same = 0;
    while (same < before.size() && same < now.size() && before.get(same).equals(now.get(same))) {
      same++;
    }
    boolean removed =
        same == now.size() || (same < before.size() && before.contains(now.get(same)));
    String line = (removed ? before : now).get(same);
    int equals = line.indexOf(" = ");
    return equals < 0 ? "a setting" : line.substring(0, equals);
  }
}
