package subdiff.artifact;

import java.nio.file.Files;
import java.nio.file.Path;

/** Which program this is. */
public final class Program {
  public static final String VERSION = "1.0.0";

  /** The layout of artifacts. Files of this or any lower number can be read. */
  public static final int FORMAT_VERSION = 1;

  private Program() {}

  /** The version and a fingerprint of the jar, so that a rebuilt program trusts no old result. */
  public static String identity() {
    return Identity.TEXT;
  }

  /** The checkout or the installation's lib/subdiff: the folder that holds {@code data}. */
  public static Path home() {
    return Path.of(System.getProperty("subdiff.home", "."));
  }

  /** The script that started this program. */
  public static Path launcher() {
    return Path.of(System.getProperty("subdiff.launcher", "bin/subdiff"));
  }

  /** The make rules that users include. */
  public static Path rules() {
    Path installed = home().resolve("subdiff.mk");
    return Files.exists(installed) ? installed : home().resolve("pipeline/subdiff.mk");
  }

  private static final class Identity {
    static final String TEXT = VERSION + build();

    private static String build() {
      Path jar = Path.of(System.getProperty("java.class.path"));
      return Files.isRegularFile(jar) ? " build " + Fingerprint.of(jar) : "";
    }
  }
}
