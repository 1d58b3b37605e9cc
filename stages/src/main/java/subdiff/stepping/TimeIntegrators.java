package subdiff.stepping;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import subdiff.core.InputException;
import subdiff.problem.Problem;
import subdiff.stepping.scheme.Scheme;
import subdiff.stepping.scheme.Schemes;
import subdiff.stepping.system.SystemProperties;

/** The time integrators that a case may name. */
public final class TimeIntegrators {
  /** The one with no error in time, against which the others can be measured. */
  public static final TimeIntegrator EXACT = new ExactIntegrator();

  public static final TimeIntegrator ADAPTIVE = new AdaptiveIntegrator();

  private static final Map<String, TimeIntegrator> BY_NAME = new LinkedHashMap<>();

  static {
    for (Scheme scheme : Schemes.ALL) {
      BY_NAME.put(scheme.label(), new FixedStepIntegrator(scheme));
    }
    BY_NAME.put(EXACT.name(), EXACT);
    BY_NAME.put(ADAPTIVE.name(), ADAPTIVE);
  }

  private TimeIntegrators() {}

  public static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  /** The one that reaches a tolerance at the least cost. */
  public static TimeIntegrator toTolerance(Problem problem) {
    return EngineChoice.obstacleToModes(SystemProperties.of(problem)).isEmpty() ? EXACT : ADAPTIVE;
  }

  public static TimeIntegrator named(String name) {
    TimeIntegrator integrator = BY_NAME.get(name);
    if (integrator == null) {
      throw new InputException(
          "time.scheme", "unknown scheme " + name + "; use one of " + String.join(", ", names()));
    }
    return integrator;
  }
}
