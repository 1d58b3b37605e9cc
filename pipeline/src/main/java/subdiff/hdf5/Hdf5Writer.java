package subdiff.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.jhdf.Superblock.SuperblockV2V3;
import io.jhdf.WritableGroupImpl;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/**
 * Collects datasets, then writes them as one HDF5 file. Arrays are held by reference until then.
 * Paths such as {@code "u/0"} create their groups, so that no group is ever empty.
 */
public final class Hdf5Writer {
  private static final int NAME_LENGTH = 200;
  private static final int ATTRIBUTE_LENGTH = 10_000;

  private final WritableGroup root = new WritableGroupImpl(null, "/");

  /** A root attribute of short text that is ours. Users' text belongs in {@link #strings}. */
  public Hdf5Writer attribute(String name, String value) {
    if (value.length() > ATTRIBUTE_LENGTH) {
      throw new IllegalArgumentException("the attribute " + name + " is too long for HDF5");
    }
    root.putAttribute(checked(name), value);
    return this;
  }

  public Hdf5Writer attribute(String name, int value) {
    root.putAttribute(checked(name), value);
    return this;
  }

  public Hdf5Writer attribute(String name, double value) {
    root.putAttribute(checked(name), value);
    return this;
  }

  public Hdf5Writer doubles(String path, double[] values) {
    return doubles(path, values, new long[] {values.length});
  }

  /** A table, from its rows laid end to end. */
  public Hdf5Writer doubles(String path, double[] values, int columns) {
    return doubles(path, values, tableShape(values.length, columns));
  }

  /** A vector or a table whose numbers are fetched, in order, while the file is written. */
  public Hdf5Writer doubles(String path, DoubleSource source, long... shape) {
    return put(path, new double[1], shape, (at, block) -> source.fill(at / Double.BYTES, block));
  }

  private Hdf5Writer doubles(String path, double[] values, long[] shape) {
    DoubleSource source =
        (first, block) ->
            block.asDoubleBuffer().put(values, (int) first, block.remaining() / Double.BYTES);
    return doubles(path, source, shape);
  }

  public Hdf5Writer ints(String path, int[] values) {
    return ints(path, values, new long[] {values.length});
  }

  /** A table, from its rows laid end to end. */
  public Hdf5Writer ints(String path, int[] values, int columns) {
    return ints(path, values, tableShape(values.length, columns));
  }

  private Hdf5Writer ints(String path, int[] values, long[] shape) {
    FlatDataset.Filler filler =
        (at, block) ->
            block
                .asIntBuffer()
                .put(values, (int) (at / Integer.BYTES), block.remaining() / Integer.BYTES);
    return put(path, new int[1], shape, filler);
  }

  /** A vector of UTF-8 strings, all padded to the longest. */
  public Hdf5Writer strings(String path, List<String> values) {
    int longest = 0;
    for (String value : values) {
      longest = Math.max(longest, value.getBytes(UTF_8).length);
    }
    int width = longest + 1;
    ByteBuffer padded = ByteBuffer.allocate(Math.multiplyExact(width, values.size()));
    for (int index = 0; index < values.size(); index++) {
      padded.put(index * width, values.get(index).replace('\0', ' ').getBytes(UTF_8));
    }
    return put(
        path,
        new String[] {" ".repeat(longest)},
        new long[] {values.size()},
        (at, block) -> block.put(padded.array(), (int) at, block.remaining()));
  }

  /**
   * Writes the file in place. After a failure it is incomplete, so write to a temporary name.
   *
   * @param trailer bytes that end the file; they count as part of it, but nothing refers to them
   */
  public void write(Path file, byte[] trailer) throws IOException {
    try (FileChannel channel = FileChannel.open(file, CREATE, WRITE, TRUNCATE_EXISTING)) {
      SuperblockV2V3 superblock = new SuperblockV2V3();
      Sink sink = new Sink(channel, superblock);
      long end = root.write(sink, WritableHdfFile.ROOT_GROUP_ADDRESS);
      end += sink.write(ByteBuffer.wrap(trailer), end);
      sink.write(superblock.toBuffer(end), 0);
      sink.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private Hdf5Writer put(String path, Object sample, long[] shape, FlatDataset.Filler filler) {
    if (shape.length < 1 || shape.length > 2) {
      throw new IllegalArgumentException(path + " is neither a vector nor a table");
    }
    WritableGroup group = root;
    int from = 0;
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', from)) {
      String name = checked(path.substring(from, slash));
      group = group.getChild(name) instanceof WritableGroup known ? known : group.putGroup(name);
      from = slash + 1;
    }
    String name = checked(path.substring(from));
    group.putDataset(name, new FlatDataset(group, name, sample, shape, filler));
    return this;
  }

  private static long[] tableShape(int length, int columns) {
    if (columns < 1 || length % columns != 0) {
      throw new IllegalArgumentException(length + " numbers do not fill rows of " + columns);
    }
    return new long[] {length / columns, columns};
  }

  // jhdf writes a corrupt file, silently, for a name of 255 bytes or one with a slash.
  private static String checked(String name) {
    if (name.isBlank() || name.getBytes(UTF_8).length > NAME_LENGTH || name.contains("/")) {
      throw new IllegalArgumentException("'" + name + "' cannot name an HDF5 object");
    }
    return name;
  }
}
