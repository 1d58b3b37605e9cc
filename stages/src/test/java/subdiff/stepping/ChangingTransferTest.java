package subdiff.stepping;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.stepping.run.Engine;

/** A long run with a changing Robin term, which solves on the boundary in place of factoring. */
class ChangingTransferTest {
  @ParameterizedTest
  @CsvSource({"cn2, 3 + 2 * sin(10 * t)", "bdf2, 1e4 * t^6"})
  void aStripAgreesWithTheRodThatIsFactoredAtEveryStep(String scheme, String transfer) {
    Setup.Result rod = solve(new Setup(0.6, 40), scheme, transfer);
    Setup.Result strip = solve(new Setup(0.6, 40, 26), scheme, transfer);
    assertEquals(rod.last()[20], strip.last()[13 * 41 + 20], 1e-5);
  }

  @Test
  void aBodyAtItsAmbientStaysThereToRounding() {
    Setup body =
        new Setup(0.6, 33, 33)
            .insulated()
            .initial("293")
            .transfer("left", "9 + 8 * y * sin(30 * t)", "293");
    for (double value : body.solve("cn2", 128, Engine.AUTO).last()) {
      assertEquals(293, value, 1e-10);
    }
  }

  private static Setup.Result solve(Setup setup, String scheme, String transfer) {
    return setup
        .insulated()
        .initial("1")
        .transfer("right", transfer, "0.2")
        .solve(scheme, 128, Engine.AUTO);
  }
}
