package subdiff.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The messages in an object's header, still encoded (HDF5 File Format Specification 3.0, IV.A).
 * jhdf decodes all of them at once, and takes the reference to a committed type for a type.
 */
final class ObjectMessages {
  static final int DATASPACE = 0x01;
  static final int LINK_INFO = 0x02;
  static final int DATATYPE = 0x03;
  static final int OLD_FILL_VALUE = 0x04;
  static final int FILL_VALUE = 0x05;
  static final int LINK = 0x06;
  static final int EXTERNAL_FILES = 0x07;
  static final int LAYOUT = 0x08;
  static final int FILTERS = 0x0b;
  static final int SYMBOL_TABLE = 0x11;
  private static final int CONTINUATION = 0x10;

  private record Encoded(int type, boolean shared, ByteBuffer body) {}

  final long address;
  private final FileBlocks file;
  private final List<Encoded> messages = new ArrayList<>();
  private final Set<Long> continuations = new HashSet<>();
  private final boolean firstVersion;
  private boolean countsCreation;

  ObjectMessages(FileBlocks file, long address) {
    this.file = file;
    this.address = address;
    ByteBuffer prefix = file.read(address, 12);
    firstVersion = prefix.get(0) == 1;
    if (firstVersion) {
      split(file.read(address + 16, prefix.getInt(8)));
      return;
    }
    int flags = prefix.get(5);
    countsCreation = (flags & 0x04) != 0;
    int sizeAt = 6 + ((flags & 0x20) != 0 ? 16 : 0) + ((flags & 0x10) != 0 ? 4 : 0);
    int sizeBytes = 1 << (flags & 0x03);
    long size = FileBlocks.unsigned(file.read(address + sizeAt, sizeBytes), sizeBytes);
    int start = sizeAt + sizeBytes - "OHDR".length();
    split(file.checked(address, "OHDR", start + size).position(start));
  }

  boolean has(int type) {
    return messages.stream().anyMatch(message -> message.type == type);
  }

  Optional<ByteBuffer> first(int type) {
    return all(type).stream().findFirst();
  }

  List<ByteBuffer> all(int type) {
    return messages.stream().filter(message -> message.type == type).map(this::body).toList();
  }

  private ByteBuffer body(Encoded message) {
    ByteBuffer body = message.body.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    if (!message.shared) {
      return body;
    }
    int version = body.get();
    if (body.get() == 1 && version == 3) {
      throw new UnsupportedFeature(
          "is described in a heap of shared messages", "write the file without shared messages");
    }
    body.position(version == 1 ? 8 + file.lengthBytes() : 2);
    return new ObjectMessages(file, file.address(body))
        .messages.stream()
            .filter(target -> target.type == message.type && !target.shared)
            .findFirst()
            .orElseThrow()
            .body;
  }

  private void split(ByteBuffer block) {
    int padding = firstVersion ? 3 : countsCreation ? 2 : 0;
    int typeBytes = firstVersion ? 2 : 1;
    while (block.remaining() >= typeBytes + 3 + padding) {
      int type = (int) FileBlocks.unsigned(block, typeBytes);
      int size = (int) FileBlocks.unsigned(block, 2);
      boolean shared = (block.get() & 0x02) != 0;
      ByteBuffer body = FileBlocks.take(block.position(block.position() + padding), size);
      if (type == CONTINUATION) {
        long next = file.address(body);
        long length = file.length(body);
        FileBlocks.expect(continuations.add(next), "a header's continuation");
        split(firstVersion ? file.read(next, length) : file.checked(next, "OCHK", length - 8));
      } else {
        messages.add(new Encoded(type, shared, body));
      }
    }
  }
}
