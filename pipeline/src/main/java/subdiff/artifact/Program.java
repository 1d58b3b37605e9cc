package subdiff.artifact;

import java.io.IOException;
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

  private static final class Identity {
    static final String TEXT = "subdiff " + VERSION + build();

    private static String build() {
      Path jar = Path.of(System.getProperty("java.class.path"));
      try {
        return Files.isRegularFile(jar) ? " build " + Fingerprint.of(jar) : "";
      } catch (IOException e) {
        throw FileFailure.reading(jar, e);
      }
    }
  }
}
