package subdiff.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import subdiff.core.Numerals;
import subdiff.stepping.run.Run;

/**
 * Names such as {@code cn2_alpha0.5_mu-0.5_n640}. A name follows from its own run alone, and runs
 * of one case differ in their numbers, never just in the case of a letter.
 */
final class RunNames {
  /** With the scheme, alpha, refinement and steps, a name stays within 150 bytes. */
  private static final int LONGEST_PARAMETERS = 90;

  private static final int DIGEST_LENGTH = 20;

  private RunNames() {}

  static RunSpec spec(double alpha, Map<String, Double> parameters, int refine, Run run) {
    String name =
        run.scheme()
            + (Double.isNaN(alpha) ? "" : "_alpha" + Numerals.exact(alpha))
            + shorten(spell(parameters))
            + (refine == 0 ? "" : "_refine" + refine)
            + (run.steps() == 0 ? "" : "_n" + run.steps())
            + (run.steps() < run.stepTimes().length ? "_at" + run.stepTimes().length : "");
    return new RunSpec(name, alpha, parameters, refine, run);
  }

  // Sorted, so that moving a line of the case renames nothing.
  private static String spell(Map<String, Double> parameters) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, Double> parameter : new TreeMap<>(parameters).entrySet()) {
      String name = parameter.getKey();
      text.append('_');
      for (int index = 0; index < name.length(); index++) {
        char letter = name.charAt(index);
        text.append(letter < 128 ? String.valueOf(letter) : "u" + Integer.toHexString(letter));
      }
      char last = name.charAt(name.length() - 1);
      text.append(last >= 128 || Character.isDigit(last) ? "_" : "");
      text.append(Numerals.exact(parameter.getValue()));
    }
    return text.toString();
  }

  private static String shorten(String parameters) {
    if (parameters.length() <= LONGEST_PARAMETERS) {
      return parameters;
    }
    String digest = UUID.nameUUIDFromBytes(parameters.getBytes(UTF_8)).toString().replace("-", "");
    int cut = parameters.lastIndexOf('_', LONGEST_PARAMETERS - DIGEST_LENGTH - 1);
    return parameters.substring(0, cut) + "_" + digest.substring(0, DIGEST_LENGTH);
  }
}
