package subdiff.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.core.InputException;

/** Columns and times as loggers, microscopes and data frames write them. A row ends at |. */
class InstrumentFilesTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          Date,Time,ms,Level|2024/02/28,23:00:00,0,5|2024/02/29,00:00:00,0,6|\
          2024/02/29,01:30:00,0,7 => Level
          No,Date Time,Level|1,02/28/24 11:00:00 PM,5|2,02/29/24 12:00:00 AM,6|\
          3,02/29/24 01:30:00 AM,7 => Level
          t;Level|28.02.2024 23:00;5|29.02.2024 00:00;6|29.02.2024 01:30;7 => Level
          t,Level|2024-03-31T01:00+01:00,5|2024-03-31T03:00+02:00,6|2024-03-31T02:30Z,7 => Level
          t,Level|28 Feb 2024 23:00,5|29-Feb-2024 00:00,6|29 February 2024 01:30,7 => Level
          Date,Site,Time,Level|2024-02-28,A,23:00,5|2024-02-29,A,00:00,6|\
          2024-02-29,A,01:30,7 => Level
          when Level|02/28/2024 11:00 PM 5|02/29/2024 12:00 AM 6|02/29/2024 01:30 AM 7 => Level
          t,tz,Level|2024-03-10 01:00,EST,5|2024-03-10 03:00,EDT,6|2024-03-10 04:30,EDT,7 => Level
          t,Level|2024-03-31 01:00 CET,5|2024-03-31 03:00 CEST,6|2024-03-31 04:30 CEST,7 => Level
          t,Level|2024-03-31 00:00 gmt,5|2024-03-31 02:00 bst,6|2024-03-31 03:30 bst,7 => Level
          clock,Level|23:00:00,5|00:00:00,6|01:30:00,7 => Level
          elapsed,Level|0 days 23:00:00,5|1 days 00:00:00,6|1 days 01:30:00,7 => Level
          ,when,Level|0,2024-02-28 23:00,5|1,2024-02-29 00:00,6|2,2024-02-29 01:30,7 => Level
          2024-02-29 01:30 7|2024-02-29 00:00 6|2024-02-28 23:00 5 => column 3
          Start,2024-02-28|t,Level|2024-02-28 22:00,NA|2024-02-28 22:00,5|2024-02-28 23:00,6|\
          2024-02-29 00:30,7|Max,7 => Level
          site\tdatetime\ttz\tLevel|5s\t20d\t6s\t14n|A\t2024-02-28 23:00\tEST\t5|\
          A\t2024-02-29 00:00\tEST\t6|A\t2024-02-29 01:30\tEST\t7 => Level
          """)
  void datesBecomeHours(String content, String column) throws IOException {
    CurveRecord curve = read(content, TimeScale.H, null, null);
    assertArrayEquals(new double[] {0, 1, 2.5}, curve.times(), 1e-12);
    assertArrayEquals(new double[] {5, 6, 7}, curve.values());
    assertEquals(column, curve.valueColumn());
  }

  @ParameterizedTest
  @CsvSource({
    "%d/%m/%Y,dd/MM/yyyy HH:mm:ss",
    "MM/DD/YY hh:mm,MM/dd/yy HH:mm:ss",
    "%Y%m%d%H%M%S,yyyyMMddHHmmss",
    "%d-%b-%y,dd-MMM-yy HH:mm:ss",
    "dmy,d.M.yyyy h:mm:ss a"
  })
  void seededStampsReadBackUnderTheirFormat(String format, String pattern) throws IOException {
    DateTimeFormatter writer = DateTimeFormatter.ofPattern(pattern, Locale.US);
    LocalDateTime origin = LocalDateTime.of(1999, 12, 3, 6, 0);
    double[] seconds =
        new Random(4).ints(40, -10_000_000, 300_000_000).sorted().asDoubleStream().toArray();
    String rows =
        Arrays.stream(seconds)
            .mapToObj(time -> writer.format(origin.plusSeconds((long) time)) + ",1")
            .collect(Collectors.joining("|"));
    assertArrayEquals(seconds, read("t,v|" + rows, TimeScale.S, origin.toString(), format).times());
  }

  @Test
  void twoFieldsOfAClockAreNotGuessedInSeconds() throws IOException {
    String content = "t,v|00:30,1|01:30,2";
    assertTrue(
        assertThrows(InputException.class, () -> read(content, TimeScale.S, null, null))
            .getMessage()
            .contains("date_format"));
    assertEquals(60, read(content, TimeScale.S, null, "%M:%S").times()[1]);
    assertEquals(3600, read(content, TimeScale.S, null, "HH:mm").times()[1]);
    assertEquals(60.5, read("t,v|00:30.0,1|01:30.5,2", TimeScale.S, null, null).times()[1]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          t,v|0,1|1,2 => t v => false
          ,t,v|0,0,1|1,0.5,2 => t v => false
          ,x,y|0,0,1|1,0.5,2 => x y => true
          ,A,B|0,0,1|0.5,1,2 => column 1 A => true
          Frame,Seconds,Mean|1,0,1|2,0.5,2 => Frame Seconds => true
          t,a,b|0,1,2|1,2,3 => t a => true
          t\tv|1\t0\t5|2\t0.5\t6 => t v => true
          Time (s) conc|0 5|0.5 6 => Time (s) conc => false
          """)
  void aChoiceAmongMoreThanTwoColumnsIsWarnedOf(String content, String columns, boolean warns)
      throws IOException {
    CurveRecord curve = read(content, null, null, null);
    assertEquals(columns, curve.timeColumn() + " " + curve.valueColumn());
    assertEquals(warns, !curve.warnings().isEmpty(), curve.warnings().toString());
  }

  @Test
  void theOriginIsTheFirstRowEvenIfItHasNoValue() throws IOException {
    assertArrayEquals(
        new double[] {1, 2},
        read("t,v|2024-01-01,|2024-01-02,5|2024-01-03,6", TimeScale.DAY, null, null).times());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Time (s) other conc|0.5 9 5|0.7 9 6",
        "\"Time\" \"conc\"|\"1\" 0.5 5|\"2\" 0.7 6",
        "Time\tconc|0\t0.5\t5|1\t0.7\t6"
      })
  void aNameFindsItsOwnColumn(String content) throws IOException {
    CurveRecord curve = CurveReader.read(write(content), CurveLayout.of("Time", "conc"));
    assertArrayEquals(new double[] {0.5, 0.7}, curve.times());
    assertArrayEquals(new double[] {5, 6}, curve.values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          Date,Hour,v|2024-01-01,9,1|2024-01-01,12,2|2024-01-01,15,3|2024-01-02,9,4 => share a date
          t,v|11:00,1|12:00,2|1:00,3|2:00,4 => the clock goes back
          """)
  void aClockThatMayBeIncompleteIsWarnedOf(String content, String warning) throws IOException {
    assertTrue(read(content, TimeScale.H, null, null).warnings().toString().contains(warning));
  }

  @Test
  void anOriginMayLieBeforeMidnight() throws IOException {
    assertArrayEquals(
        new double[] {1, 2}, read("t,v|00:30,1|01:30,2", TimeScale.H, "23:30", null).times());
  }

  @Test
  void summaryRowsThatGoOnCountingAreSkipped() throws IOException {
    Path file = write(" ,Label,Mean|1,a,5|2,a,6|3,Mean,5.5|4,SD,0.7");
    CurveRecord curve = CurveReader.read(file, CurveLayout.of(null, "Mean"));
    assertArrayEquals(new double[] {5, 6}, curve.values());
    assertTrue(curve.notes().get(0).contains("2 rows below the data"), curve.notes().toString());
  }

  @Test
  void aMarkerThatIsNotListedAsMissingIsPointedOut() throws IOException {
    assertTrue(
        read("t,v|0,1|1,-9999|2,3", null, null, null)
            .warnings()
            .get(0)
            .contains("missing = [-9999]"));
    assertEquals(List.of(), read("t,v|0,9000|1,9999|2,5000", null, null, null).warnings());
  }

  private CurveRecord read(String content, TimeScale unit, String origin, String format)
      throws IOException {
    return CurveReader.read(
        write(content),
        new CurveLayout(null, null, null, unit, origin, format, new double[0], null));
  }

  private Path write(String content) throws IOException {
    return Files.writeString(folder.resolve("curve.csv"), content.replace('|', '\n'));
  }
}
