package subdiff.signal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import subdiff.linalg.VectorKernels;

/**
 * Cuts a signal into polynomial pieces, from left to right and one at a time, by halving every span
 * on which Chebyshev interpolation misses its tolerance (Pachón, Platte and Trefethen, 2010).
 * Towards a singularity at a breakpoint the pieces shrink geometrically and end in a {@link Tail},
 * so its power need not be known. A piece counts only once the signal's own enclosures show that
 * nothing hides between its nodes.
 */
public final class PiecewiseFit implements Iterator<Piece> {
  /** The most coefficients that a piece has. */
  public static final int POINTS = 24;

  private static final Chebyshev SMOOTH = new Chebyshev(POINTS);
  private static final Chebyshev CUBIC = new Chebyshev(4);
  private static final Chebyshev LINE = new Chebyshev(2);
  private static final double SMALLEST_WIDTH = 1e-280;
  private static final long MOST_SPANS = 400_000;
  private static final int SPANS_PER_FEATURE = 400;
  private static final int SKIPPED = 4;

  private final Signal signal;
  private final Tolerance tolerance;
  private final double duration;
  private final double[] breakpoints;
  private final Deque<Span> pending = new ArrayDeque<>();
  private final double[][] samples;
  private final double typicalSize;

  /** The share of the whole integral that one noisy span may spoil. */
  private final double lostShare;

  private int nextBreakpoint = 1;
  private long spansLeft;
  private int latestCoefficients;
  private FitSums earlier = FitSums.NONE;
  private FitSums stretch = FitSums.NONE;

  /** A fit between breakpoints that start at 0. The signal is not sampled at any of them. */
  public PiecewiseFit(Signal signal, double[] breakpoints, Tolerance tolerance) {
    this.signal = signal;
    this.tolerance = tolerance;
    this.samples = new double[POINTS][signal.width()];
    this.breakpoints = breakpoints;
    double features = breakpoints.length + signal.cycles();
    this.spansLeft =
        (signal.width() == 1 ? 10 : 1) * MOST_SPANS + (long) (SPANS_PER_FEATURE * features);
    this.lostShare = 1e-9 / Math.max(1, features / 4);
    this.duration = breakpoints[breakpoints.length - 1];
    this.typicalSize = signal.medianSize(duration);
  }

  @Override
  public boolean hasNext() {
    return !pending.isEmpty() || nextBreakpoint < breakpoints.length;
  }

  @Override
  public Piece next() {
    while (hasNext()) {
      if (pending.isEmpty()) {
        double end = breakpoints[nextBreakpoint];
        Span whole = Span.between(breakpoints[nextBreakpoint - 1], end);
        skipStretch(new FitSums(0, 0, 0, whole.width() < Tolerance.BLURRED * end));
        pending.push(whole);
      }
      Span span = pending.pop();
      if (spansLeft-- == 0) {
        throw new SignalException(
            "varies too fast to be followed near t = "
                + (float) (span.origin() + span.from())
                + "; shorten the run or smooth the formula");
      }
      Piece piece = tryPiece(span);
      if (piece != null) {
        return piece;
      }
    }
    throw new NoSuchElementException();
  }

  /** An estimate of the integrated error so far, over the integral of the signal's magnitude. */
  public double relativeError() {
    return earlier.plus(stretch).relativeError();
  }

  /** Whether the latest piece ends before the next breakpoint. */
  boolean isWithinStretch() {
    return !pending.isEmpty();
  }

  /** The sums since the latest breakpoint. */
  FitSums sumsOfStretch() {
    return stretch;
  }

  /** Moves on to the next breakpoint, and counts these sums for the stretch up to it. */
  void skipStretch(FitSums sums) {
    earlier = earlier.plus(stretch);
    stretch = sums;
    nextBreakpoint++;
  }

  /** The integral of the signal's magnitude so far. */
  double integral() {
    return earlier.size() + stretch.size();
  }

  private @Nullable Piece tryPiece(Span span) {
    if (signal.isLinear(span.origin(), span.from(), span.to())) {
      return acceptLine(span, 0);
    }
    if (span.touchesOrigin() && span.width() <= tolerance.tailShare() * duration) {
      return tryTail(span);
    }
    double variation = signal.variation(span.origin(), span.from(), span.to());
    if (variation <= negligible(span)) {
      return acceptLine(span, variation);
    }
    if (span.rough()) {
      return tryCubic(span);
    }
    // A singularity at a breakpoint may be harmless, as that of sin(t) / t is.
    double around = signal.complexVariation(span.origin(), span.from(), span.to());
    boolean wild = Double.isInfinite(around) || (Double.isNaN(around) && !span.touchesOrigin());
    if (!wild || isLostCause(span, variation) || span.isFinest()) {
      Piece piece = tryShortcuts(span);
      if (piece != null) {
        return piece;
      }
      if (span.origin() + span.from() > 0 || span.to() > tolerance.brief()) {
        return trySmooth(span, wild ? variation : 0);
      }
    }
    split(span);
    return null;
  }

  private @Nullable Piece tryShortcuts(Span span) {
    if (tolerance.projects() && span.from() == 0) {
      Piece piece = Projection.of(signal, span.origin(), 0, span.to());
      double size = piece.size(0) + piece.size(1) + piece.size(2);
      double miss = Projection.errorOf(piece, signal);
      // Its values cannot be checked, so the disc alone must rule out a hidden peak.
      if (miss <= Projection.TOLERANCE * Math.max(size, integral() / duration)
          && signal.complexVariation(span.origin(), 0, span.to()) <= 100 * size) {
        return accept(piece, size, miss);
      }
    } else if (signal.width() > 1 && span.width() <= 0x1p-12 * duration && span.isWhole()) {
      // Between close breakpoints, a load seldom needs more than four assemblies.
      return tryFew(span, CUBIC, tolerance.target(), 1e5);
    } else if (span.origin() == 0 && span.to() <= tolerance.brief()) {
      return tryFew(
          span,
          new Chebyshev(Math.min(POINTS, Math.max(4, latestCoefficients + 2))),
          tolerance.noise(),
          10);
    }
    return null;
  }

  /**
   * Takes the relative error allowed, and how many times that the last coefficient but one may be.
   */
  private @Nullable Piece tryFew(Span span, Chebyshev nodes, double error, double fall) {
    double size = sample(span, nodes);
    int last = nodes.size() - 1;
    Piece piece = span.piece(nodes.coefficients(Arrays.copyOf(samples, nodes.size())));
    double allowed = error * size;
    if (piece.size(last) > allowed
        || piece.size(last - 1) > fall * allowed
        || !agreesBetween(nodes, piece, size, 100 * allowed)) {
      return null;
    }
    return accept(piece, size, piece.size(last));
  }

  /** Interpolates a span on which as much as {@code unseen} may escape the samples. */
  private @Nullable Piece trySmooth(Span span, double unseen) {
    double size = sample(span, SMOOTH);
    double[][] coefficients = SMOOTH.coefficients(samples);
    double highest = Chebyshev.largest(coefficients, POINTS - 2, POINTS);
    // Coefficients that no longer halve with each degree have met noise, a kink or a singularity.
    boolean stalled = highest > Chebyshev.largest(coefficients, POINTS - 8, POINTS - 6) / 64;
    // Measured against the local size, so that early steps keep their accuracy when data grow.
    double allowed = tolerance.target() * size + negligible(span);
    if (stalled) {
      allowed += tolerance.noise() * size + tolerance.target() * typicalSize;
    }
    // The times of the samples are rounded, and a formula may lose digits of its own.
    double slope = 4 * Chebyshev.largest(coefficients, 1, 4) / span.width();
    double jitter = Math.min(slope * Math.ulp(span.from() + span.to()), 1e-6 * size);
    if (stalled && highest > allowed + jitter) {
      jitter += signal.rounding(span.origin(), span.from() + 0.382 * span.width());
    }
    Piece piece =
        span.piece(Chebyshev.trimmed(coefficients, 0.03 * (tolerance.target() * size + jitter)));
    if (highest <= allowed + jitter
        && agreesBetween(SMOOTH, piece, size, 100 * (allowed + jitter))) {
      return accept(piece, size, Math.min(highest, allowed), highest > allowed ? highest : 0);
    }
    if (span.isFinest()) {
      return accept(piece, size, size);
    }
    if (stalled
        && isLostCause(span, highest)
        && (unseen > 0
            ? 64 * highest >= unseen
            : agreesBetween(SMOOTH, piece, size, 100 * highest))) {
      return accept(piece, size, Math.max(highest, unseen));
    }
    boolean rough =
        stalled
            && !span.touchesOrigin()
            && span.width() <= tolerance.roughWidth()
            && highest <= tolerance.roughError() * size;
    split(rough ? span.asRough() : span);
    return null;
  }

  /** A value that is lost in the mean of the signal so far. */
  private double negligible(Span span) {
    return tolerance.target() * integral() / (span.origin() + span.to()) + Double.MIN_NORMAL;
  }

  // Cancellation in a formula is noise that no halving removes. It counts towards the error.
  private boolean isLostCause(Span span, double spanError) {
    double distance = Math.min(Math.abs(span.from()), Math.abs(span.to()));
    return span.width() <= Math.min(0x1p-13 * duration, distance / 8)
        && spanError * span.width() <= lostShare * Math.max(typicalSize * duration, integral());
  }

  private Piece acceptLine(Span span, double spanError) {
    double size = sample(span, LINE);
    double[][] coefficients = {samples[0].clone()};
    if (size <= negligible(span) && spanError > 0) {
      Arrays.fill(coefficients[0], 0);
    } else if (spanError == 0 && !Arrays.equals(samples[0], samples[1])) {
      coefficients = LINE.coefficients(Arrays.copyOf(samples, LINE.size()));
    }
    double rounding = span.isWhole() ? size * Math.ulp(span.nextOrigin()) / span.width() : 0;
    return accept(span.piece(coefficients), size, spanError, rounding);
  }

  private @Nullable Piece tryCubic(Span span) {
    if (span.width() <= tolerance.cubicWidth()) {
      double size = sample(span, CUBIC);
      Piece piece = span.piece(CUBIC.coefficients(Arrays.copyOf(samples, CUBIC.size())));
      // A front that crosses whole cells between two samples is followed more closely.
      double allowed = 0.01 * Math.max(size, integral() / duration);
      if (span.width() <= 0x1p-30 * tolerance.cubicWidth()
          || (piece.size(3) <= allowed && agreesBetween(CUBIC, piece, size, 10 * allowed))) {
        // The schemes take averages, in which the highest degree all but cancels.
        return accept(piece, size, piece.size(3) / 16);
      }
    }
    split(span);
    return null;
  }

  private @Nullable Piece tryTail(Span span) {
    double reach = span.from() == 0 ? span.to() : span.from();
    Tail tail = Tail.of(signal, span.origin(), reach);
    double size = VectorKernels.maxAbs(tail.mean());
    boolean lastChance = span.width() < SMALLEST_WIDTH || size > 1 / SMALLEST_WIDTH;
    if (!Double.isFinite(tail.error() + size) || (tail.diverges() && lastChance)) {
      throw SignalException.notIntegrable(span.origin());
    }
    // Powers are measured to rounding only, and the tail's integral magnifies that near -1.
    double allowed = tolerance.target() * (1000 * size + typicalSize * duration / span.width());
    if (!tail.diverges()
        && (lastChance
            || (tail.error() <= allowed
                && !Tail.hidesPulse(signal, span.origin(), reach, size + allowed)))) {
      return accept(span.piece(new double[][] {tail.mean()}), size, tail.error());
    }
    split(span);
    return null;
  }

  private void split(Span span) {
    Span[] halves = span.halves();
    pending.push(halves[1]);
    // Each trial beside a singularity is dear, so the way down to one skips most of them.
    for (int i = 0; i < SKIPPED && tolerance.brief() > 0 && span.origin() + span.from() == 0; i++) {
      halves = halves[0].halves();
      pending.push(halves[1]);
    }
    pending.push(halves[0]);
  }

  private Piece accept(Piece piece, double size, double pieceError) {
    return accept(piece, size, pieceError, 0);
  }

  private Piece accept(Piece piece, double size, double pieceError, double rounding) {
    double width = piece.width();
    double middle = piece.from() + width / 2;
    // Rounding cuts off a singularity such as that of sin(t)^-0.9, which may hold far more beyond.
    boolean blurred =
        Math.abs(middle) <= Tolerance.BLURRED * piece.origin()
            && signal.rounding(piece.origin(), middle) > 1e-3 * size;
    double lost = blurred ? 30 * size : rounding;
    if (tolerance.brief() > 0) {
      latestCoefficients = Chebyshev.trimmed(piece.coefficients(), tolerance.noise() * size).length;
    }
    stretch = stretch.plus(new FitSums(size * width, pieceError * width, lost * width, false));
    return piece;
  }

  private double sample(Span span, Chebyshev points) {
    double[] offsets = new double[points.size()];
    Arrays.setAll(offsets, i -> span.from() + points.node(i) * span.width());
    signal.sampleAll(span.origin(), offsets, samples);
    double size = 0;
    for (int i = 0; i < offsets.length; i++) {
      size = Math.max(size, VectorKernels.maxAbs(samples[i]));
      if (!Double.isFinite(size)) {
        throw SignalException.notFinite(span.origin() + offsets[i], size);
      }
    }
    return size;
  }

  private boolean agreesBetween(Chebyshev nodes, Piece piece, double size, double allowed) {
    return signal.passesBetweenNodes(
        nodes,
        piece.origin(),
        piece.from(),
        piece.to(),
        Math.max(size, allowed),
        (offset, width) -> {
          signal.sample(piece.origin(), offset, samples[0]);
          piece.addValues(piece.position(offset), -1, samples[0]);
          // In a sliver of the span, as next to a removable singularity, only the integral counts.
          double weight = Math.min(1, 0x1p24 * width / piece.width());
          double miss = VectorKernels.maxAbs(samples[0]);
          return weight * miss <= allowed || (weight < 1 && !Double.isFinite(miss));
        });
  }
}
