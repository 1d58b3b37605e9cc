package subdiff.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void nestedLoopsUnderAMemoRunEachTaskOnce() {
    Memo<Integer, Long> sums = new Memo<>(4);
    AtomicInteger computed = new AtomicInteger();
    AtomicLong total = new AtomicLong();
    Parallel.forEach(
        200,
        index ->
            total.addAndGet(
                sums.get(
                    index % 4,
                    () -> {
                      computed.incrementAndGet();
                      AtomicLong sum = new AtomicLong();
                      Parallel.forRanges(1001, 10, (from, to) -> sum.addAndGet(to - from));
                      return sum.get();
                    })));
    assertEquals(4, computed.get());
    assertEquals(200 * 1001, total.get());
  }

  @Test
  void theFirstFailureInOrderIsThrown() {
    Exception error =
        assertThrows(
            InputException.class,
            () ->
                Parallel.forEach(
                    100,
                    index -> {
                      if (index >= 37) {
                        throw new InputException("task " + index);
                      }
                    }));
    assertEquals("task 37", error.getMessage());
  }
}
