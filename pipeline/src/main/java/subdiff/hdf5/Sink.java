package subdiff.hdf5;

import io.jhdf.Superblock;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/**
 * Writes each buffer whole, where jhdf's own channel ignores the short write of a disk that fills.
 * The start of the file is gathered in memory, so that a small file takes one system call.
 */
final class Sink extends HdfFileChannel {
  private static final int BLOCK_BYTES = 1 << 18;
  private static final ThreadLocal<ByteBuffer> BLOCK =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN));

  private byte[] head = new byte[1 << 12];
  private int headLength;

  Sink(FileChannel channel, Superblock superblock) {
    super(channel, superblock);
  }

  /** This thread's buffer, emptied and limited to at most {@code wanted} bytes. */
  static ByteBuffer block(long wanted) {
    return BLOCK.get().clear().limit((int) Math.min(wanted, BLOCK_BYTES));
  }

  @Override
  public int write(ByteBuffer buffer, long position) {
    int length = buffer.remaining();
    int inHead = (int) Math.max(0, Math.min(length, BLOCK_BYTES - position));
    if (inHead > 0) {
      headLength = Math.max(headLength, (int) position + inHead);
      if (headLength > head.length) {
        head = Arrays.copyOf(head, Math.max(headLength + (1 << 12), 2 * head.length));
      }
      buffer.get(head, (int) position, inHead);
    }
    writeThrough(buffer, position + inHead);
    return length;
  }

  /** Completes the file. */
  void flush() {
    writeThrough(ByteBuffer.wrap(head, 0, headLength), 0);
  }

  private void writeThrough(ByteBuffer buffer, long position) {
    long next = position;
    try {
      while (buffer.hasRemaining()) {
        next += getFileChannel().write(buffer, next);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
