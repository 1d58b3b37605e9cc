package subdiff.usage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import subdiff.command.Main;
import subdiff.stage.Console;

/** What a command line gives its user. */
record Reply(int status, String out, String err) {
  static Reply to(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false);
    int status =
        Main.run(console, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Reply(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Asserts success, and that the output holds each part. */
  Reply shows(String... parts) {
    assertEquals(0, status, err);
    assertHolds(out, parts);
    return this;
  }

  /** Asserts an input error, whose message is the last line and holds each part. */
  void refuses(String... parts) {
    assertEquals(2, status, err);
    assertEquals("", out);
    assertHolds(err.lines().reduce("", (earlier, later) -> later), parts);
  }

  static void assertHolds(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "no \"" + part + "\" in: " + text);
    }
  }
}
