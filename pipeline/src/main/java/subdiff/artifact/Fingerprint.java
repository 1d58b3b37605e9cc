package subdiff.artifact;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Sixteen hexadecimal digits that tell contents apart: CRC-32C and CRC-32 side by side. Both run at
 * the speed of memory from a cold start. They guard against accidents, not against forgery.
 */
public final class Fingerprint {
  static final int LENGTH = 16;
  private static final ThreadLocal<ByteBuffer> BLOCK =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(1 << 18));

  private final CRC32C high = new CRC32C();
  private final CRC32 low = new CRC32();

  private Fingerprint() {}

  public static String of(String text) {
    return new Fingerprint().add(ByteBuffer.wrap(text.getBytes(UTF_8))).digits();
  }

  public static String of(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return of(channel, channel.size());
    }
  }

  /** Of the first {@code length} bytes. */
  static String of(FileChannel channel, long length) throws IOException {
    Fingerprint fingerprint = new Fingerprint();
    ByteBuffer block = BLOCK.get();
    long done = 0;
    while (done < length) {
      block.clear().limit((int) Math.min(block.capacity(), length - done));
      if (channel.read(block, done) < 0) {
        break;
      }
      done += block.position();
      fingerprint.add(block.flip());
    }
    return fingerprint.digits();
  }

  private Fingerprint add(ByteBuffer bytes) {
    high.update(bytes);
    low.update(bytes.rewind());
    return this;
  }

  private String digits() {
    return HexFormat.of().toHexDigits(high.getValue() << Integer.SIZE | low.getValue());
  }
}
