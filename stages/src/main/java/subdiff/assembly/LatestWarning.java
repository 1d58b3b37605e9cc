package subdiff.assembly;

import java.util.List;
import java.util.Optional;

/** Of the warnings at many times the latest one, whatever the order in which they come. */
final class LatestWarning {
  /** A pulse is narrower than any rule near t = 0, where it lasts too briefly to matter. */
  private static final double BRIEF = 1e-12;

  /** A front that has only just entered covers a sliver, which is as inexact as it is small. */
  private static final double SLIGHT = 1e-6;

  private double latestSample;
  private double heaviestSample;
  private double heaviestWarned;
  private double time = -1;
  private String text = "";

  synchronized void note(double sampleTime, double size, Optional<String> warning) {
    heaviestSample = Math.max(heaviestSample, sampleTime * size);
    heaviestWarned = Math.max(heaviestWarned, warning.isPresent() ? sampleTime * size : 0);
    latestSample = Math.max(latestSample, sampleTime);
    if (warning.isPresent()
        && (sampleTime > time || (sampleTime == time && warning.get().compareTo(text) > 0))) {
      time = sampleTime;
      text = warning.get();
    }
  }

  synchronized List<String> asList() {
    return time >= BRIEF * latestSample && heaviestWarned >= SLIGHT * heaviestSample
        ? List.of(text)
        : List.of();
  }
}
