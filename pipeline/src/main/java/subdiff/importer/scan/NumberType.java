package subdiff.importer.scan;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;

/** The types of binary arrays. All are read as doubles, which hold any index exactly. */
public enum NumberType {
  INT8(1, "char", "signed_char"),
  UINT8(1, "unsigned_char", "uchar"),
  INT16(2, "short"),
  UINT16(2, "unsigned_short"),
  INT32(4, "int", "vtkidtype"),
  UINT32(4, "unsigned_int"),
  INT64(8, "long"),
  UINT64(8, "unsigned_long"),
  FLOAT32(4, "float"),
  FLOAT64(8, "double");

  public final int bytes;
  private final String legacyNames;

  NumberType(int bytes, String... legacyNames) {
    this.bytes = bytes;
    this.legacyNames = " " + String.join(" ", legacyNames) + " ";
  }

  /** The type that VTK calls Int32, vtktypeint32 or int, and so on. */
  public static Optional<NumberType> named(String name) {
    String lower = name.toLowerCase(Locale.ROOT).replace("vtktype", "");
    for (NumberType type : values()) {
      if (type.name().equalsIgnoreCase(lower) || type.legacyNames.contains(" " + lower + " ")) {
        return Optional.of(type);
      }
    }
    return Optional.empty();
  }

  public boolean isInteger() {
    return this != FLOAT32 && this != FLOAT64;
  }

  double read(ByteBuffer buffer, int position) {
    return switch (this) {
      case INT8 -> buffer.get(position);
      case UINT8 -> Byte.toUnsignedInt(buffer.get(position));
      case INT16 -> buffer.getShort(position);
      case UINT16 -> Short.toUnsignedInt(buffer.getShort(position));
      case INT32 -> buffer.getInt(position);
      case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(position));
      case INT64 -> (double) buffer.getLong(position);
      case UINT64 ->
          (double) buffer.getLong(position) + (buffer.getLong(position) < 0 ? 0x1p64 : 0);
      case FLOAT32 -> buffer.getFloat(position);
      case FLOAT64 -> buffer.getDouble(position);
    };
  }
}
