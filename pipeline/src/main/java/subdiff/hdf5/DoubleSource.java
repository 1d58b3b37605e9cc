package subdiff.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The numbers of a dataset that need not fit in memory. */
@FunctionalInterface
public interface DoubleSource {
  /**
   * Fills the buffer, up to its limit, with little-endian doubles.
   *
   * @param first the index in the flattened dataset of the first number wanted
   */
  void fill(long first, ByteBuffer buffer) throws IOException;
}
