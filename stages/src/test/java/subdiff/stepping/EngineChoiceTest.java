package subdiff.stepping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.stepping.run.Engine;
import subdiff.stepping.system.SystemProperties;

class EngineChoiceTest {
  private static final Optional<Formula> NONE = Optional.empty();
  private static final Optional<Formula> SOME = Optional.of(Formula.constant("some.key", 1));

  @Test
  void modesNeedEveryProperty() {
    assertEquals(
        List.of(Engine.MODAL, Engine.MARCH),
        EngineChoice.candidates(Engine.AUTO, new SystemProperties(true, true, NONE, NONE, NONE)));
    Map<String, SystemProperties> obstacles =
        Map.of(
            "a velocity",
            new SystemProperties(false, true, NONE, NONE, NONE),
            "orders",
            new SystemProperties(true, false, NONE, NONE, NONE),
            "some.key holds u",
            new SystemProperties(true, true, SOME, NONE, NONE),
            "some.key changes with time",
            new SystemProperties(true, true, NONE, SOME, NONE),
            "some.key is no short sum",
            new SystemProperties(true, true, NONE, NONE, SOME));
    obstacles.forEach(
        (cause, properties) -> {
          assertEquals(List.of(Engine.MARCH), EngineChoice.candidates(Engine.AUTO, properties));
          assertEquals(List.of(Engine.DIRECT), EngineChoice.candidates(Engine.DIRECT, properties));
          InputException e =
              assertThrows(
                  InputException.class, () -> EngineChoice.candidates(Engine.MODAL, properties));
          assertTrue(e.getMessage().contains(cause), e.getMessage());
        });
  }
}
