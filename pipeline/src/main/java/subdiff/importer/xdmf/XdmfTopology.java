package subdiff.importer.xdmf;

import java.util.List;
import java.util.Locale;
import subdiff.importer.scan.Cursor;
import subdiff.importer.vtk.VtkCells;

/**
 * A kind of XDMF cell.
 *
 * @param code its number in a Mixed topology
 * @param nodes how many it has; 0 if the file says
 * @param vtkType from vtkCellType.h; 68 to 74 are the Lagrange cells, which take any order
 */
record XdmfTopology(String names, int code, int nodes, int vtkType) {
  private static final List<XdmfTopology> ALL =
      List.of(
          new XdmfTopology("polyvertex", 1, 0, VtkCells.POLY_VERTEX),
          new XdmfTopology("polyline", 2, 0, VtkCells.POLY_LINE),
          new XdmfTopology("polygon", 3, 0, VtkCells.POLYGON),
          new XdmfTopology("tri(angle)?", 4, 3, 69),
          new XdmfTopology("quad(rilateral)?", 5, 4, 70),
          new XdmfTopology("tet(rahedron)?", 6, 4, 71),
          new XdmfTopology("pyramid", 7, 5, 74),
          new XdmfTopology("wedge", 8, 6, 73),
          new XdmfTopology("hex(ahedron)?(_spectral)?", 9, 8, 72),
          new XdmfTopology("polyhedron", 16, 1, 42),
          new XdmfTopology("edge", 34, 3, 68));

  /** The codes of the higher orders, with the linear cell's code and the number of nodes. */
  private static final int[][] HIGHER_ORDERS = {
    {35, 5, 9},
    {36, 4, 6},
    {37, 5, 8},
    {38, 6, 10},
    {39, 7, 13},
    {40, 8, 15},
    {41, 8, 18},
    {48, 9, 20},
    {49, 9, 24},
    {50, 9, 27},
    {51, 9, 64},
    {52, 9, 125},
    {53, 9, 216},
    {54, 9, 343},
    {55, 9, 512},
    {56, 9, 729},
    {57, 9, 1000},
    {64, 9, 1331}
  };

  /** A name such as Wedge_15 ends in the number of nodes. */
  static XdmfTopology named(String name, Cursor cursor) {
    String stem = name.replaceFirst("_[1-9]\\d{0,3}$", "");
    XdmfTopology linear =
        ALL.stream()
            .filter(kind -> stem.toLowerCase(Locale.ROOT).matches(kind.names))
            .findFirst()
            .orElseThrow(() -> cursor.error("the topology " + name + unsupported()));
    return stem.equals(name)
        ? linear
        : linear.with(Integer.parseInt(name.substring(stem.length() + 1)));
  }

  static XdmfTopology coded(double code, Cursor cursor) {
    for (XdmfTopology kind : ALL) {
      if (kind.code == code) {
        return kind;
      }
    }
    for (int[] higher : HIGHER_ORDERS) {
      if (higher[0] == code) {
        return coded(higher[1], cursor).with(higher[2]);
      }
    }
    throw cursor.error("the cell type " + (long) code + unsupported());
  }

  private XdmfTopology with(int count) {
    return new XdmfTopology(names, code, count, vtkType);
  }

  private static String unsupported() {
    return " is not supported; save the mesh as .vtu";
  }
}
