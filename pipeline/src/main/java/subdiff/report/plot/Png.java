package subdiff.report.plot;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Writes palette PNGs. ImageIO would load AWT, which is slow to start and absent from small JREs.
 */
public final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
  private static final byte BITS_PER_PIXEL = 8;
  private static final byte PALETTE_COLOUR = 3;
  private static final int COMPRESSION_LEVEL = 2;

  private Png() {}

  /**
   * Encodes an image.
   *
   * @param pixels indices into the palette, row by row from the top; index 0 is transparent
   */
  public static byte[] encode(byte[] pixels, int width, int[] palette) {
    int height = pixels.length / width;
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
    ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
    for (int colour : palette) {
      colours.put((byte) (colour >> 16)).putShort((short) colour);
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.writeBytes(SIGNATURE);
    chunk(png, "IHDR", header.put(BITS_PER_PIXEL).put(PALETTE_COLOUR).array());
    chunk(png, "PLTE", colours.array());
    chunk(png, "tRNS", new byte[1]);
    chunk(png, "IDAT", deflate(unfilteredRows(pixels, width, height)));
    chunk(png, "IEND", new byte[0]);
    return png.toByteArray();
  }

  private static byte[] unfilteredRows(byte[] pixels, int width, int height) {
    byte[] rows = new byte[(width + 1) * height];
    for (int row = 0; row < height; row++) {
      System.arraycopy(pixels, row * width, rows, row * (width + 1) + 1, width);
    }
    return rows;
  }

  private static byte[] deflate(byte[] data) {
    Deflater deflater = new Deflater(COMPRESSION_LEVEL);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 15];
    deflater.setInput(data);
    deflater.finish();
    while (!deflater.finished()) {
      packed.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return packed.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12).putInt(data.length);
    chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, data.length + 4);
    png.writeBytes(chunk.putInt((int) checksum.getValue()).array());
  }
}
