package subdiff.hdf5;

import io.jhdf.ObjectHeader.ObjectHeaderV2;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.Group;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * A contiguous dataset of any shape and size, pulled block by block while the file is written. It
 * uses jhdf's internals, so the version of jhdf is pinned.
 */
final class FlatDataset extends WritableDatasetImpl {
  private final DataSpace space;
  private final long bytes;
  private final Filler filler;

  /** The sample is an array of the elements' type. */
  FlatDataset(Group parent, String name, Object sample, long[] shape, Filler filler) {
    super(sample, name, parent);
    long count = 1;
    for (long extent : shape) {
      count *= extent;
    }
    Object ofEqualRank = shape.length == 1 ? new int[1] : new int[1][1];
    this.space = DataSpace.modifyDimensions(DataSpace.fromObject(ofEqualRank), shape);
    this.bytes = count * getDataType().getSize();
    this.filler = filler;
  }

  @Override
  public long write(HdfFileChannel channel, long position) {
    long start = position + header(position, 0).remaining();
    // HDF5 gives an empty dataset no address.
    channel.write(header(position, bytes == 0 ? -1 : start), position);
    long done = 0;
    while (done < bytes) {
      ByteBuffer block = Sink.block(bytes - done).order(ByteOrder.LITTLE_ENDIAN);
      try {
        filler.fill(done, block);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      done += channel.write(block.rewind(), start + done);
    }
    return start + bytes;
  }

  private ByteBuffer header(long position, long start) {
    return new ObjectHeaderV2(
            position,
            List.of(
                DataTypeMessage.create(getDataType()),
                DataSpaceMessage.create(space),
                FillValueMessage.NO_FILL,
                ContiguousDataLayoutMessage.create(start, bytes)))
        .toBuffer();
  }

  /** Fills a block with the dataset's bytes from {@code offset} on. */
  @FunctionalInterface
  interface Filler {
    void fill(long offset, ByteBuffer block) throws IOException;
  }
}
