package subdiff.stepping.run;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a run went. The errors are relative estimates in L2, and NaN where none was made.
 *
 * @param engine the one that was used, never {@link Engine#AUTO}
 * @param timeError at the worst output time
 * @param spaceError at the end
 * @param shift with which it last factored {@code A + shift M}, or 0. The estimate in space reuses
 *     that factor.
 * @param chosenSteps how many it took, if it chose them; otherwise 0
 */
public record Outcome(
    Engine engine,
    List<String> warnings,
    double timeError,
    double spaceError,
    double shift,
    int chosenSteps) {
  /** Before the estimate in space is made. */
  public Outcome(Engine engine, List<String> warnings, double timeError, double shift) {
    this(engine, warnings, timeError, Double.NaN, shift, 0);
  }

  public Outcome withSpaceError(double error, Optional<String> warning) {
    return new Outcome(
        engine,
        Stream.concat(warnings.stream(), warning.stream()).toList(),
        timeError,
        error,
        shift,
        chosenSteps);
  }
}
