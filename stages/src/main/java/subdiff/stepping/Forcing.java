package subdiff.stepping;

import java.util.ArrayList;
import java.util.List;
import subdiff.linalg.Rows;
import subdiff.stepping.Drives.Drive;

/**
 * The data of one run, step by step.
 *
 * @param loads on the right-hand side, with the stencil applied
 * @param walls the prescribed values as the scheme sees them: averaged like any other data, since a
 *     wall that is switched on at t = 0 would otherwise cost an order
 */
record Forcing(List<Sequenced> loads, List<Sequenced> walls, List<EntangledStream> streams) {

  static Forcing of(
      Operators operators, InitialValue initial, Drives drives, Discretization discretization) {
    List<Sequenced> loads = new ArrayList<>();
    for (Drive load : drives.loads()) {
      loads.add(new Sequenced(load.key(), load.vector(), discretization.ofLoad(load.factor())));
    }
    if (!initial.loadIsZero()) {
      loads.add(new Sequenced("initial", initial.load(), discretization.ofInitialValue()));
    }
    if (discretization.corrections().length > 0) {
      addCorrection(loads, operators, initial, drives, discretization);
    }
    List<Sequenced> walls = new ArrayList<>();
    for (Drive wall : drives.walls()) {
      walls.add(new Sequenced(wall.key(), wall.vector(), discretization.sampled(wall.factor())));
    }
    List<EntangledStream> streams = new ArrayList<>();
    for (EntangledTerm term : drives.entangled()) {
      streams.add(new EntangledStream(term, discretization));
    }
    return new Forcing(loads, walls, streams);
  }

  /** Gathers one step's loads and prescribed values. Every step is asked for, in order. */
  void collect(int step, Combination loadSum, Combination wallSum) {
    loadSum.clear();
    wallSum.clear();
    for (Sequenced load : loads) {
      loadSum.add(load.sequence()[step], load.vector());
    }
    for (Sequenced wall : walls) {
      wallSum.add(wall.sequence()[step], wall.vector());
    }
    for (EntangledStream stream : streams) {
      stream.collect(step, stream.isWall() ? wallSum : loadSum);
    }
  }

  // The term -K u0 of the corrected schemes' first steps.
  private static void addCorrection(
      List<Sequenced> loads,
      Operators operators,
      InitialValue initial,
      Drives drives,
      Discretization discretization) {
    StringBuilder key = new StringBuilder("correction");
    for (Drive wall : drives.walls()) {
      double start =
          discretization.requireFinite(wall.factor().start(), wall.factor().formula(), 0);
      key.append(' ').append(wall.key()).append('=').append(start);
    }
    for (EntangledTerm term : drives.entangled()) {
      discretization.requireFinite(Rows.maxAbs(term.before(0)), term.formula(), 0);
    }
    double[] prescribed = new double[operators.size()];
    drives.addWalls(0, prescribed);
    if (!initial.loadIsZero() || Rows.maxAbs(prescribed) > 0) {
      double[] load = operators.system().stiffness().times(initial.fieldWith(prescribed));
      Rows.scale(load, -1);
      operators.closed().extractMeans(load);
      loads.add(new Sequenced(key.toString(), load, discretization.ofCorrection()));
    }
  }

  /**
   * A vector, and its multiple at each step.
   *
   * @param key the same for the same vector, in all runs of a system
   */
  record Sequenced(String key, double[] vector, double[] sequence) {}
}
