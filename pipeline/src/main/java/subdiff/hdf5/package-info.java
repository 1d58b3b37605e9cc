/** Reads and writes HDF5 through jhdf, and guards against its traps. Internal. */
@NullMarked
package subdiff.hdf5;

import org.jspecify.annotations.NullMarked;
