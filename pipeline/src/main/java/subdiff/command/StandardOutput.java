package subdiff.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/** Ends the program quietly when its reader has gone, as in {@code subdiff inspect ... | head}. */
final class StandardOutput extends FileOutputStream {
  /** What a shell reports for a program that SIGPIPE has ended; Java ignores that signal. */
  private static final int BROKEN_PIPE = 141;

  StandardOutput() {
    super(FileDescriptor.out);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      super.write(bytes, offset, length);
    } catch (IOException e) {
      if ("Broken pipe".equals(e.getMessage())) {
        System.exit(BROKEN_PIPE);
      }
      throw e;
    }
  }
}
