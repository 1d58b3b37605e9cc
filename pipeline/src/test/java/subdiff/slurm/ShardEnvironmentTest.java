package subdiff.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardEnvironmentTest {
  @Test
  void onlyTheLaunchersVariablesAreCarried() {
    Map<String, String> here = Map.of("PATH", "/it's $(x)", "EDITOR", "ed");
    String lines = ShardEnvironment.lines(here, SbatchFlags.parse("--export=NONE"));
    assertTrue(lines.contains("export PATH='/it'\\''s $(x)'\n"), lines);
    assertTrue(lines.contains("unset JAVA_HOME\n"), lines);
    assertFalse(lines.contains("EDITOR"), lines);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--export=ALL,JAVA_HOME=/node | NONE             | false",
        "--export JAVA_HOME=/node     | NONE             | false",
        "--time=5                     | JAVA_HOME=/node  | false",
        "--export-file=mine           | NONE             | false",
        "--export=MY_JAVA_HOME=/node  | NONE             | true",
        "--time=5                     | NONE             | true"
      })
  void aValueThatTheUserGivesToSbatchHolds(String flags, String variable, boolean carried) {
    Map<String, String> here = Map.of("JAVA_HOME", "/login", "SBATCH_EXPORT", variable);
    assertEquals(
        carried, ShardEnvironment.lines(here, SbatchFlags.parse(flags)).contains("JAVA_HOME"));
  }
}
