package subdiff.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import subdiff.core.InputException;

/**
 * A reader under test.
 *
 * @param file the sample that is damaged; the reader may be given another that leads to it
 * @param reader reads, and throws an AssertionError if the result is not valid
 */
record Target(Path file, Runnable reader) {
  /** Reads one damaged copy. The sample is put back unless the reader fails. */
  void attempt(long seed) throws IOException {
    byte[] sample = Files.readAllBytes(file);
    Files.write(file, new Mutator(new Random(seed)).mutate(sample));
    try {
      reader.run();
    } catch (InputException refusal) {
      if (String.valueOf(refusal.getMessage()).contains("Exception")) {
        throw new AssertionError("the message is not for users", refusal);
      }
    }
    Files.write(file, sample);
  }
}
