package subdiff.importer.exodus;

import java.util.Arrays;

/**
 * Sides of elements.
 *
 * @param elements their indices in the raw mesh, which are their places in the file
 * @param sides the number of a side of each, from 1
 */
record SideSet(ExodusArrays.Entity entity, int[] elements, int[] sides) {
  static SideSet read(ExodusArrays arrays, ExodusArrays.Entity entity, int elementCount) {
    int count = arrays.count("num_side_ss" + entity.suffix());
    double[] numbers = arrays.integers("elem_ss" + entity.suffix(), count);
    double[] sides = arrays.integers("side_ss" + entity.suffix(), count);
    for (double number : numbers) {
      if (number < 1 || number > elementCount) {
        throw arrays
            .raw()
            .error(
                "side set "
                    + entity.label()
                    + " refers to element "
                    + (long) number
                    + ", which does not exist; export the mesh again");
      }
    }
    return new SideSet(
        entity,
        Arrays.stream(numbers).mapToInt(number -> (int) number - 1).toArray(),
        Arrays.stream(sides).mapToInt(side -> (int) side).toArray());
  }
}
