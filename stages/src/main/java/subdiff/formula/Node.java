package subdiff.formula;

import java.util.List;
import subdiff.signal.PowerConvolution;

/** A formula's tree. {@link Nodes} builds it. */
sealed interface Node {
  int SPACE = 1;
  int TIME = 2;
  int PARAMETER = 4;

  /** Set on a tree that holds a comparison. */
  int STEP = 8;

  /** Set on a tree that holds the solution u. */
  int UNKNOWN = 16;

  /** The union of the flags above over the tree. */
  int flags();

  default List<Node> children() {
    return List.of();
  }

  /** The number of nodes, with a shared subtree counted as often as it is used. */
  default long size() {
    return 1;
  }

  default boolean has(int flag) {
    return (flags() & flag) != 0;
  }

  record Constant(double value) implements Node {
    @Override
    public int flags() {
      return 0;
    }
  }

  record Symbol(String name) implements Node {
    @Override
    public int flags() {
      return PARAMETER;
    }
  }

  record Coordinate(int axis) implements Node {
    @Override
    public int flags() {
      return SPACE;
    }
  }

  record Unknown() implements Node {
    @Override
    public int flags() {
      return UNKNOWN;
    }
  }

  /** {@code slope * t + intercept}, kept whole so that it stays accurate next to its root. */
  record Clock(double slope, double intercept) implements Node {
    @Override
    public int flags() {
      return TIME;
    }

    /** The value at a time, and exactly 0 within rounding of the root. */
    double at(double time) {
      double value = slope * time + intercept;
      return Math.abs(value) <= 0x1p-49 * Math.abs(intercept) ? 0 : value;
    }
  }

  record Operation(Operator operator, List<Node> children, int flags, long size) implements Node {
    Node first() {
      return children.get(0);
    }

    Node second() {
      return children.get(1);
    }
  }

  record Lookup(Series series, Node argument) implements Node {
    @Override
    public int flags() {
      return argument.flags();
    }

    @Override
    public List<Node> children() {
      return List.of(argument);
    }

    @Override
    public long size() {
      return 1 + argument.size();
    }
  }

  /** The convolution in time of t^power with the signal. */
  record Convolution(Node power, Node signal) implements Node {
    @Override
    public int flags() {
      return power.flags() | signal.flags() | TIME;
    }

    @Override
    public List<Node> children() {
      return List.of(power, signal);
    }

    @Override
    public long size() {
      return 1 + power.size() + signal.size();
    }
  }

  /** A convolution in time alone, made ready to evaluate up to some end. */
  record Convolved(Convolution source, PowerConvolution values, double relativeError)
      implements Node {
    @Override
    public int flags() {
      return TIME;
    }
  }
}
