package subdiff.importer.netcdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import subdiff.core.InputException;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.Capacity;
import subdiff.importer.scan.NumberType;

/**
 * A netCDF file in the classic, the 64-bit offset or the 64-bit data format (CDF-1, 2 and 5), after
 * the grammar in the NetCDF User's Guide. netCDF-Java would add tens of megabytes for this.
 */
public final class ClassicNetcdfFile implements NetcdfFile {
  /** By their codes, from 1. The second is that of characters. */
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.INT8,
          NumberType.UINT8,
          NumberType.INT16,
          NumberType.INT32,
          NumberType.FLOAT32,
          NumberType.FLOAT64,
          NumberType.UINT8,
          NumberType.UINT16,
          NumberType.UINT32,
          NumberType.INT64,
          NumberType.UINT64);

  /** A variable on the unlimited dimension has a slab in each record; any other has one slab. */
  private record Stored(
      long[] shape,
      boolean inRecords,
      NumberType type,
      long start,
      Map<String, String> attributes) {
    long slabValues() {
      return (long)
          Arrays.stream(shape).skip(inRecords ? 1 : 0).asDoubleStream().reduce(1, (a, b) -> a * b);
    }
  }

  private final ByteScanner input;
  private final int fileBytes;
  private final int countBytes;
  private final int offsetBytes;
  private final long records;
  private final List<Long> lengths = new ArrayList<>();
  private final Map<String, Long> dimensions = new HashMap<>();
  private final Map<String, Stored> variables = new HashMap<>();
  private final long recordBytes;

  public ClassicNetcdfFile(ByteScanner input) {
    this.input = input.binary(ByteOrder.BIG_ENDIAN);
    fileBytes = input.remaining();
    int version = input.take(4)[3];
    countBytes = version == 5 ? 8 : 4;
    offsetBytes = version == 1 ? 4 : 8;
    records = input.binaryInteger(countBytes);
    for (int left = listLength("dimensions"); left > 0; left--) {
      String name = name();
      long length =
          countBytes == 4 ? (long) input.binary(NumberType.UINT32) : input.binaryInteger(8);
      if (length < 0) {
        throw damaged("a dimension of negative length");
      }
      lengths.add(length);
      dimensions.put(name, length == 0 ? Math.max(0, records) : length);
    }
    attributes();
    for (int left = listLength("variables"); left > 0; left--) {
      variables.put(name(), variable());
    }
    long[] slabs =
        variables.values().stream()
            .filter(Stored::inRecords)
            .mapToLong(stored -> stored.slabValues() * stored.type.bytes)
            .toArray();
    // The slabs of a lone record variable are not padded.
    recordBytes =
        slabs.length == 1 ? slabs[0] : Arrays.stream(slabs).map(size -> size + padding(size)).sum();
  }

  @Override
  public long dimension(String name) {
    return dimensions.getOrDefault(name, 0L);
  }

  @Override
  public boolean has(String variable) {
    return variables.containsKey(variable);
  }

  @Override
  public long[] shape(String variable) {
    return stored(variable).shape;
  }

  @Override
  public double[] numbers(String variable) {
    Stored stored = stored(variable);
    input.enter("the variable " + variable);
    long slabs = stored.inRecords ? stored.shape[0] : 1;
    int count = input.count((long) ((double) slabs * stored.slabValues()), "values", 0);
    Capacity.require(8L * count);
    double[] values = new double[count];
    for (int slab = 0, next = 0; next < count; slab++) {
      long start = stored.start + slab * recordBytes;
      if (start < 0 || start > fileBytes) {
        throw input.endsEarly();
      }
      input.seek((int) start);
      for (long left = stored.slabValues(); left > 0; left--) {
        values[next++] = input.binary(stored.type);
      }
    }
    return values;
  }

  @Override
  public byte[] characters(String variable) {
    double[] codes = numbers(variable);
    byte[] characters = new byte[codes.length];
    for (int index = 0; index < codes.length; index++) {
      characters[index] = (byte) codes[index];
    }
    return characters;
  }

  @Override
  public String attribute(String variable, String name) {
    return stored(variable).attributes.getOrDefault(name, "");
  }

  private Stored stored(String variable) {
    return Objects.requireNonNull(variables.get(variable));
  }

  private Stored variable() {
    long[] shape = new long[count("dimensions")];
    boolean inRecords = false;
    for (int axis = 0; axis < shape.length; axis++) {
      long dimension = input.binaryInteger(countBytes);
      if (dimension < 0 || dimension >= lengths.size()) {
        throw damaged("a variable on a dimension that does not exist");
      }
      shape[axis] = lengths.get((int) dimension);
      if (axis == 0 && shape[0] == 0) {
        inRecords = true;
        shape[0] = Math.max(0, records);
      }
    }
    Map<String, String> attributes = attributes();
    NumberType type = type();
    input.advance(countBytes); // The size follows from the shape, and may have overflowed.
    return new Stored(shape, inRecords, type, input.binaryInteger(offsetBytes), attributes);
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new HashMap<>();
    for (int left = listLength("attributes"); left > 0; left--) {
      attributes.put(name(), text(type().bytes));
    }
    return attributes;
  }

  private NumberType type() {
    long code = input.binaryInteger(4);
    if (code < 1 || code > TYPES.size()) {
      throw damaged("the unknown type " + code);
    }
    return TYPES.get((int) code - 1);
  }

  private String name() {
    return text(1);
  }

  /** Counted values as text, up to the NUL that C programs add. */
  private String text(int bytesEach) {
    long length = (long) count("values") * bytesEach;
    String text = new String(input.take(length), ISO_8859_1);
    input.advance(padding(length));
    return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
  }

  /** The lists come in a fixed order, so their tags tell nothing. */
  private int listLength(String what) {
    input.advance(4);
    return count(what);
  }

  private int count(String what) {
    return input.count(input.binaryInteger(countBytes), what, 1);
  }

  private InputException damaged(String fault) {
    return input.error("the netCDF header has " + fault + "; copy or export the file again");
  }

  private static long padding(long length) {
    return -length & 3;
  }
}
