package subdiff.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import subdiff.core.InputException;

class TextFilesTest {
  @Test
  void dropsTheMarkAndUnifiesLineEnds() {
    assertEquals("a\nb\nc\n", TextFiles.decode("\uFEFFa\r\nb\rc\n".getBytes(UTF_8)));
  }

  @Test
  void strayLegacyByteLeavesOtherAccentsAlone() {
    byte[] bytes = "débit ?m".getBytes(UTF_8);
    bytes[7] = (byte) 0xb5;
    assertEquals("débit µm", TextFiles.decode(bytes));
  }

  @Test
  void workbookIsNamed(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("pump.csv"), new byte[] {'P', 'K', 3, 4, 0, 0, 0, 0});
    String message = assertThrows(InputException.class, () -> TextFiles.read(file)).getMessage();
    assertTrue(message.contains("save the sheet as CSV"), message);
  }
}
