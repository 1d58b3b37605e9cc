package subdiff.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import subdiff.analysis.Direction;
import subdiff.analysis.RunLabel;

/** Tells a table's runs apart: a column for each setting that varies, the rest in the caption. */
final class RunColumns {
  static final Cell STEPS = new Cell("N", "$N$");
  static final Cell REFINE = Cell.text("refine");

  private final @Nullable Direction studied;
  private final List<Setting> first;
  private final boolean[] varies;

  /** The level in the studied direction is left to the caller. */
  RunColumns(List<RunLabel> runs, @Nullable Direction studied) {
    this.studied = studied;
    first = settings(runs.get(0), studied);
    varies = new boolean[first.size()];
    // The scheme has its column even alone, so that no table is without labels.
    varies[0] = true;
    for (RunLabel run : runs) {
      List<Setting> settings = settings(run, studied);
      for (int index = 0; index < varies.length; index++) {
        varies[index] |= !settings.get(index).text().equals(first.get(index).text());
      }
    }
  }

  List<Cell> header() {
    List<Cell> cells = new ArrayList<>();
    for (int index = 0; index < varies.length; index++) {
      if (varies[index]) {
        cells.add(first.get(index).name());
      }
    }
    return cells;
  }

  List<Cell> of(RunLabel run) {
    List<Setting> settings = settings(run, studied);
    List<Cell> cells = new ArrayList<>();
    for (int index = 0; index < varies.length; index++) {
      if (varies[index]) {
        cells.add(settings.get(index).value());
      }
    }
    return cells;
  }

  List<Cell> blank() {
    List<Cell> cells = header();
    cells.replaceAll(cell -> Cell.EMPTY);
    return cells;
  }

  /** The settings that all runs share, as in {@code " (alpha = 0.5, N = 80)"}. */
  Cell shared() {
    Cell phrase = Cell.EMPTY;
    for (int index = 0; index < varies.length; index++) {
      Setting setting = first.get(index);
      if (!varies[index] && setting.worthSaying()) {
        phrase = phrase.then(phrase.plain().isEmpty() ? " (" : ", ");
        phrase = phrase.then(setting.name()).then(" = ").then(setting.value());
      }
    }
    return phrase.plain().isEmpty() ? phrase : phrase.then(")");
  }

  private static List<Setting> settings(RunLabel run, @Nullable Direction studied) {
    List<Setting> settings = new ArrayList<>();
    settings.add(new Setting(Cell.text("scheme"), Cell.text(run.scheme()), true));
    if (!Double.isNaN(run.alpha())) {
      settings.add(new Setting(Cell.symbol("alpha"), Cell.number(run.alpha()), true));
    }
    for (Map.Entry<String, Double> entry : run.parameters().entrySet()) {
      settings.add(new Setting(Cell.symbol(entry.getKey()), Cell.number(entry.getValue()), true));
    }
    if (studied != Direction.SPACE) {
      settings.add(new Setting(REFINE, Cell.number(run.refine()), run.refine() > 0));
    }
    if (studied != Direction.TIME) {
      Cell steps = run.steps() > 0 ? Cell.text(Integer.toString(run.steps())) : Cell.EMPTY;
      settings.add(new Setting(STEPS, steps, run.steps() > 0));
    }
    return settings;
  }

  private record Setting(Cell name, Cell value, boolean worthSaying) {
    String text() {
      return value.plain();
    }
  }
}
