package subdiff.report;

import java.util.ArrayList;
import java.util.List;
import subdiff.analysis.Direction;
import subdiff.analysis.Study;
import subdiff.report.plot.Colours;
import subdiff.report.plot.Figure;
import subdiff.table.Cell;
import subdiff.table.ConvergenceTables;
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
    for (Direction direction : Direction.values()) {
      writePlots(direction, groups(studies, direction));
    }
    for (Table table : ConvergenceTables.of(results.convergence(), results.source().end())) {
      writeTable(table);
    }
    if (results.source().output().times().length > 1) {
      ErrorHistories.write(page, gallery, results, studies);
    }
  }

  private void writePlots(Direction direction, List<List<Study>> groups) {
    List<Figure> figures = new ArrayList<>();
    for (List<Study> group : Choice.spread(groups, MOST_PLOTS)) {
      figures.add(new ConvergencePlot(group).draw());
    }
    gallery.openRow();
    gallery.showAll("convergence-" + direction.word(), figures);
    gallery.closeRow();
    if (figures.size() < groups.size()) {
      page.note(
          "These are "
              + MOST_PLOTS
              + " of "
              + groups.size()
              + " plots; convergence.csv has all errors.");
    }
  }

  /** The studies that share a plot: all if each can have a colour, or else some of one scheme. */
  private static List<List<Study>> groups(List<Study> all, Direction direction) {
    List<Study> studies = new ArrayList<>();
    for (Study study : all) {
      if (study.direction() == direction && study.rows().size() > 1) {
        studies.add(study);
      }
    }
    List<List<Study>> groups = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= studies.size(); end++) {
      if (end == studies.size()
          || (studies.size() > Colours.COUNT
              && !scheme(studies.get(end)).equals(scheme(studies.get(start))))) {
        addEvenShares(groups, studies.subList(start, end));
        start = end;
      }
    }
    return groups;
  }

  private static void addEvenShares(List<List<Study>> groups, List<Study> studies) {
    int count = (studies.size() + Colours.COUNT - 1) / Colours.COUNT;
    for (int share = 0; share < count; share++) {
      groups.add(
          studies.subList(share * studies.size() / count, (share + 1) * studies.size() / count));
    }
  }

  private static String scheme(Study study) {
    return study.finest().run().scheme();
  }

  private void writeTable(Table table) {
    List<List<String>> rows = new ArrayList<>();
    for (List<Cell> row : table.rows()) {
      rows.add(plain(row));
    }
    page.body().leaf("p", Page.shortened(table.caption().plain()), "class", "caption");
    page.table("numbers", table.labelColumns(), plain(table.header()), rows);
  }

  private static List<String> plain(List<Cell> cells) {
    List<String> texts = new ArrayList<>();
    for (Cell cell : cells) {
      texts.add(cell.plain());
    }
    return texts;
  }
}
