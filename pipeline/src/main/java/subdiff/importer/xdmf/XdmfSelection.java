package subdiff.importer.xdmf;

import java.util.Arrays;
import subdiff.core.Limits;
import subdiff.importer.raw.CellArray;
import subdiff.importer.scan.Capacity;
import subdiff.importer.scan.Cursor;

/** Evenly spaced entries of an array: along each axis a start, a stride and a count, as in HDF5. */
final class XdmfSelection {
  private final long[] shape;
  private final long[] steps;
  private final int size;

  /** Takes the starts, then the strides, then the counts. */
  XdmfSelection(double[] numbers, long[] shape, Cursor cursor) {
    this.shape = shape;
    this.steps = Arrays.stream(numbers).mapToLong(number -> (long) number).toArray();
    int rank = shape.length;
    boolean fits = numbers.length == 3 * rank;
    double selected = 1;
    double whole = 1;
    for (int axis = 0; axis < rank && fits; axis++) {
      double stride = numbers[rank + axis];
      double count = numbers[2 * rank + axis];
      fits =
          numbers[axis] >= 0
              && stride >= 1
              && count >= 1
              && numbers[axis] + stride * (count - 1) < (double) shape[axis];
      selected *= count;
      whole *= (double) shape[axis];
    }
    if (!fits || !CellArray.areWhole(numbers) || whole > 1e18) {
      throw cursor.error("the selection does not fit its array; export the mesh again");
    }
    this.size = (int) selected;
    if (place(size - 1) - first() >= Limits.INFLATED_BYTES / Double.BYTES || size < selected) {
      throw cursor.error(
          "the selection spans more than the limit of "
              + Limits.INFLATED_BYTES
              + " bytes; store the mesh by itself");
    }
  }

  /** The first entry's place in the flattened array. */
  long first() {
    return place(0);
  }

  /** How many entries lie from the first to the last. */
  int span() {
    return (int) (place(size - 1) - first() + 1);
  }

  /** Takes the flattened array from some place on. */
  double[] from(double[] values, long offset) {
    Capacity.require(8L * size);
    double[] selected = new double[size];
    Arrays.setAll(selected, index -> values[(int) (place(index) - offset)]);
    return selected;
  }

  private long place(long index) {
    int rank = shape.length;
    long place = 0;
    long rest = index;
    long width = 1;
    for (int axis = rank - 1; axis >= 0; axis--) {
      place += width * (steps[axis] + steps[rank + axis] * (rest % steps[2 * rank + axis]));
      rest /= steps[2 * rank + axis];
      width *= shape[axis];
    }
    return place;
  }
}
