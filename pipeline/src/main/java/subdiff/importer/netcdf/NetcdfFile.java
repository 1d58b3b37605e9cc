package subdiff.importer.netcdf;

/** The dimensions and variables of a netCDF file. Only those that are asked for are read. */
public interface NetcdfFile {
  /** The length of a dimension, or 0 if the file has none of this name. */
  long dimension(String name);

  boolean has(String variable);

  /** The extents of a variable that the file has. */
  long[] shape(String variable);

  /** Its values row by row, whatever type of number they have. */
  double[] numbers(String variable);

  /** The same for a variable of characters. */
  byte[] characters(String variable);

  /** A variable's attribute of text, or empty. */
  String attribute(String variable, String name);
}
