package subdiff.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChoiceTest {
  @Test
  void aSpreadHasBothEndsAndNoRepeats() {
    assertEquals(List.of(0, 250, 500, 750, 1000), Choice.spread(1001, 5));
    assertEquals(List.of(0, 1, 2), Choice.spread(3, 5));
    assertEquals(List.of(9), Choice.spread(10, 1));
    assertEquals(List.of(), Choice.spread(0, 5));
  }

  @Test
  void coarseToFineIsAnOrderOfAllItems() {
    assertEquals(List.of(4, 0, 2, 1, 3), Choice.coarseToFine(List.of(0, 1, 2, 3, 4)));
    for (int count = 1; count < 60; count++) {
      List<Integer> items = IntStream.range(0, count).boxed().toList();
      assertEquals(items, Choice.coarseToFine(items).stream().sorted().toList());
    }
  }
}
