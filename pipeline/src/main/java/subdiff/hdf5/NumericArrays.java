package subdiff.hdf5;

import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.lang.reflect.Array;
import java.nio.ByteOrder;

/** Brings the many array types in which jhdf returns numbers down to doubles and ints. */
final class NumericArrays {
  private NumericArrays() {}

  static String typeName(DataType type) {
    if (type instanceof FloatingPoint) {
      return "float" + type.getSize() * Byte.SIZE;
    }
    if (type instanceof FixedPoint integer) {
      return (integer.isSigned() ? "int" : "uint") + type.getSize() * Byte.SIZE;
    }
    return type.getJavaType() == String.class ? "string" : "other";
  }

  /** Whether the stored bytes are little-endian values of the named type. */
  static boolean isPlain(DataType type, String name) {
    return type instanceof OrderedDataType ordered
        && ordered.getByteOrder().equals(ByteOrder.LITTLE_ENDIAN)
        && typeName(type).equals(name);
  }

  /** Refuses what is no number, and numbers whose bits jhdf would take for those of another. */
  static void requireUsual(DataType type) {
    int bits = type.getSize() * Byte.SIZE;
    String remedy = "store plain integers or floating-point numbers of 32 or 64 bits";
    if (type instanceof FixedPoint integer) {
      if (integer.getBitPrecision() != bits || Integer.bitCount(bits) != 1 || bits > Long.SIZE) {
        throw new UnsupportedFeature(
            "has a type of integers with " + integer.getBitPrecision() + " bits", remedy);
      }
    } else if (type instanceof FloatingPoint real) {
      int exponent = bits == 16 ? 5 : bits == Float.SIZE ? 8 : bits == Double.SIZE ? 11 : -1;
      if (real.getExponentSize() != exponent || real.getBitPrecision() != bits) {
        throw new UnsupportedFeature(
            "has an unusual floating-point type of " + real.getBitPrecision() + " bits", remedy);
      }
    } else {
      throw new UnsupportedFeature("has a type for text, records or enumerations", remedy);
    }
  }

  static double[] toDoubles(Object flat) {
    if (flat instanceof double[] doubles) {
      return doubles;
    }
    double[] values = new double[Array.getLength(flat)];
    for (int index = 0; index < values.length; index++) {
      values[index] = at(flat, index);
    }
    return values;
  }

  /** Throws an {@link ArithmeticException} for a value that is not a 32-bit integer. */
  static int[] toInts(Object flat) {
    if (flat instanceof int[] ints) {
      return ints;
    }
    int[] values = new int[Array.getLength(flat)];
    for (int index = 0; index < values.length; index++) {
      double value = at(flat, index);
      values[index] = (int) value;
      if (values[index] != value) {
        throw new ArithmeticException(value + " is not a whole number below 2^31");
      }
    }
    return values;
  }

  private static double at(Object flat, int index) {
    if (flat instanceof long[] longs) {
      return (double) longs[index];
    }
    if (flat instanceof float[] floats) {
      return floats[index];
    }
    return flat instanceof Object[] boxed
        ? ((Number) boxed[index]).doubleValue()
        : Array.getDouble(flat, index);
  }
}
