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

  Fingerprint() {}

  public static String of(String text) {
    return of(text.getBytes(UTF_8));
  }

  public static String of(byte[] bytes) {
    return new Fingerprint().add(ByteBuffer.wrap(bytes)).digits();
  }

  public static String of(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      return new Fingerprint().add(channel, channel.size()).digits();
    } catch (IOException e) {
      throw FileFailure.reading(file, e);
    }
  }

  /** Takes in the first {@code length} bytes of a file. */
  Fingerprint add(FileChannel channel, long length) throws IOException {
    ByteBuffer block = BLOCK.get();
    long done = 0;
    while (done < length) {
      block.clear().limit((int) Math.min(block.capacity(), length - done));
      if (channel.read(block, done) < 0) {
        break;
      }
      done += block.position();
      add(block.flip());
    }
    return this;
  }

  /** Takes in a buffer from its start to its limit. */
  Fingerprint add(ByteBuffer bytes) {
    high.update(bytes.rewind());
    low.update(bytes.rewind());
    return this;
  }

  String digits() {
    return HexFormat.of().toHexDigits(high.getValue() << Integer.SIZE | low.getValue());
  }
}
