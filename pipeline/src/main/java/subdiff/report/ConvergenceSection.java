package subdiff.report;

import java.util.ArrayList;
import java.util.List;
import subdiff.analysis.Direction;
import subdiff.analysis.RunLabel;
import subdiff.analysis.Study;
import subdiff.artifact.RunsFile;
import subdiff.casefile.Case;
import subdiff.core.Numerals;
import subdiff.report.plot.Colours;
import subdiff.report.plot.Figure;
import subdiff.table.ConvergenceTables;
import subdiff.table.CurveErrorTable;
import subdiff.table.SolutionTable;
import subdiff.table.Table;

/** The errors as plots and tables, with the analysis's diagnoses. */
final class ConvergenceSection {
  private static final int MOST_PLOTS = 12;

  private final Page page;
  private final Gallery gallery;
  private final Results results;

  ConvergenceSection(Page page, Gallery gallery, Results results) {
    this.page = page;
    this.gallery = gallery;
    this.results = results;
  }

  void write() {
    if (results.convergence().isEmpty()) {
      return;
    }
    page.section("convergence", "Convergence");
    page.warnings(results.diagnoses());
    List<Study> studies = Study.split(results.convergence());
    gallery.openRow();
    int leftOut = writePlots(studies);
    Case source = results.source();
    for (Table table :
        ConvergenceTables.of(results.convergence(), source.end(), source.atWorstStep())) {
      page.tile("", table);
    }
    gallery.closeRow();
    if (leftOut > 0) {
      page.note(
          "The page leaves out "
              + Numerals.count(leftOut, "plot")
              + "; convergence.csv has all errors.");
    }
    if (source.output().times().length > 1 || source.atWorstStep()) {
      ErrorHistories.write(page, gallery, results, studies);
    }
  }

  /** What the finest runs estimate of their own errors, and the meshes of their curves'. */
  void writeEstimates() {
    page.section("estimates", "Estimated errors");
    List<RunsFile.Row> finest = Choice.finest(results.runs());
    page.body().open("div", "class", "figures estimates");
    page.tile("", SolutionTable.ofEstimates(finest));
    if (!results.curveErrors().isEmpty()) {
      page.tile("", CurveErrorTable.of(results.curveErrors()));
    }
    page.body().close();
  }

  /** Returns how many it has left out. */
  private int writePlots(List<Study> studies) {
    int leftOut = 0;
    for (Direction direction : Direction.values()) {
      List<Study> curves = new ArrayList<>();
      for (Study study : studies) {
        if (study.direction() == direction && study.rows().size() > 1) {
          curves.add(study);
        }
      }
      List<List<Study>> groups = groups(curves);
      List<Figure> figures = new ArrayList<>();
      for (List<Study> group : Choice.spread(groups, MOST_PLOTS)) {
        figures.add(new ConvergencePlot(group).draw(results.source().atWorstStep()));
      }
      gallery.showAll("convergence-" + direction.word(), figures);
      leftOut += groups.size() - figures.size();
    }
    return leftOut;
  }

  /**
   * Cuts the studies, by scheme, by alpha or else in half, until each in a plot can have a colour.
   */
  private static List<List<Study>> groups(List<Study> studies) {
    if (studies.size() <= Colours.COUNT) {
      return studies.isEmpty() ? List.of() : List.of(studies);
    }
    int cut = studies.size() / 2;
    int bestRank = Integer.MAX_VALUE;
    for (int index = 1; index < studies.size(); index++) {
      RunLabel before = studies.get(index - 1).finest().run();
      RunLabel after = studies.get(index).finest().run();
      int likeness =
          !before.scheme().equals(after.scheme())
              ? 0
              : Double.compare(before.alpha(), after.alpha()) != 0 ? 1 : 2;
      int rank = likeness * studies.size() + Math.abs(index - studies.size() / 2);
      if (rank < bestRank) {
        bestRank = rank;
        cut = index;
      }
    }
    List<List<Study>> groups = new ArrayList<>(groups(studies.subList(0, cut)));
    groups.addAll(groups(studies.subList(cut, studies.size())));
    return groups;
  }
}
