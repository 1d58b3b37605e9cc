package subdiff.importer.netcdf;

import subdiff.hdf5.Hdf5Reader;

/** A netCDF-4 file, in which variables and dimensions alike are datasets of HDF5. */
public record Netcdf4File(Hdf5Reader reader) implements NetcdfFile {
  @Override
  public long dimension(String name) {
    return reader.has(name) ? reader.entry(name).count() : 0;
  }

  @Override
  public boolean has(String variable) {
    return reader.has(variable);
  }

  @Override
  public long[] shape(String variable) {
    return reader.entry(variable).shape();
  }

  @Override
  public double[] numbers(String variable) {
    return reader.doubles(variable);
  }

  @Override
  public byte[] characters(String variable) {
    return reader.bytes(variable);
  }

  @Override
  public String attribute(String variable, String name) {
    return reader.attribute(variable, name).orElse("");
  }
}
