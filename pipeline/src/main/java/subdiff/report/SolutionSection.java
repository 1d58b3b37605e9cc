package subdiff.report;

import java.util.ArrayList;
import java.util.List;
import subdiff.artifact.RunsFile.Row;
import subdiff.artifact.SolutionFile;
import subdiff.core.Numerals;
import subdiff.markup.Markup;
import subdiff.report.Animation.Still;
import subdiff.report.picture.LineView;
import subdiff.report.picture.MeshView;
import subdiff.report.plot.Figure;

/**
 * The field, as a tile among the curves: a menu of runs, and for each a slider over its snapshots.
 */
final class SolutionSection {
  private static final int MOST_RUNS = 12;
  private static final int MOST_RUNS_OF_A_STUDY = 4;
  private static final int MOST_SNAPSHOTS_OF_A_RUN = 51;
  private static final int MOST_SNAPSHOTS = 132;
  private static final int MOST_BYTES = 4_400_000;

  private final Page page;
  private final Gallery gallery;
  private final Results results;
  private final MeshView view;

  SolutionSection(Page page, Gallery gallery, Results results, MeshView view) {
    this.page = page;
    this.gallery = gallery;
    this.results = results;
    this.view = view;
  }

  /** How many curves stand before the field. A solid's pictures take a whole row. */
  int curvesBefore() {
    return view.isSolid() ? 3 : 1;
  }

  /** Returns how many runs it shows. */
  int write() {
    List<Row> finest = Choice.finest(results.runs());
    boolean isStudy = finest.size() < results.runs().size();
    List<Row> runs = Choice.spread(finest, isStudy ? MOST_RUNS_OF_A_STUDY : MOST_RUNS);
    List<Animation> animations = animations(runs);
    runs = runs.subList(0, animations.size());
    int width = 0;
    for (Figure figure : animations.get(0).stills().get(0).figures()) {
      width += figure.width();
    }
    width *= 1 + animations.get(0).overview().size();
    page.body()
        .open(
            "div",
            "id",
            "solution",
            "class",
            view.isSolid() ? "solid" : "",
            "style",
            "--width:" + width + "px");
    writeMenu(runs, animations);
    for (int index = 0; index < runs.size(); index++) {
      openPane("run", index == 0);
      writeAnimation(runs.get(index), animations.get(index));
      page.body().close().newline();
    }
    Choice.explain(page, results.runs(), runs.size());
    page.body().close().newline();
    return runs.size();
  }

  private List<Animation> animations(List<Row> runs) {
    int snapshots = Math.min(MOST_SNAPSHOTS_OF_A_RUN, MOST_SNAPSHOTS / runs.size());
    List<Animation> animations = new ArrayList<>();
    // A solid has its cutaway beside the three slices.
    int budget = view.isSolid() ? MOST_BYTES / 3 * 4 : MOST_BYTES;
    for (int bytes = budget; animations.size() < runs.size() && bytes > 0; ) {
      try (SolutionFile solution = results.open(runs.get(animations.size()))) {
        Animation animation =
            new Animation(
                view,
                results.source().report(),
                solution,
                snapshots,
                bytes / (runs.size() - animations.size()));
        animations.add(animation);
        bytes -= animation.bytes();
      }
    }
    return animations;
  }

  private void writeMenu(List<Row> runs, List<Animation> animations) {
    RunTitles titles = RunTitles.of(runs);
    Markup body = page.body().open("p", "class", "controls");
    if (runs.size() > 1) {
      body.leaf("label", "Run", "for", "run").open("select", "id", "run", "autocomplete", "off");
      for (int index = 0; index < runs.size(); index++) {
        body.leaf("option", titles.own(index));
      }
      body.close();
    }
    if (!(view instanceof LineView)) {
      body.leaf("button", "contours", "id", "contours", "aria-pressed", true);
    }
    if (animations.stream().anyMatch(each -> !each.stills().get(0).logarithmic().isEmpty())) {
      body.leaf("button", "log scale", "id", "log-scale", "aria-pressed", false);
    }
    body.leaf("span", titles.shared(), "class", "note").close().newline();
  }

  private void writeAnimation(Row run, Animation animation) {
    List<Still> stills = animation.stills();
    int last = stills.size() - 1;
    int opening = animation.opening();
    Markup body = page.body().open("label", "class", "controls");
    body.empty(
        "input",
        "type",
        "range",
        "min",
        0,
        "max",
        last,
        "value",
        opening,
        "autocomplete",
        "off",
        "aria-label",
        "Snapshot");
    body.leaf("output", stills.get(opening).caption()).close().newline();
    body.open("div", "class", "pictures");
    for (int index = 0; index <= last; index++) {
      Still still = stills.get(index);
      openPane("snapshot", index == opening, "data-caption", still.caption());
      String name = "u-" + run.run() + "-" + still.index();
      openPane("linear", true);
      gallery.showAll(name, still.figures());
      body.close();
      if (!still.logarithmic().isEmpty()) {
        openPane("logarithmic", false);
        gallery.showAll(name + "-log", still.logarithmic());
        body.close();
      }
      body.close();
    }
    gallery.showAll("u-" + run.run(), animation.overview());
    body.close().newline();
    page.note(remarks(animation));
  }

  private String remarks(Animation animation) {
    int total = results.source().output().times().length;
    if (total == 1) {
      return "Only the end was kept. List times under [output] to see more snapshots.";
    }
    int shown = animation.stills().size();
    long logarithmic =
        animation.stills().stream().filter(still -> !still.logarithmic().isEmpty()).count();
    return (animation.hasOneScale()
            ? "All snapshots have the same scale."
            : "Each snapshot has its own scale, since their ranges differ widely.")
        + (logarithmic == 0 || (logarithmic == shown && animation.hasOneScale())
            ? ""
            : " The log scale is the same for "
                + (logarithmic == shown ? "all." : "the " + logarithmic + " that have it."))
        + (shown == total
            ? ""
            : " The slider has "
                + shown
                + " of the "
                + Numerals.count(total)
                + "; the XDMF file has all.");
  }

  private void openPane(String style, boolean visible, Object... attributes) {
    List<Object> all = new ArrayList<>(List.of("class", style));
    all.addAll(List.of(attributes));
    if (!visible) {
      all.addAll(List.of("hidden", ""));
    }
    page.body().open("div", all.toArray());
  }
}
