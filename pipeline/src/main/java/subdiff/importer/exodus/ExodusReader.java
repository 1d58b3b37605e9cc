package subdiff.importer.exodus;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import subdiff.importer.netcdf.NetcdfFile;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.EmbeddedText;

/** Reads the mesh of an Exodus II file (Schoof and Yarberry, 1994), and none of its results. */
public final class ExodusReader {
  /** As in mesh.e.4.0: the number of pieces, and then that of this one. */
  private static final Pattern PIECE_NAME =
      Pattern.compile(
          ".*\\.(?:e|exo|ex2|exii|g|gen|par|nem|n)(?:-s\\d+)?\\.(\\d{1,9})\\.(\\d{1,9})(?:\\.gz)?");

  private final Path path;
  private final NetcdfFile file;
  private final RawMesh raw;
  private final ExodusArrays arrays;

  public ExodusReader(Path path, NetcdfFile file, RawMesh raw) {
    this.path = path;
    this.file = file;
    this.raw = raw;
    arrays = new ExodusArrays(file, raw, new EmbeddedText(path.toString(), new byte[0]));
    raw.labels.addEncodingDoubt(arrays.text()::doubt);
  }

  public static boolean recognises(NetcdfFile file) {
    return file.dimension("num_dim") > 0;
  }

  /** Fills the raw mesh and returns the format's name. */
  public String read() {
    if (!recognises(file)) {
      throw raw.error("this netCDF file holds no Exodus mesh; give the mesh in another format");
    }
    refusePiece();
    int axes = arrays.count("num_dim");
    readNodes(axes);
    List<ExodusBlock> blocks =
        arrays.entities("eb", "num_el_blk", "num_el_in_blk").stream()
            .map(entity -> ExodusBlock.read(arrays, entity, axes))
            .toList();
    int elements = raw.elementCount();
    if (file.dimension("num_elem") > elements) {
      throw raw.error(
          "the file declares "
              + file.dimension("num_elem")
              + " elements, but its blocks hold "
              + elements
              + "; export the mesh again");
    }
    List<SideSet> sets =
        arrays.entities("ss", "num_side_sets", "num_side_ss").stream()
            .map(entity -> SideSet.read(arrays, entity, elements))
            .toList();
    ExodusGroups groups = new ExodusGroups(raw);
    groups.add(blocks, sets, new SideNumbering(raw, blocks, sets, axes));
    for (ExodusArrays.Entity set : arrays.entities("ns", "num_node_sets", "num_nod_ns")) {
      int count = arrays.count("num_nod_ns" + set.suffix());
      groups.addNodeSet(set, arrays.integers("node_ns" + set.suffix(), count));
    }
    if (file.dimension("num_elem_sets")
            + file.dimension("num_face_sets")
            + file.dimension("num_edge_sets")
        > 0) {
      raw.note("sets of elements, faces and edges are left out; use blocks and side sets");
    }
    return "Exodus II";
  }

  /** Nemesis gives each piece the size of the whole. Without that, only the name tells. */
  private void refusePiece() {
    long whole = file.dimension("num_elems_global");
    Matcher name = PIECE_NAME.matcher(String.valueOf(path.getFileName()));
    boolean namedAsPiece =
        name.matches()
            && Integer.parseInt(name.group(1)) > Math.max(1, Integer.parseInt(name.group(2)));
    if (whole > 0 ? whole > file.dimension("num_elem") : namedAsPiece) {
      throw raw.error(
          "this is one piece of a decomposed mesh"
              + (whole > 0
                  ? ", with " + file.dimension("num_elem") + " of its " + whole + " elements"
                  : ", to judge by its name")
              + "; give the mesh from before it was decomposed, or join the pieces first");
    }
  }

  private void readNodes(int axes) {
    if (axes > 3) {
      throw raw.error("the nodes have " + axes + " coordinates; export the mesh with at most 3");
    }
    int count = arrays.count("num_nodes");
    if (count == 0) {
      return;
    }
    // Older files keep all axes in one variable, one after the other.
    double[] joint = file.has("coord") ? arrays.reals("coord", (long) axes * count) : new double[0];
    double[][] columns = new double[axes][];
    for (int axis = 0; axis < axes; axis++) {
      columns[axis] =
          joint.length > 0
              ? Arrays.copyOfRange(joint, axis * count, (axis + 1) * count)
              : arrays.reals("coord" + "xyz".charAt(axis), count);
    }
    for (int node = 0; node < count; node++) {
      double y = axes > 1 ? columns[1][node] : 0;
      raw.addNode(node + 1L, columns[0][node], y, axes > 2 ? columns[2][node] : 0);
    }
  }
}
