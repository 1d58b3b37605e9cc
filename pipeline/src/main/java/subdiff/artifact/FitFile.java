package subdiff.artifact;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import subdiff.fit.FitResult;
import subdiff.fit.FittedCurve;
import subdiff.fit.FittedParameter;
import subdiff.hdf5.Entry;
import subdiff.hdf5.Hdf5Reader;
import subdiff.hdf5.Hdf5Writer;

/** fit.h5: all that a fit has found. docs/artifacts.md gives the layout. */
public final class FitFile {
  public static final String NAME = "fit.h5";
  public static final String KIND = "fit";

  private static final String QUALITY = "/quality/";

  private FitFile() {}

  public static void write(Path file, Origin origin, FitResult fit) {
    Hdf5Writer content = new Hdf5Writer();
    List<FittedParameter> estimates = fit.estimates();
    if (!estimates.isEmpty()) {
      content
          .strings("names", estimates.stream().map(FittedParameter::name).toList())
          .doubles("values", estimates.stream().mapToDouble(FittedParameter::value).toArray())
          .doubles(
              "standard_errors",
              estimates.stream().mapToDouble(FittedParameter::standardError).toArray())
          .doubles("lower", estimates.stream().mapToDouble(FittedParameter::lower).toArray())
          .doubles("upper", estimates.stream().mapToDouble(FittedParameter::upper).toArray())
          .doubles(
              "covariance",
              Arrays.stream(fit.covariance()).flatMapToDouble(Arrays::stream).toArray(),
              estimates.size())
          .doubles(
              "correlation",
              IntStream.range(0, estimates.size() * estimates.size())
                  .mapToDouble(
                      entry -> fit.correlation(entry / estimates.size(), entry % estimates.size()))
                  .toArray(),
              estimates.size())
          .doubles(
              "path",
              fit.path().stream().flatMapToDouble(Arrays::stream).toArray(),
              2 + estimates.size());
    }
    content.strings("curve_names", fit.curves().stream().map(FittedCurve::name).toList());
    for (int index = 0; index < fit.curves().size(); index++) {
      FittedCurve curve = fit.curves().get(index);
      String group = "curves/" + index;
      content
          .doubles(group + "/t", curve.times())
          .doubles(group + "/measured", curve.measured())
          .doubles(group + "/model", curve.model())
          .doubles(group + "/residuals", curve.residuals());
    }
    fit.quality()
        .forEach(
            (name, value) -> content.doubles(QUALITY.substring(1) + name, new double[] {value}));
    Artifact.putLines(content, "findings", fit.findings());
    Artifact.putLines(content, "warnings", fit.warnings());
    Artifact.write(file, origin, content);
  }

  public static FitResult read(Path file) {
    try (Hdf5Reader reader = Artifact.open(file, KIND)) {
      List<FittedParameter> estimates = new ArrayList<>();
      for (String name : Artifact.lines(reader, "names")) {
        ToDoubleFunction<String> own = dataset -> reader.doubles(dataset)[estimates.size()];
        estimates.add(
            new FittedParameter(
                name,
                own.applyAsDouble("values"),
                own.applyAsDouble("standard_errors"),
                own.applyAsDouble("lower"),
                own.applyAsDouble("upper")));
      }
      List<FittedCurve> curves = new ArrayList<>();
      for (String name : reader.strings("curve_names")) {
        String group = "curves/" + curves.size();
        curves.add(
            new FittedCurve(
                name,
                reader.doubles(group + "/t"),
                reader.doubles(group + "/measured"),
                reader.doubles(group + "/model"),
                reader.doubles(group + "/residuals")));
      }
      SortedMap<String, Double> quality = new TreeMap<>();
      reader.entries().stream()
          .map(Entry::path)
          .filter(path -> path.startsWith(QUALITY))
          .forEach(path -> quality.put(path.substring(QUALITY.length()), reader.doubles(path)[0]));
      return new FitResult(
          estimates,
          rows(reader, "covariance", estimates.size()).toArray(double[][]::new),
          curves,
          rows(reader, "path", 2 + estimates.size()),
          quality,
          Artifact.lines(reader, "findings"),
          Artifact.lines(reader, "warnings"));
    }
  }

  private static List<double[]> rows(Hdf5Reader reader, String dataset, int width) {
    double[] all = reader.has(dataset) ? reader.doubles(dataset) : new double[0];
    return IntStream.iterate(0, first -> first < all.length, first -> first + width)
        .mapToObj(first -> Arrays.copyOfRange(all, first, first + width))
        .toList();
  }
}
