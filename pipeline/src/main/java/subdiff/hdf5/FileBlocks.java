package subdiff.hdf5;

import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The blocks of bytes that an HDF5 file is made of, each checked against the file's size. */
record FileBlocks(HdfBackingStorage storage) {
  /** The address of what has not been written. */
  static final long NOWHERE = -1;

  static final int CHECKSUM_BYTES = 4;

  ByteBuffer read(long address, long length) {
    expect(address >= 0 && length >= 0 && length <= storage.size() - address, "a block's place");
    expect(length <= Integer.MAX_VALUE, "a block's size");
    return storage
        .readBufferFromAddress(address, (int) length)
        .slice()
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  /** What lies between a signature and a checksum. The length counts neither. */
  ByteBuffer checked(long address, String signature, long length) {
    ByteBuffer block = read(address, signature.length() + length + CHECKSUM_BYTES);
    ChecksumUtils.validateChecksum(block.duplicate().order(ByteOrder.LITTLE_ENDIAN));
    ByteBuffer start = take(block, signature.length());
    expect(StandardCharsets.ISO_8859_1.encode(signature).equals(start), "a signature");
    return take(block, (int) length);
  }

  int addressBytes() {
    return storage.getSizeOfOffsets();
  }

  int lengthBytes() {
    return storage.getSizeOfLengths();
  }

  long address(ByteBuffer block) {
    long address = unsigned(block, addressBytes());
    return address == -1L >>> (Long.SIZE - Byte.SIZE * addressBytes()) ? NOWHERE : address;
  }

  long length(ByteBuffer block) {
    return unsigned(block, lengthBytes());
  }

  static long unsigned(ByteBuffer block, int bytes) {
    long value = 0;
    for (int index = 0; index < bytes; index++) {
      value |= Byte.toUnsignedLong(block.get()) << (Byte.SIZE * index);
    }
    return value;
  }

  /** Moves past the next bytes, and returns them. */
  static ByteBuffer take(ByteBuffer block, int length) {
    ByteBuffer part = block.slice(block.position(), length).order(ByteOrder.LITTLE_ENDIAN);
    block.position(block.position() + length);
    return part;
  }

  static void expect(boolean holds, String what) {
    if (!holds) {
      throw new IllegalStateException(what + " is wrong");
    }
  }
}
