/** Reads the arrays of netCDF files, classic or in HDF5. Internal. */
@NullMarked
package subdiff.importer.netcdf;

import org.jspecify.annotations.NullMarked;
