package subdiff.artifact;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file could not be read or written, through no fault of the case. */
public final class FileFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private FileFailure(String message, IOException cause) {
    super(message, cause);
  }

  public static FileFailure reading(Path file, IOException cause) {
    return new FileFailure("cannot read " + file + ": " + reason(cause), cause);
  }

  public static FileFailure writing(Path file, IOException cause) {
    return new FileFailure(
        "cannot write "
            + file
            + ": "
            + reason(cause)
            + ". Finished results are kept: put that right, or choose another results folder,"
            + " and run again",
        cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (cause instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    if (cause instanceof FileAlreadyExistsException blocked) {
      return blocked.getFile() + " is in the way";
    }
    if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    return String.valueOf(cause.getMessage());
  }
}
