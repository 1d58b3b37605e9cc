package subdiff.linalg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** Reuses the many small fronts, so that they stay in the cache. */
final class FrontPool {
  private static final int STEP = 16;
  private static final int MAX_CAPACITY = 256;

  private final List<ArrayDeque<Front>> idle = new ArrayList<>();

  FrontPool() {
    for (int capacity = 0; capacity <= MAX_CAPACITY; capacity += STEP) {
      idle.add(new ArrayDeque<>());
    }
  }

  /** A front of zeros. */
  Front take(int size) {
    if (size > MAX_CAPACITY) {
      return new Front(size, size);
    }
    int shelf = (size + STEP - 1) / STEP;
    Front front = idle.get(shelf).pollLast();
    if (front == null) {
      return new Front(size, shelf * STEP);
    }
    front.clear(size);
    return front;
  }

  /** Frees the eliminated columns of a front that will not be reused. */
  void trim(Front front, int size) {
    if (front.capacity() > MAX_CAPACITY) {
      front.release(size);
    }
  }

  void give(Front front) {
    if (front.capacity() <= MAX_CAPACITY) {
      idle.get(front.capacity() / STEP).addLast(front);
    }
  }
}
