package subdiff.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import subdiff.casefile.Case;
import subdiff.casefile.MeshSource;
import subdiff.casefile.Parameter;
import subdiff.casefile.ReferenceSpec;
import subdiff.casefile.RunSpec;
import subdiff.casefile.SeriesSource;
import subdiff.casefile.Sweep;
import subdiff.core.Numerals;
import subdiff.formula.Formula;
import subdiff.formula.Series;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Diffusivity;
import subdiff.problem.MassMatrix;
import subdiff.problem.Material;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;
import subdiff.report.plot.Figure;
import subdiff.report.plot.LinePlot;
import subdiff.report.plot.Pen;
import subdiff.report.plot.Scales;
import subdiff.report.plot.Thinner;
import subdiff.stepping.run.Run;

/** The equation and its data, with every default filled in. */
final class ProblemSection {
  private static final int MOST_SERIES = 8;

  private static final String START =
      ",</span> <span><i>u</i>(0) = <i>u</i><sub>0</sub>,</span> <span>0 &lt; <i>t</i> ≤ ";

  private final Case source;

  ProblemSection(Case source) {
    this.source = source;
  }

  /** All that the section shows of the case's text. */
  String wording() {
    List<String> series = new ArrayList<>();
    for (SeriesSource measured : source.series()) {
      Series values = measured.series();
      series.add(
          values.name()
              + " "
              + measured.rows().file().getFileName()
              + " "
              + Arrays.hashCode(values.times())
              + " "
              + Arrays.hashCode(values.values()));
    }
    OutputRows curves = new OutputRows(source);
    return List.of(
            settings(),
            regions(),
            transport(),
            boundaries(),
            points(),
            curves.probes(),
            curves.outputs(),
            series)
        .toString();
  }

  /** The default boundary condition is shown only if it holds somewhere. */
  void write(Page page, Gallery gallery, boolean defaultHolds) {
    page.section("problem", "Problem");
    Problem problem = source.statement().problem();
    page.body()
        .trusted("<p class=\"equation\"><span>" + EquationText.of(problem).html() + START)
        .text(source.report().time().amount(Numerals.exact(source.end())))
        .trusted("</span></p>\n");
    page.note("The time derivative is Caputo's, and n is the outward normal.");
    page.body().open("div", "class", "tables");
    page.table("formulas", 1, List.of("setting", "value"), settings());
    List<String> materials =
        List.of("region", "diffusivity K", "reaction c", "initial u₀", "source f");
    page.table("formulas", 1, materials, regions());
    List<List<String>> boundaries = boundaries();
    if (defaultHolds || boundaries.size() > 1) {
      page.table(
          "formulas",
          1,
          List.of("boundary", "condition"),
          boundaries.subList(0, boundaries.size() - (defaultHolds ? 0 : 1)));
    }
    if (problem.flows()
        || !EquationText.of(problem).plain().startsWith("D^alpha u")
        || problem.regions().stream()
                .map(region -> region.material().storage().get(0).derivative())
                .distinct()
                .count()
            > 1) {
      page.table(
          "formulas", 1, List.of("region", "derivatives in time", "velocity v"), transport());
    }
    if (!problem.points().isEmpty()) {
      page.table(
          "formulas",
          1,
          List.of("point", "position", "initial mass", "source", "injection"),
          points());
    }
    if (!source.output().probes().isEmpty()) {
      page.table("formulas", 1, List.of("probe", "position"), new OutputRows(source).probes());
    }
    List<List<String>> outputs = new OutputRows(source).outputs();
    if (!outputs.isEmpty()) {
      page.table("formulas", 1, List.of("output", "is"), outputs);
    }
    if (!source.series().isEmpty()) {
      writeSeries(page, gallery);
    }
    page.body().close();
  }

  private List<List<String>> settings() {
    Sweep sweep = source.sweep();
    List<List<String>> rows = new ArrayList<>();
    if (!sweep.givenAlphas().isEmpty()) {
      rows.add(List.of("alpha", numbers(sweep.alphas())));
    }
    for (Parameter parameter : sweep.parameters()) {
      rows.add(List.of(parameter.name(), texts(parameter.values())));
    }
    rows.replaceAll(
        row ->
            source.fit().bounds().containsKey(row.get(0))
                ? List.of(row.get(0), "fitted, from " + row.get(1))
                : row);
    rows.add(List.of("scheme", String.join(", ", source.schemes())));
    if (!sweep.steps().isEmpty()) {
      rows.add(List.of("steps", numbers(sweep.steps())));
    }
    rows.addAll(discretization());
    if (!sweep.refinements().equals(List.of(0))) {
      rows.add(List.of("refine", numbers(sweep.refinements())));
    }
    if (source.reference() instanceof ReferenceSpec.Known known) {
      rows.add(List.of("exact solution", known.solution().text()));
    }
    return rows;
  }

  /** The settings of steps and mesh that only some cases have. */
  private List<List<String>> discretization() {
    List<List<String>> rows = new ArrayList<>();
    List<Run> runs = source.runs().stream().map(RunSpec::run).toList();
    List<Double> tolerances =
        runs.stream().map(Run::tolerance).filter(value -> value > 0).distinct().toList();
    if (!tolerances.isEmpty()) {
      rows.add(List.of("tolerance", numbers(tolerances)));
    }
    if (runs.stream().anyMatch(run -> run.grading() > 1)) {
      rows.add(List.of("time grading", source.sweep().grading().text()));
    }
    if (source.mesh() instanceof MeshSource.Grid grid) {
      grid.grading()
          .forEach(
              (side, power) -> rows.add(List.of("mesh grading, " + side, Numerals.exact(power))));
    }
    if (source.geometry().isRadial()) {
      rows.add(
          List.of(
              "coordinates", source.geometry().coordinates().label() + ", with x as the radius"));
    }
    if (!source.geometry().periodic().isEmpty()) {
      rows.add(List.of("periodic in", String.join(", ", source.geometry().periodicNames())));
    }
    if (source.statement().problem().massMatrix() == MassMatrix.LUMPED) {
      rows.add(List.of("mass matrix", "lumped"));
    }
    return rows;
  }

  private List<List<String>> regions() {
    return byRegion(
        (place, material) ->
            List.of(
                place,
                tensor(material.diffusivity()),
                material.reaction().text(),
                material.initial().text(),
                material.source().text()
                    + (material.injection().equals(Formula.ABSENT)
                        ? ""
                        : ", and an injection of mass " + material.injection().text())));
  }

  private List<List<String>> transport() {
    return byRegion(
        (place, material) ->
            List.of(
                place,
                material.storage().stream()
                    .map(EquationText::describe)
                    .collect(Collectors.joining("; ")),
                material.flows() ? "[" + texts(material.velocity()) + "]" : "0"));
  }

  /** A row for each region, with the default one last. */
  private List<List<String>> byRegion(BiFunction<String, Material, List<String>> row) {
    List<Region> regions = source.statement().problem().regions();
    List<List<String>> rows = new ArrayList<>();
    for (int index = 1; index <= regions.size(); index++) {
      Region region = regions.get(index % regions.size());
      String name = source.statement().regionNames().get(index % regions.size());
      rows.add(row.apply(place(name, region.cells(), regions.size()), region.material()));
    }
    return rows;
  }

  private List<List<String>> points() {
    return source.statement().problem().points().stream()
        .map(
            point ->
                List.of(
                    point.key().substring("point.".length()),
                    texts(point.at()),
                    point.initial().text(),
                    point.source().text(),
                    point.injection().text()))
        .toList();
  }

  private List<List<String>> boundaries() {
    List<Boundary> boundaries = source.statement().problem().boundaries();
    List<List<String>> rows = new ArrayList<>();
    for (int index = 1; index <= boundaries.size(); index++) {
      Boundary boundary = boundaries.get(index % boundaries.size());
      String name = source.statement().boundaryNames().get(index % boundaries.size());
      rows.add(
          List.of(
              place(name, boundary.facets(), boundaries.size()), equation(boundary.condition())));
    }
    return rows;
  }

  private void writeSeries(Page page, Gallery gallery) {
    List<Figure> figures = new ArrayList<>();
    for (SeriesSource measured : source.series()) {
      if (figures.size() < MOST_SERIES) {
        Series series = measured.series();
        LinePlot plot =
            new LinePlot(
                String.valueOf(measured.rows().file().getFileName()),
                source.report().time().title(),
                source.report().curve(series.name()).or(series.name(), "").title());
        plot.add("", Thinner.thin(measured.rows().times(), measured.rows().values()), Pen.curve(0));
        figures.add(plot.draw(Scales.LINEAR));
      }
    }
    gallery.openRow();
    gallery.showAll("series", figures);
    gallery.closeRow();
    if (figures.size() < source.series().size()) {
      page.note("Only the first " + MOST_SERIES + " measured series are shown.");
    }
  }

  private static String place(String name, Selection selection, int parts) {
    if (selection instanceof Selection.Where where) {
      return name + ", where " + where.condition().text();
    }
    if (selection instanceof Selection.Rest) {
      return parts == 1 ? "everywhere" : "elsewhere";
    }
    return name;
  }

  private static String equation(BoundaryCondition condition) {
    if (condition instanceof BoundaryCondition.Dirichlet dirichlet) {
      return "u = " + dirichlet.value().text();
    }
    if (condition instanceof BoundaryCondition.Neumann neumann) {
      return neumann.inflow().equals(Formula.ABSENT)
          ? (neumann.total() ? "(K grad u − v u) · n = " : "K grad u · n = ")
              + neumann.flux().text()
          : "inflow of mass = " + neumann.inflow().text();
    }
    BoundaryCondition.Robin robin = (BoundaryCondition.Robin) condition;
    return "K grad u · n = "
        + factor(robin.coefficient())
        + " * ("
        + factor(robin.ambient())
        + " - u)";
  }

  private static String factor(Formula formula) {
    for (char letter : formula.text().toCharArray()) {
      if (!Character.isLetterOrDigit(letter) && letter != '.' && letter != '_') {
        return "(" + formula.text() + ")";
      }
    }
    return formula.text();
  }

  private static String tensor(Diffusivity diffusivity) {
    int size = diffusivity.size();
    if (size == 1) {
      return diffusivity.entries().get(0).text();
    }
    List<String> rows = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      rows.add("[" + texts(diffusivity.entries().subList(row * size, (row + 1) * size)) + "]");
    }
    return "[" + String.join(", ", rows) + "]";
  }

  private static String texts(List<Formula> formulas) {
    return String.join(", ", formulas.stream().map(Formula::text).toList());
  }

  static String numbers(List<? extends Number> values) {
    return String.join(
        ", ", values.stream().map(value -> Numerals.exact(value.doubleValue())).toList());
  }
}
