package subdiff.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.core.InputException;
import subdiff.formula.Series;

class CurveReaderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,rate|0,1.125|0.5,-2|1000,1250.5",
        "0,1.125|0.5,-2|1000,1250.5|",
        "t;rate|0;1,125|0,5;-2|1000;1250,5",
        "t;rate|0;1,125|0,5;−2|1.000;1.250,5",
        "t\trate|0\t1,125|0,5\t-2|1\u00A0000\t1 250,5",
        "t,rate|0,1.125|0.5,-2|\"1,000\",\"1,250.5\"",
        "t,rate|\"0\",\"1,125\"|\"0,5\",\"-2\"|\"1000\",\"1250,5\"",
        "sep=;|Pump test, site 4;;|;;|;T ; Rate|;0;1,125|;;||;0,5;-2|;1000;1250,5|;Total;9|By us",
        "depth,12|well,4|t,rate|(s),(l/s)|0,1.125|# paused|0.5,-2|1e3,1.2505E+03",
        ",t,rate|0,0,1.125|1,0.5,-2|2,1000,1250.5",
        "# t rate|  0   1.125|0.5\t-2 |1000 1250.5",
        "t,rate|1000,1250.5|0.5,-2|0,1.125",
        "t,rate,level|0,1.125,7|0.5,-2,|1000,1250.5,7|2000,,8"
      })
  void readsAsSpreadsheetsSave(String content) throws IOException {
    Series series =
        CurveReader.read(write(content, "UTF-8"), CurveLayout.of(null, null)).toSeries("pump");
    assertArrayEquals(new double[] {0, 0.5, 1000}, series.times());
    assertArrayEquals(new double[] {1.125, -2, 1250.5}, series.values());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, débit",
    "UTF-16, débit",
    "UTF-16LE, расход",
    "UTF-16BE, débit",
    "x-UTF-16LE-BOM, débit",
    "X-UTF-32LE-BOM, débit",
    "windows-1252, débit",
    "windows-1251, расход",
    "x-MacRoman, débit"
  })
  void findsColumnsInAnyEncoding(String charset, String name) throws IOException {
    Path file = write("well," + name + " (l/s),TIME\r\nA,5,0\r\nB,6,1\r\n", charset);
    Series series = CurveReader.read(file, CurveLayout.of("time", name)).toSeries("pump");
    assertArrayEquals(new double[] {0, 1}, series.times());
    assertArrayEquals(new double[] {5, 6}, series.values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          t;v|0;1|1;1,234 => :3: 1,234 is ambiguous
          t;v|0;1|1.234;2 => write 1234 or 1.2340
          t;v|0;0,5|1;1.234 => :3: 1.234 is ambiguous
          t,v|0,1|1,"1,234" => :3: 1,234 is ambiguous
          t,v|0,1|0,5,1,5 => :3: this row has 4 cells
          t,v|n/a,1|1,2|2,3 => :2: "n/a" in column t
          t,v|0,1|#N/A,2|2,3 => :3: "#N/A"
          t,v|0,1|,2|2,3 => :3: column t is empty
          t,v|0,1|1,2|2,3 kg => :4: "3 kg"
          t,v|2024-01-01,1|2024-01-02,2 => date or clock time
          t,v|0,1|1,2|2,3|1,4|4,4 => :5: the time 1 has another value on line 3
          t\tv|0\t950|1\t1.250 => :3: 1.250 is ambiguous
          t,v|0,1|1,<0.01|2,3 => :3: "<0.01"
          t,v|0,1|1,1|1,2|1,3 => three values
          t,v|0,1|"1,2|2,3 => :3: a quotation mark is never closed
          id,time,v|1,0,5|2,1,6 => name the columns
          t,v|0,1 => at least two rows
          t,v => no rows of numbers
          """)
  void neverGuesses(String content, String cause) throws IOException {
    Path file = write(content, "UTF-8");
    String message =
        assertThrows(
                InputException.class,
                () -> CurveReader.read(file, CurveLayout.of(null, null)).toSeries("pump"))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void missingColumnListsTheOthers() throws IOException {
    Path file = write("t,rate|0,1|1,2", "UTF-8");
    String message =
        assertThrows(
                InputException.class,
                () -> CurveReader.read(file, CurveLayout.of("t", "flow")).toSeries("pump"))
            .getMessage();
    assertTrue(message.contains("no column \"flow\" (the columns are t, rate)"), message);
  }

  private Path write(String content, String charset) throws IOException {
    return Files.writeString(
        folder.resolve("pump.csv"), content.replace('|', '\n'), Charset.forName(charset));
  }
}
