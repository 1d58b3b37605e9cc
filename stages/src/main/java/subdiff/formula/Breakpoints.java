package subdiff.formula;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.core.Numerals;
import subdiff.formula.Node.Clock;
import subdiff.formula.Node.Convolved;
import subdiff.formula.Node.Lookup;
import subdiff.formula.Node.Operation;

/**
 * Finds the times at which a tree jumps, kinks, blows up or peaks, whatever the place. It works
 * from the leaves up: between the breakpoints of its operands, an operation's argument is smooth,
 * and its {@link Crossings} of the values at which the operation switches are the new ones.
 */
final class Breakpoints {
  /** Times that differ by this share count as one. */
  static final double ROUNDING = 0x1p-49;

  private static final double[] NONE = {};
  private static final double[] AT_ZERO = {0};
  private static final double[] AT_MINUS_ONE = {-1};
  private static final double[] AT_UNITS = {-1, 1};

  /** A search may look at so many spans, and at some more for each cycle or crossing. */
  private static final long FREE_SPANS = 2_000_000;

  private static final long SPANS_PER_FEATURE = 400;

  private final Formula formula;
  private final double[] times;
  private double cycles;
  private double spansLeft = FREE_SPANS;

  Breakpoints(Formula formula, double end) {
    this.formula = formula;
    this.times = withEnds(within(formula.root(), 0, end), 0, end);
  }

  /** The times in increasing order, from 0 to the end. */
  double[] times() {
    return times;
  }

  /** About how many cycles the tree's sines and cosines go through. */
  double cycles() {
    return cycles;
  }

  /** The breakpoints strictly between two times. */
  private double[] within(Node node, double from, double to) {
    if (node instanceof Convolved convolved) {
      return within(convolved.source().signal(), from, to);
    }
    if (!node.has(Node.TIME) || node instanceof Clock) {
      return NONE;
    }
    if (node instanceof Operation product && product.operator() == Operator.GATE) {
      return withinGated(product, from, to);
    }
    double[] inner = NONE;
    for (Node child : node.children()) {
      inner = merged(inner, within(child, from, to), from, to);
    }
    Trigger trigger = triggerOf(node);
    if (trigger == null
        || trigger.argument().has(Node.SPACE)
        || !trigger.argument().has(Node.TIME)) {
      return inner;
    }
    Found found = new Found();
    double[] cuts = withEnds(inner, from, to);
    for (int i = 1; i < cuts.length; i++) {
      Node branch = Branches.between(trigger.argument(), cuts[i - 1], cuts[i]);
      if (branch.has(Node.TIME)) {
        run(trigger, branch, cuts[i - 1], cuts[i], found);
      }
    }
    return merged(inner, found.times.build().toArray(), from, to);
  }

  // What is switched off has no breakpoints.
  private double[] withinGated(Operation product, double from, double to) {
    Node gate = product.children().get(Branches.gateOf(product));
    Node gated = product.children().get(1 - Branches.gateOf(product));
    double[] inner = within(gate, from, to);
    double[] cuts = withEnds(inner, from, to);
    Found found = new Found();
    for (int i = 1; i < cuts.length && gated.has(Node.TIME); i++) {
      if (!Nodes.is(Branches.between(gate, cuts[i - 1], cuts[i]), 0)) {
        for (double time : within(gated, cuts[i - 1], cuts[i])) {
          found.add(time);
        }
      }
    }
    return merged(inner, found.times.build().toArray(), from, to);
  }

  private void run(Trigger trigger, Node branch, double from, double to, Found found) {
    Node whole = trigger.argument();
    double sweep =
        Math.abs(Branches.value(branch, whole, to, 0) - Branches.value(branch, whole, from, 0));
    if (trigger.purpose() == Purpose.CYCLES) {
      double count = Double.isFinite(sweep) ? sweep / (2 * Math.PI) : 0;
      found.count(2 * count);
      cycles += count;
      spansLeft += SPANS_PER_FEATURE * count;
    } else if (trigger.purpose() == Purpose.SWITCH || branch instanceof Clock) {
      if (trigger.levels() == null && found.count + sweep > Limits.BREAKPOINTS) {
        throw tooMany();
      }
      spansLeft += SPANS_PER_FEATURE;
      new Crossings(whole, branch, trigger.levels(), found::add, this::charge).search(from, to);
    }
  }

  private static @Nullable Trigger triggerOf(Node node) {
    if (node instanceof Lookup lookup) {
      return new Trigger(lookup.argument(), lookup.series().times(), Purpose.SWITCH);
    }
    if (!(node instanceof Operation operation)) {
      return null;
    }
    Node first = operation.first();
    return switch (operation.operator()) {
      case POSITIVE, NOT_NEGATIVE, ZERO, ABS, ATAN2, SQRT, CBRT, LOG, LOG10 -> zerosOf(first);
      case MIN, MAX -> zerosOf(Nodes.subtract(first, operation.second()));
      case DIVIDE -> zerosOf(operation.second());
      case TAN -> {
        Node halfTurns = Nodes.divide(first, new Node.Constant(Math.PI));
        yield new Trigger(Nodes.add(halfTurns, new Node.Constant(0.5)), null, Purpose.SWITCH);
      }
      case FLOOR -> new Trigger(first, null, Purpose.SWITCH);
      case LOG1P -> new Trigger(first, AT_MINUS_ONE, Purpose.SWITCH);
      case ASIN, ACOS, ACOSH, ATANH -> new Trigger(first, AT_UNITS, Purpose.SWITCH);
      case POWER ->
          operation.second() instanceof Node.Constant exponent
                  && exponent.value() >= 0
                  && exponent.value() == Math.rint(exponent.value())
              ? new Trigger(first, AT_ZERO, Purpose.CENTRE)
              : zerosOf(first);
      case SQUARE, TANH, COSH, ERF, ERFC, ATAN -> new Trigger(first, AT_ZERO, Purpose.CENTRE);
      case SIN, COS -> new Trigger(first, NONE, Purpose.CYCLES);
      default -> null;
    };
  }

  // A square touches zero without crossing it, so its base is searched instead.
  private static Trigger zerosOf(Node level) {
    return level instanceof Operation operation && operation.operator() == Operator.SQUARE
        ? zerosOf(operation.first())
        : new Trigger(level, AT_ZERO, Purpose.SWITCH);
  }

  /**
   * The times of both lists that differ from each other and from the ends by more than rounding.
   */
  private double[] merged(double[] known, double[] added, double from, double to) {
    if (added.length == 0) {
      return known;
    }
    double[] all = Arrays.copyOf(known, known.length + added.length);
    System.arraycopy(added, 0, all, known.length, added.length);
    Arrays.sort(all);
    int count = 0;
    for (double time : all) {
      double before = count == 0 ? from : all[count - 1];
      if (time - before > ROUNDING * Math.abs(time) + 0x1p-200 * to && to - time > ROUNDING * to) {
        all[count++] = time;
      }
    }
    if (count > Limits.BREAKPOINTS) {
      throw tooMany();
    }
    return Arrays.copyOf(all, count);
  }

  private static double[] withEnds(double[] inner, double from, double to) {
    double[] all = new double[inner.length + 2];
    all[0] = from;
    System.arraycopy(inner, 0, all, 1, inner.length);
    all[all.length - 1] = to;
    return all;
  }

  private void charge() {
    if (--spansLeft < 0) {
      throw formula.error(
          "switches too often to be followed, or compares things that differ by rounding only;"
              + " shorten the run, or simplify its conditions");
    }
  }

  private InputException tooMany() {
    return formula.error(
        "has more than "
            + Numerals.count(Limits.BREAKPOINTS)
            + " jumps, kinks, peaks or half cycles in time, which is the limit; shorten time.end,"
            + " or replace the fastest cycle by its mean");
  }

  private enum Purpose {
    /** The times at which an operation is not smooth. */
    SWITCH,
    /** The centre of a peak such as exp(-(t - 1)^2 / 1e-30), which only offsets from it resolve. */
    CENTRE,
    /** No times, but a count. */
    CYCLES
  }

  /** The values of an argument that matter to an operation; null stands for all whole numbers. */
  private record Trigger(Node argument, double @Nullable [] levels, Purpose purpose) {}

  /** The times that one operation adds. */
  private final class Found {
    private final DoubleStream.Builder times = DoubleStream.builder();
    private double count;
    private double latest = Double.NaN;

    void add(double time) {
      // Neighbouring spans both report a crossing at their common end.
      if (time != latest) {
        latest = time;
        times.add(time);
        count(1);
        spansLeft += SPANS_PER_FEATURE;
      }
    }

    void count(double features) {
      count += features;
      if (count > Limits.BREAKPOINTS) {
        throw tooMany();
      }
    }
  }
}
