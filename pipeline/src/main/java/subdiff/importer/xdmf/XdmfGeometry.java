package subdiff.importer.xdmf;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.w3c.dom.Element;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.Capacity;
import subdiff.importer.scan.XmlTree;
import subdiff.importer.vtk.VtkGrid;

/**
 * The points of an XDMF grid.
 *
 * @param axes how many coordinates each has
 */
record XdmfGeometry(double[] points, int axes) {
  /** Takes the grid's structure, if it has one. */
  static XdmfGeometry read(
      Element geometry, List<double[]> arrays, Optional<VtkGrid> grid, RawMesh raw) {
    String type = XmlTree.attribute(geometry, "GeometryType", "Type").toUpperCase(Locale.ROOT);
    if (type.matches("|X|XY|XYZ")) {
      return new XdmfGeometry(arrays.get(0), type.isEmpty() ? 3 : type.length());
    }
    if (type.matches("X_Y|X_Y_Z")) {
      return interleave(geometry, arrays, (type.length() + 1) / 2);
    }
    if (grid.isEmpty() || !type.matches("VXVY(VZ)?|ORIGIN_DXDY(DZ)?")) {
      throw XmlTree.at(geometry)
          .error("the geometry " + type + " is not supported; save an unstructured grid");
    }
    double[][] ticks = new double[3][];
    if (type.startsWith("V")) {
      Arrays.setAll(ticks, axis -> axis < arrays.size() ? arrays.get(axis) : new double[1]);
    } else {
      int axes = type.endsWith("Z") ? 3 : 2;
      if (arrays.size() != 2 || arrays.stream().anyMatch(array -> array.length != axes)) {
        throw XmlTree.at(geometry)
            .error(
                "the origin and the spacing need " + axes + " numbers each; export the grid again");
      }
      if (arrays.stream().anyMatch(array -> array[0] != array[axes - 1])) {
        raw.note(
            "programs differ on the order of the grid's origin and spacing; they are read"
                + " like its Dimensions, with x last, so check the bounds");
      }
      Arrays.setAll(
          ticks,
          axis ->
              axis < axes
                  ? grid.get()
                      .ticks(
                          axis, arrays.get(0)[axes - 1 - axis], arrays.get(1)[axes - 1 - axis], 0)
                  : new double[1]);
    }
    return new XdmfGeometry(grid.get().points(ticks), 3);
  }

  private static XdmfGeometry interleave(Element geometry, List<double[]> columns, int axes) {
    if (columns.size() != axes
        || columns.stream().anyMatch(column -> column.length != columns.get(0).length)) {
      throw XmlTree.at(geometry).error("each axis needs an array of one length; export it again");
    }
    Capacity.require(8L * axes * columns.get(0).length);
    double[] all = new double[axes * columns.get(0).length];
    Arrays.setAll(all, index -> columns.get(index % axes)[index / axes]);
    return new XdmfGeometry(all, axes);
  }
}
