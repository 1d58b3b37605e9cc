package subdiff.stepping.adaptive;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepControlTest {
  /** A step that is as short as can be is taken although it fails, and a checkpoint may follow. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void proposesTheSameStepAfterACheckpoint(boolean accepted) {
    StepControl control = new StepControl(6, 1e-6, 0);
    control.note(1e-13, accepted ? 0.5 : 2, accepted);
    List<double[]> state = new ArrayList<>();
    control.save(state);
    StepControl resumed = new StepControl(6, 1e-6, 0);
    resumed.restore(state.iterator());
    assertEquals(control.propose(1, 1, 1e3, 1), resumed.propose(1, 1, 1e3, 1));
  }
}
