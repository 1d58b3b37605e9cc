package subdiff.hdf5;

import io.jhdf.AbstractNode;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.NodeType;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.core.Memory;

/**
 * An open HDF5 file, ours or another program's. Datasets come flattened row by row, whatever type
 * of number they store. Any fault in the file is an {@link Hdf5Exception}, and a feature that is
 * not read an {@link InputException} that names it. Links that lead out of the file are not
 * followed.
 */
public final class Hdf5Reader implements AutoCloseable {
  private static final int SMALL_FILE_BYTES = 1 << 18;

  private final Path path;
  private final HdfFile file;
  private final FileBlocks blocks;
  private final GroupTree tree;

  private Hdf5Reader(Path path, HdfFile file) {
    this.path = path;
    this.file = file;
    blocks = new FileBlocks(file.getHdfBackingStorage());
    tree = new GroupTree(blocks, file.getAddress());
  }

  public static Hdf5Reader open(Path path) {
    // jhdf makes two system calls for each object, which outweigh reading a small file whole.
    boolean small = path.toFile().isFile() && path.toFile().length() <= SMALL_FILE_BYTES;
    return opened(
        path, () -> small ? HdfFile.fromBytes(Files.readAllBytes(path)) : new HdfFile(path));
  }

  /** Opens a file whose content is at hand, as after unzipping it. */
  public static Hdf5Reader open(Path path, byte[] content) {
    return opened(path, () -> HdfFile.fromBytes(content));
  }

  private static Hdf5Reader opened(Path path, Reading<HdfFile> opening) {
    try {
      return new Hdf5Reader(path, opening.get());
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      refuseIfUnsupported(path, "the file", e);
      throw new Hdf5Exception(
          path, "cannot be read as HDF5: it is missing, damaged or not HDF5", e);
    }
  }

  /** The root's attributes as text, by name. */
  public Map<String, String> attributes() {
    Map<String, String> texts = new TreeMap<>();
    for (String name : guarded("/", () -> file.getAttributes().keySet())) {
      texts.put(name, attribute(name).orElse(""));
    }
    return texts;
  }

  /** A root attribute as text. */
  public Optional<String> attribute(String name) {
    return guarded(name, () -> Optional.ofNullable(file.getAttribute(name)).map(Hdf5Reader::text));
  }

  /** A dataset's attribute as text. */
  public Optional<String> attribute(String dataset, String name) {
    return guarded(
        dataset, () -> Optional.ofNullable(node(dataset).getAttribute(name)).map(Hdf5Reader::text));
  }

  /** Whether there is a dataset at this path. */
  public boolean has(String dataset) {
    return guarded(dataset, () -> find(dataset).isPresent());
  }

  /** Whether there is a group, or anything else, at this path. */
  public boolean exists(String object) {
    return guarded(object, () -> tree.find(object).isPresent());
  }

  public Entry entry(String dataset) {
    return guarded(dataset, () -> describe(dataset, dataset(dataset)));
  }

  /** Every dataset, group by group, with numbered names in the order of their numbers. */
  public List<Entry> entries() {
    return guarded("/", tree::datasets).stream().map(this::entry).toList();
  }

  public double[] doubles(String dataset) {
    return doubles(dataset, 0, wholeCount(dataset));
  }

  /** A slice of the flattened dataset. For ours, nothing but the slice is read. */
  public double[] doubles(String dataset, long first, int count) {
    if (first < 0 || count < 0 || first + count > entry(dataset).count()) {
      throw new Hdf5Exception(
          path, dataset + " has fewer than " + (first + count) + " values", null);
    }
    return guarded(dataset, () -> readDoubles(numbers(dataset), first, count));
  }

  public int[] ints(String dataset) {
    int count = wholeCount(dataset);
    return guarded(dataset, () -> readInts(numbers(dataset), count));
  }

  public List<String> strings(String dataset) {
    if (wholeCount(dataset) == 0) {
      return List.of();
    }
    return guarded(dataset, () -> List.of((String[]) fitting(dataset(dataset)).values()));
  }

  /** The values as they are stored, which is how netCDF keeps text: a letter to a value. */
  public byte[] bytes(String dataset) {
    return guarded(
        dataset,
        () -> {
          ByteBuffer stored = fitting(dataset(dataset)).bytes();
          byte[] bytes = new byte[stored.remaining()];
          stored.get(bytes);
          return bytes;
        });
  }

  @Override
  public void close() {
    file.close();
  }

  private double[] readDoubles(StoredArray dataset, long first, int count) throws IOException {
    if (count == 0) {
      return new double[0];
    }
    if (!isPlain(dataset, "float64")) {
      double[] all = NumericArrays.toDoubles(fitting(dataset).values());
      return count == all.length ? all : Arrays.copyOfRange(all, (int) first, (int) first + count);
    }
    double[] values = new double[count];
    readBlocks(
        dataset,
        first,
        count,
        (block, at) -> block.asDoubleBuffer().get(values, at, block.remaining() / Double.BYTES));
    return values;
  }

  private int[] readInts(StoredArray dataset, int count) throws IOException {
    if (count == 0) {
      return new int[0];
    }
    if (!isPlain(dataset, "int32")) {
      return NumericArrays.toInts(fitting(dataset).values());
    }
    int[] values = new int[count];
    readBlocks(
        dataset,
        0,
        count,
        (block, at) -> block.asIntBuffer().get(values, at, block.remaining() / Integer.BYTES));
    return values;
  }

  // jhdf maps a whole dataset, which fails past 2 GB and stays resident until a collection.
  private void readBlocks(
      StoredArray dataset, long first, int count, ObjIntConsumer<ByteBuffer> taker)
      throws IOException {
    int width = dataset.type.getSize();
    long address = dataset.address() + first * width;
    HdfBackingStorage storage = file.getHdfBackingStorage();
    if (storage.inMemory()) {
      taker.accept(storage.map(address, (long) count * width).order(ByteOrder.LITTLE_ENDIAN), 0);
      return;
    }
    int done = 0;
    while (done < count) {
      ByteBuffer block = Sink.block((long) (count - done) * width);
      while (block.hasRemaining()) {
        long position =
            storage.getUserBlockSize() + address + (long) done * width + block.position();
        if (storage.getFileChannel().read(block, position) < 0) {
          throw new IOException("the file ends early");
        }
      }
      taker.accept(block.flip(), done);
      done += block.limit() / width;
    }
  }

  private static boolean isPlain(StoredArray dataset, String type) {
    return dataset.address() != FileBlocks.NOWHERE && NumericArrays.isPlain(dataset.type, type);
  }

  private StoredArray fitting(StoredArray dataset) {
    if (dataset.sizeInBytes() > Limits.INFLATED_BYTES) {
      throw new ArithmeticException("the values take more than the limit of 2 GB");
    }
    Memory.require(3 * dataset.sizeInBytes(), "reading " + path, "use a smaller file");
    return dataset;
  }

  private int wholeCount(String dataset) {
    long count = entry(dataset).count();
    if (count > Integer.MAX_VALUE - 8) {
      throw new Hdf5Exception(path, dataset + " has " + count + " values, too many to hold", null);
    }
    Memory.require(count * Double.BYTES, "reading " + path, "use a smaller file");
    return (int) count;
  }

  private StoredArray numbers(String name) {
    StoredArray dataset = dataset(name);
    NumericArrays.requireUsual(dataset.type);
    return dataset;
  }

  private StoredArray dataset(String name) {
    return new StoredArray(blocks, header(name));
  }

  private ObjectMessages header(String name) {
    return find(name).orElseThrow(() -> new Hdf5Exception(path, "has no dataset " + name, null));
  }

  private Optional<ObjectMessages> find(String name) {
    return tree.find(name).filter(header -> header.has(ObjectMessages.LAYOUT));
  }

  /** Just enough of a dataset for jhdf to read its attributes. */
  private AbstractNode node(String name) {
    return new AbstractNode(blocks.storage(), header(name).address, name, file) {
      @Override
      public NodeType getType() {
        return NodeType.DATASET;
      }
    };
  }

  private static Entry describe(String name, StoredArray dataset) {
    return new Entry(
        name, NumericArrays.typeName(dataset.type), dataset.space.getDimensionsAsLong());
  }

  private static String text(Attribute attribute) {
    String bracketed =
        Arrays.deepToString(new Object[] {attribute.isEmpty() ? "" : attribute.getData()});
    int depth = attribute.isEmpty() || attribute.isScalar() ? 1 : 2;
    return bracketed.substring(depth, bracketed.length() - depth);
  }

  private <T> T guarded(String what, Reading<T> reading) {
    try {
      return reading.get();
    } catch (Hdf5Exception | InputException e) {
      throw e;
    } catch (ArithmeticException e) {
      throw new Hdf5Exception(path, "in " + what + ", " + e.getMessage(), e);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      refuseIfUnsupported(path, what, e);
      throw new Hdf5Exception(path, what + " is damaged or of an unsupported type", e);
    } catch (OutOfMemoryError e) {
      // jhdf allocates whatever size a damaged header names.
      throw new Hdf5Exception(path, what + " is damaged, or needs a larger SUBDIFF_HEAP", e);
    }
  }

  private static void refuseIfUnsupported(Path path, String what, Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnsupportedFeature) {
        throw new InputException(path + ": " + what + " " + cause.getMessage());
      } else if (cause instanceof UnsupportedHdfException) {
        throw new Hdf5Exception(
            path,
            what + " uses a part of HDF5 that is not read (" + cause.getMessage() + ")",
            cause);
      }
    }
  }

  @FunctionalInterface
  private interface Reading<T> {
    T get() throws IOException;
  }
}
