package subdiff.hdf5;

import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;

/** A dataset as the file stores it: its type, its shape, and the bytes of its values. */
final class StoredArray {
  private static final int VIRTUAL_LAYOUT = 3;

  final DataType type;
  final DataSpace space;
  private final FileBlocks file;
  private final ObjectMessages header;

  StoredArray(FileBlocks file, ObjectMessages header) {
    this.file = file;
    this.header = header;
    type = DataType.readDataType(header.first(ObjectMessages.DATATYPE).orElseThrow());
    space =
        DataSpace.readDataSpace(
            header.first(ObjectMessages.DATASPACE).orElseThrow(), file.storage().getSuperblock());
  }

  long sizeInBytes() {
    return (long) ((double) space.getTotalLength() * type.getSize());
  }

  /** Where the values lie in one piece, or {@link FileBlocks#NOWHERE}. */
  long address() {
    return layout() instanceof ContiguousDataLayoutMessage whole
        ? whole.getAddress()
        : FileBlocks.NOWHERE;
  }

  /** All values, in an array of the type that jhdf chooses. */
  Object values() {
    ByteOrder order =
        type instanceof OrderedDataType ordered ? ordered.getByteOrder() : ByteOrder.LITTLE_ENDIAN;
    int[] flat = {Math.toIntExact(space.getTotalLength())};
    return type.fillData(bytes().order(order), flat, file.storage());
  }

  ByteBuffer bytes() {
    DataLayoutMessage layout = layout();
    if (layout instanceof CompactDataLayoutMessage compact) {
      return compact.getDataBuffer();
    } else if (address() != FileBlocks.NOWHERE) {
      return file.read(address(), sizeInBytes());
    }
    byte[] values = filled();
    if (!(layout instanceof ContiguousDataLayoutMessage)) {
      new ChunkedValues(file, header, ChunkGrid.of(layout, space, type.getSize()))
          .copy(layout, values);
    }
    return ByteBuffer.wrap(values);
  }

  private DataLayoutMessage layout() {
    ByteBuffer layout = header.first(ObjectMessages.LAYOUT).orElseThrow();
    if (header.has(ObjectMessages.EXTERNAL_FILES)) {
      throw new UnsupportedFeature("has external storage", UnsupportedFeature.PLAIN_COPY);
    } else if (layout.get(0) >= 4 && layout.get(1) == VIRTUAL_LAYOUT) {
      throw new UnsupportedFeature("is a virtual dataset", UnsupportedFeature.PLAIN_COPY);
    }
    return DataLayoutMessage.createDataLayoutMessage(
        layout, file.storage().getSuperblock(), new BitSet());
  }

  /** What was never written has the fill value, which is zero unless the header gives one. */
  private byte[] filled() {
    byte[] values = new byte[Math.toIntExact(sizeInBytes())];
    header
        .first(ObjectMessages.FILL_VALUE)
        .map(StoredArray::atSizeOfFill)
        .or(() -> header.first(ObjectMessages.OLD_FILL_VALUE))
        .filter(fill -> fill.remaining() > Integer.BYTES && fill.getInt() == type.getSize())
        .ifPresent(
            fill -> {
              for (int at = 0; at < values.length; at += type.getSize()) {
                fill.get(fill.position(), values, at, type.getSize());
              }
            });
    return values;
  }

  private static ByteBuffer atSizeOfFill(ByteBuffer message) {
    boolean flagged = message.get(0) >= 3;
    boolean defined = flagged ? (message.get(1) & 0x20) != 0 : message.get(3) != 0;
    return message.position(!defined ? message.limit() : flagged ? 2 : 4);
  }
}
