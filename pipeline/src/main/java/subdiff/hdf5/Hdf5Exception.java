package subdiff.hdf5;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file is not HDF5, is damaged, or lacks what was asked of it. */
public final class Hdf5Exception extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Hdf5Exception(Path file, String complaint, @Nullable Throwable cause) {
    super(file + ": " + complaint, cause);
  }
}
