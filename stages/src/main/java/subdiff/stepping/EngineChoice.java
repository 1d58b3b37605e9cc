package subdiff.stepping;

import java.util.List;
import java.util.Optional;
import subdiff.core.InputException;
import subdiff.stepping.run.Engine;
import subdiff.stepping.system.SystemProperties;

/** The one place where a system's properties decide which engines can solve it. */
final class EngineChoice {
  private EngineChoice() {}

  /** The engines to try, in order, when a case asks for this one. The last cannot fail. */
  static List<Engine> candidates(Engine requested, SystemProperties properties) {
    if (requested == Engine.MARCH || requested == Engine.DIRECT) {
      return List.of(requested);
    }
    Optional<String> obstacle = obstacleToModes(properties);
    if (obstacle.isPresent() && requested == Engine.MODAL) {
      throw new InputException(
          "time.engine",
          "the modal engine needs data that separate, and "
              + obstacle.get()
              + "; use engine = \"auto\" or \"march\"");
    }
    return obstacle.isPresent() ? List.of(Engine.MARCH) : List.of(Engine.MODAL, Engine.MARCH);
  }

  /** Why the system cannot be reduced to scalar modes, if it cannot. */
  static Optional<String> obstacleToModes(SystemProperties properties) {
    if (properties.nonlinear().isPresent()) {
      return Optional.of(properties.nonlinear().get().key() + " holds u");
    }
    if (!properties.symmetric()) {
      return Optional.of("a velocity couples the modes");
    }
    if (!properties.sharedMass()) {
      return Optional.of("the orders or their shares differ from place to place");
    }
    if (properties.timeDependentOperator().isPresent()) {
      return Optional.of(properties.timeDependentOperator().get().key() + " changes with time");
    }
    return properties
        .nonSeparableLoad()
        .map(load -> load.key() + " is no short sum of products g(x) h(t)");
  }
}
