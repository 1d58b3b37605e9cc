package subdiff.artifact;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvTest {
  @Property(seed = "1", tries = 500)
  void everyNumberReadsBackExactly(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    assertEquals(value, CsvTable.number(CsvWriter.format(value)), 0);
  }

  @Test
  void formulasAreDisarmedAndNumbersAreNot() {
    StringBuilder text = new StringBuilder();
    new CsvWriter(text)
        .text("=1+1")
        .text("a,\"b\"")
        .number(-0.5)
        .number(Double.NaN)
        .number(80)
        .endRow();
    assertEquals("'=1+1,\"a,\"\"b\"\"\",-0.5,,80\n", text.toString());
  }

  @Test
  void textReadsBackAsWritten(@TempDir Path folder) throws IOException {
    List<String> cells = List.of("-x", "'q", "@a", "", " b ", "two\nlines", "#", "Löß", "\"");
    StringBuilder text = new StringBuilder();
    new CsvWriter(text).texts(cells).endRow();
    assertEquals(cells, CsvTable.read(Files.writeString(folder.resolve("a.csv"), text)).header());
  }
}
