package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import subdiff.artifact.FitFile;
import subdiff.fit.FitResult;
import subdiff.fit.FittedParameter;
import subdiff.special.MittagLeffler;

/** A rod whose one mode decays as E_alpha(-pi^2 K t^alpha), and made-up readings of its middle. */
record DecayingRod(Path folder) {
  static final String MODE =
      "parameters.K=1; equation.diffusivity=K; equation.initial=sin(pi * x);"
          + " output.probes.mid=[0.5]; ";
  static final String BOTH = "fit.vary={alpha=[0.1, 1], K=[1e-3, 100]}; ";
  static final double[] TIMES =
      IntStream.rangeClosed(1, 60).mapToDouble(row -> row * row / 3600.0).toArray();

  static double decay(double alpha, double diffusivity, double time) {
    return MittagLeffler.value(alpha, 1, -Math.PI * Math.PI * diffusivity * Math.pow(time, alpha));
  }

  /** Writes a curve with seeded noise, and returns the override that names its file. */
  String curve(String name, DoubleUnaryOperator truth, double noise) {
    Random random = new Random(name.hashCode());
    return curve(
        name,
        Arrays.stream(TIMES)
            .mapToObj(
                time -> time + "," + (truth.applyAsDouble(time) + noise * random.nextGaussian()))
            .collect(Collectors.joining("\n", "t,v\n", "\n")));
  }

  String curve(String name, String text) {
    try {
      return "fit.curve."
          + name
          + ".file="
          + Files.writeString(folder.resolve(name + ".csv"), text)
          + "; ";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The readings for alpha = 0.7 and K = 0.2. */
  String usual() {
    return MODE + curve("mid", time -> decay(0.7, 0.2, time), 0.005);
  }

  Reply command(String name, String keys) {
    return new Rod(folder).command(name, keys);
  }

  FitResult fit(String keys) {
    command("mesh", keys).shows();
    command("fit", keys).shows();
    return FitFile.read(folder.resolve("rod/fit.h5"));
  }

  /** Asserts that the parameters lie within three standard errors of these values. */
  static void assertNear(FitResult fit, double... truths) {
    assertEquals(truths.length, fit.estimates().size());
    for (int index = 0; index < truths.length; index++) {
      FittedParameter found = fit.estimates().get(index);
      assertEquals(truths[index], found.value(), 3 * found.standardError(), found.name());
      assertTrue(found.standardError() < 0.1 * Math.abs(truths[index]), found.toString());
    }
  }

  static void assertWarns(FitResult fit, String... parts) {
    Reply.assertHolds(String.join("\n", fit.warnings()), parts);
  }
}
