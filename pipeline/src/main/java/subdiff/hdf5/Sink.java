package subdiff.hdf5;

import io.jhdf.Superblock;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Writes each buffer whole. jhdf's own channel ignores the short write of a disk that fills. */
final class Sink extends HdfFileChannel {
  private static final int BLOCK_BYTES = 1 << 18;
  private static final ThreadLocal<ByteBuffer> BLOCK =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN));

  Sink(FileChannel channel, Superblock superblock) {
    super(channel, superblock);
  }

  /** This thread's buffer, emptied and limited to at most {@code wanted} bytes. */
  static ByteBuffer block(long wanted) {
    return BLOCK.get().clear().limit((int) Math.min(wanted, BLOCK_BYTES));
  }

  @Override
  public int write(ByteBuffer buffer, long position) {
    int written = 0;
    try {
      while (buffer.hasRemaining()) {
        written += getFileChannel().write(buffer, position + written);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return written;
  }
}
