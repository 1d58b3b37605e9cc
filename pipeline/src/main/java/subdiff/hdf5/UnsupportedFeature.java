package subdiff.hdf5;

/** A sound file uses a part of HDF5 that is not read. The message follows a dataset's name. */
final class UnsupportedFeature extends RuntimeException {
  static final String PLAIN_COPY = "store its values in the file itself, as a plain array";

  private static final long serialVersionUID = 1L;

  UnsupportedFeature(String feature, String remedy) {
    super(feature + ", which is not supported; " + remedy);
  }
}
