package subdiff.stepping.modal;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import subdiff.core.Memory;
import subdiff.linalg.NotPositiveDefiniteException;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.output.RunOutput;
import subdiff.stepping.output.Timeline;
import subdiff.stepping.output.Timeline.Blend;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.Operators;

/**
 * The modal engine, on one {@link TimeWindow} of a run. Each load is solved on its own Lanczos
 * basis, which grows until the outputs that were asked for stop changing.
 */
final class ModalEngine {
  static final int LARGEST_BASIS = 640;

  private static final int[] SIZES = {
    6, 9, 12, 16, 20, 25, 32, 40, 50, 64, 80, 100, 128, 160, 200, 256, 320, 400, 512, LARGEST_BASIS
  };

  /** The change between two sizes at which the larger is taken. Its own error is far smaller. */
  private static final double TOLERANCE = 3e-12;

  /** The same as a share of a run's tolerance, which leaves room for the derivatives in a flux. */
  private static final double SHARE_OF_TOLERANCE = 1e-4;

  /** A shift that has not converged at this size gives way to the next, if there is one. */
  private static final int TRIAL_BASIS = 80;

  /** A long run finds the size that its first steps need on those steps alone. */
  private static final int OPENING_STEPS = 2048;

  private final Operators operators;
  private final LanczosBases bases;

  private final SparseMatrix rows;
  private final List<Blend> watched;
  private final TimeWindow window;
  private final double aim;
  private final double rounding;

  /** For each blend that is watched, the last changes of the loads that are done, added up. */
  private final double[] errors;

  /** For each blend that is watched, the largest norm of the loads that are done. */
  private final double[] largestNorms;

  private int vectorsInUse;
  private double lastShift;

  /** An engine that keeps its bases in {@code bases}, for other runs to use. */
  ModalEngine(DiscreteSystem system, LanczosBases bases, RunOutput output, TimeWindow window) {
    this.operators = system.operators();
    this.bases = bases;

    this.window = window;
    this.rows = output.observables().rows();
    Timeline timeline = output.timeline();
    int[] due = window.snapshots(timeline);
    this.watched = new ArrayList<>(timeline.snapshots().subList(due[0], due[1]));
    if (rows.rowCount() > 0) {
      for (int point : checkedPoints(timeline, system.sources().breakpoints())) {
        watched.add(Blend.at(point));
      }
    }
    this.largestNorms = new double[watched.size()];
    this.errors = new double[watched.size()];
    this.aim = Math.max(TOLERANCE, SHARE_OF_TOLERANCE * timeline.run().tolerance());
    // Every engine loses this much, as the weights sum to about steps^-alpha.
    this.rounding =
        Math.max(aim, 2e-11 + 2e-15 * Math.pow(timeline.run().steps(), system.kernel().order()));
  }

  /** The window's snapshots, and then a sample of its points if there are observables. */
  List<Blend> watched() {
    return watched;
  }

  /** For each of those, an estimate of the bases' error in L2, from above. */
  double[] errors() {
    return errors;
  }

  /** That of the last basis, or 0. */
  double lastShift() {
    return lastShift;
  }

  /** The answer to one more load, unless its basis fails under every shift. */
  Optional<ReducedSolution> reduce(ModalLoad load, List<Double> shifts, int largestBasis) {
    Optional<ReducedSolution> reduced = Optional.empty();
    for (int i = 0; i < shifts.size() && reduced.isEmpty(); i++) {
      reduced =
          convergeFrom(shifts.get(i), load, i + 1 < shifts.size() ? TRIAL_BASIS : largestBasis);
    }
    if (reduced.isPresent()) {
      vectorsInUse += reduced.get().modes().size();
      for (int row = 0; row < largestNorms.length; row++) {
        largestNorms[row] = Math.max(largestNorms[row], reduced.get().norm(row));
      }
    }
    return reduced;
  }

  // A negative reaction may need a larger shift to make the matrix positive definite.
  private Optional<ReducedSolution> convergeFrom(
      double firstShift, ModalLoad load, int largestBasis) {
    double shift = firstShift;
    for (int attempt = 0; attempt < 3; attempt++) {
      try {
        return convergeAt(shift, load, largestBasis);
      } catch (NotPositiveDefiniteException e) {
        shift = Shifts.above(shift);
      }
    }
    return Optional.empty();
  }

  private Optional<ReducedSolution> convergeAt(double shift, ModalLoad load, int largestBasis) {
    LanczosBasis basis = bases.of(load, shift);
    lastShift = shift;
    int points = window.last();
    if (rows.rowCount() == 0 || window.first() > 1 || points <= 4 * OPENING_STEPS) {
      return converge(basis, load, points, 0, largestBasis);
    }
    return converge(basis, load, OPENING_STEPS, 0, largestBasis)
        .flatMap(
            opening -> converge(basis, load, points, opening.modes().size() * 3 / 4, largestBasis));
  }

  private Optional<ReducedSolution> converge(
      LanczosBasis basis, ModalLoad load, int points, int firstSize, int largestBasis) {
    List<Blend> due = watchedUpTo(points);
    int rowCount = rows.rowCount();
    ReducedSolution smaller = null;
    double lastExcess = Double.POSITIVE_INFINITY;
    for (int size : SIZES) {
      if (size < firstSize) {
        continue;
      }
      long scalars = (long) (rowCount + load.response().batch()) * points + 4L * due.size() * size;
      if (size > largestBasis || !hasRoom(size, basis.missing(size), scalars)) {
        break;
      }
      Modes modes = basis.modes(size);
      double[][] readings = basis.readings(rows, modes.size());
      ReducedSolution reduced =
          ReducedSolution.of(modes, load.response(), points, due, readings, rowCount);
      if (modes.isComplete() || !Double.isFinite(reduced.peak())) {
        return Optional.of(reduced);
      }
      if (smaller != null) {
        double[] changes = reduced.changesFrom(smaller);
        double excess = excess(changes, allowed(reduced, aim, 0));
        double[] noise = allowed(reduced, rounding, 1e-14);
        boolean settled = excess <= 1 || (excess > 0.3 * lastExcess && excess(changes, noise) <= 1);
        if (settled && coversStiffModes(reduced, basis.shift(), load, points, noise)) {
          VectorKernels.add(errors, 1, changes, 0, errors.length);
          return Optional.of(reduced);
        }
        lastExcess = excess;
      }
      smaller = reduced;
    }
    return Optional.empty();
  }

  private static double excess(double[] changes, double[] allowed) {
    double worst = 0;
    for (int row = 0; row < changes.length; row++) {
      worst = changes[row] == 0 ? worst : Math.max(worst, changes[row] / allowed[row]);
    }
    return worst;
  }

  // Whether to give up must not depend on what other runs hold at the moment, or bits would.
  private boolean hasRoom(int size, int missing, long scalars) {
    long alone = Double.BYTES * ((long) (vectorsInUse + size) * operators.size() + scalars);
    if (alone + operators.method().solverBytes() > 0.7 * (double) Memory.usable()) {
      return false;
    }
    long more = Double.BYTES * ((long) missing * operators.size() + scalars);
    if (!Memory.fits(more)) {
      bases.clear();
      Memory.require("mesh", more, "the modal basis", "use fewer threads or engine = \"march\"");
    }
    return true;
  }

  private List<Blend> watchedUpTo(int points) {
    List<Blend> due = new ArrayList<>(watched);
    due.replaceAll(blend -> blend.last() <= points ? blend : Blend.at(0));
    return due;
  }

  /** The error allowed at each blend that is watched, as a share of the norm and of the peak. */
  private double[] allowed(ReducedSolution reduced, double ofNorm, double ofPeak) {
    double[] allowed = new double[watched.size()];
    for (int row = 0; row < allowed.length; row++) {
      allowed[row] =
          ofNorm * Math.max(reduced.norm(row), largestNorms[row]) + ofPeak * reduced.peak();
    }
    return allowed;
  }

  private boolean coversStiffModes(
      ReducedSolution reduced, double shift, ModalLoad load, int points, double[] allowed) {
    double stiffest = 1 / (shift + operators.eigenvalueBound());
    double inertia = reduced.modes().inertias()[reduced.modes().size() - 1];
    while (inertia > 2 * stiffest) {
      inertia = Math.max(inertia / 8, stiffest);
      double[] values = load.response().of(inertia, 1 - shift * inertia, points);
      if (!reduced.covers(inertia, values, watchedUpTo(points), allowed)) {
        return false;
      }
    }
    return true;
  }

  // The error changes slowly from step to step, except after the start and after a jump.
  private Set<Integer> checkedPoints(Timeline timeline, double[] breakpoints) {
    int points = window.last();
    NavigableSet<Integer> chosen = new TreeSet<>(List.of(window.first()));
    int stride = 1 + breakpoints.length / 64;
    for (int i = 0; i < breakpoints.length; i += stride) {
      int start = timeline.pointBy(breakpoints[i]);
      for (double gap = 1;
          start + gap <= points;
          gap = Math.max(gap + 1, gap * (i == 0 ? 1.1 : 3))) {
        chosen.add(start + (int) gap);
      }
    }
    for (int point = points; point > 0; point -= 1 + (points - window.first() + 1) / 256) {
      chosen.add(point);
    }
    return chosen.tailSet(window.first());
  }
}
