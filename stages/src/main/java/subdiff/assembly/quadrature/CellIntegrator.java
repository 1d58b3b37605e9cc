package subdiff.assembly.quadrature;

import java.util.ArrayList;
import java.util.List;
import subdiff.formula.Range;

/**
 * Integrates over a hard cell. It is clipped at planes, and split until each curved surface passes
 * through a piece simply and each singular point is a corner. Smooth pieces then go to the {@link
 * Ladder}, and the others to {@link Rays}.
 */
final class CellIntegrator {
  /** What looking at a piece costs, in evaluations. */
  private static final int VISIT = 30;

  /** Rays are slow where curved surfaces meet, so such pieces are first made this much smaller. */
  private static final int CROSSING_DEPTH = 5;

  private final Effort effort;
  private final Integrand integrand;
  private final Ladder ladder;
  private final Tally total;

  /** The most splits, clipping aside, that may lead to a piece. */
  private final int deepest;

  private CellIntegrator(Effort effort, Ladder ladder) {
    this.effort = effort;
    this.integrand = effort.job().integrand();
    this.ladder = ladder;
    this.total = Tally.empty(effort.job().moments());
    double halvings = -Math.log(effort.tolerance()) / Math.log(2);
    this.deepest = ((int) halvings) * (effort.job().moments().corners() - 1);
  }

  /** The means over a cell, as well as the effort allows. */
  static Tally integrate(Effort effort, Ladder ladder, Piece cell) {
    CellIntegrator integrator = new CellIntegrator(effort, ladder);
    integrator.visit(cell, integrator.integrand.levelsIn(cell.box()), 0);
    return integrator.total;
  }

  private void visit(Piece piece, List<Level> candidates, int depth) {
    effort.spend(VISIT);
    Box box = piece.box();
    Range range = integrand.range(box.inside());
    if (range.isPoint() && range.low() == 0) {
      return;
    }
    List<Level> levels = new ArrayList<>();
    for (Level level : candidates) {
      if (level.singular() || integrand.mayChangeSign(level, box)) {
        levels.add(level);
      }
    }
    Survey survey = new Survey(effort, piece, levels);
    List<Piece> parts = survey.clip();
    if (!parts.isEmpty() && !effort.isSpent()) {
      visitAll(parts, levels, depth);
      return;
    }
    parts = parts.isEmpty() ? survey.untangle() : parts;
    if (parts.isEmpty() && survey.crossings() > 1 && depth < CROSSING_DEPTH) {
      parts = piece.halves();
    }
    if (parts.isEmpty()) {
      integrateSimple(piece, survey.cuts());
    } else if (depth < deepest && !effort.isSpent() && box.extent() > 64 * effort.rounding()) {
      visitAll(parts, levels, depth + 1);
    } else {
      giveUp(piece, levels, range);
    }
  }

  // Large values come first, because their size lets the tolerance of the rest be loosened.
  private void visitAll(List<Piece> parts, List<Level> levels, int depth) {
    boolean backwards = bound(parts.get(parts.size() - 1)) > bound(parts.get(0));
    for (int i = 0; i < parts.size(); i++) {
      visit(parts.get(backwards ? parts.size() - 1 - i : i), levels, depth);
    }
  }

  private double bound(Piece piece) {
    Range range = integrand.range(piece.box().inside());
    return Math.max(-range.low(), range.high());
  }

  private void integrateSimple(Piece piece, List<Cut> cuts) {
    if (!isRough(cuts)) {
      long before = ladder.evaluations();
      int rung = ladder.climb(piece, 0, effort.tolerance(), floor(piece));
      effort.spend(ladder.evaluations() - before);
      if (rung != Ladder.UNSETTLED) {
        total.add(piece.share(), ladder.means());
        return;
      }
    }
    total.add(piece.share(), Rays.integrate(effort, piece, cuts, floor(piece)).sums());
  }

  private static boolean isRough(List<Cut> cuts) {
    for (Cut cut : cuts) {
      if (cut.crosses() || cut.zeros() != 0) {
        return true;
      }
    }
    return false;
  }

  private void giveUp(Piece piece, List<Level> levels, Range range) {
    List<Cut> cuts = new ArrayList<>();
    for (Level level : levels) {
      cuts.add(Cut.unknown(level, piece));
    }
    Tally rough = Rays.integrate(effort, piece, cuts, floor(piece));
    double width = range.high() - range.low();
    rough.addError(Double.isFinite(width) ? width : rough.size());
    total.add(piece.share(), rough.sums());
  }

  /** The size of mean to which a piece's tolerance is relative at the least. */
  private double floor(Piece piece) {
    return (effort.job().scale() + total.size()) / Math.sqrt(piece.share());
  }
}
