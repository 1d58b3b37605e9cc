package subdiff.importer;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import subdiff.core.InputException;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.NumberType;

/** Reads Medit meshes (the Gamma Mesh Format), as text (.mesh) or binary (.meshb). */
final class MeditReader {
  private static final int DIMENSION_CODE = 3;
  private static final int VERTICES_CODE = 4;
  private static final int END_CODE = 54;

  /** The highest of libMeshb's keyword codes that is known here. */
  private static final int LAST_KNOWN_CODE = 209;

  /** Keywords whose lists of whole numbers describe the elements, and add none. */
  private static final String ANNOTATIONS =
      "(?i)(Required|Normal|Tangent|I?Sol|HOSol|SubDomain|Extra|Periodic|Fault|Crack|Equivalen"
          + "|Coarse|Parallel|Domains|Bounding|Date|Private|Identifier|Geometry|Mesh).*"
          + "|.*(On(Geom|Support).*|Ordering|ReferenceElement|GID|Positions)";

  private final ByteScanner input;
  private final RawMesh raw;

  /** Elements may come before their vertices, so they are read last. */
  private final List<Runnable> pending = new ArrayList<>();

  private int binaryVersion;
  private long axes = 3;

  MeditReader(ByteScanner input, RawMesh raw) {
    this.input = input;
    this.raw = raw;
    raw.readFrom(input);
  }

  /** Fills the raw mesh from text and returns the format's name. */
  String readText() {
    input.withComments();
    while (input.hasWord() && !input.accept("End")) {
      if (atNumber()) {
        input.skipWord();
      } else if (input.peek() == '"') {
        input.skipLine();
      } else {
        readKeyword(input.word());
      }
    }
    pending.forEach(Runnable::run);
    return "Medit";
  }

  /** Fills the raw mesh from binary data and returns the format's name. */
  String readBinary() {
    input.binary(input.peek() == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN).advance(4);
    binaryVersion = (int) input.binaryInteger(4);
    for (long code = input.binaryInteger(4); code != END_CODE; code = input.binaryInteger(4)) {
      long next = input.binaryInteger(binaryVersion > 2 ? 8 : 4);
      int start = input.position();
      if (code == DIMENSION_CODE) {
        axes = input.binaryInteger(4);
      } else if (code == VERTICES_CODE) {
        readVertices();
      }
      MeditSection.coded(code).ifPresent(this::defer);
      if (code > LAST_KNOWN_CODE) {
        raw.note(
            "the section with code "
                + code
                + " is not known and is left out; if it holds cells, save the mesh as text");
      }
      if (next == 0) {
        break;
      }
      input.seek(start);
      input.advance(next - start);
    }
    pending.forEach(Runnable::run);
    return "Medit binary";
  }

  private void readKeyword(String keyword) {
    Optional<MeditSection> section = MeditSection.named(keyword);
    if (keyword.equalsIgnoreCase("Dimension")) {
      axes = input.integer();
    } else if (keyword.equalsIgnoreCase("Vertices")) {
      readVertices();
    } else if (section.isPresent()) {
      defer(section.get());
    } else if (!keyword.matches(ANNOTATIONS) && looksLikeElements()) {
      throw input.error(
          "the keyword "
              + keyword
              + " is not known, and its list may hold cells; correct it, or remove the list");
    }
  }

  /** Whether a count follows, and then so many rows of three whole numbers or more. */
  private boolean looksLikeElements() {
    int start = input.position();
    long count = 0;
    long numbers = -1;
    for (; atNumber(); numbers++) {
      String word = input.word();
      if (word.length() > 18
          || !word.chars().allMatch(letter -> letter == '-' || Character.isDigit(letter))) {
        return false;
      }
      count = numbers < 0 && !word.contains("-") ? Long.parseLong(word) : count;
    }
    boolean table = count > 0 && numbers >= 3 * count;
    input.seek(table ? start : input.position());
    return table;
  }

  private void readVertices() {
    input.enter("Vertices");
    if (axes != 2 && axes != 3) {
      throw input.unexpected("a Dimension of 2 or 3", Long.toString(axes));
    }
    int count = input.count(integer(), "vertices", 2);
    for (int vertex = 1; vertex <= count; vertex++) {
      raw.addNode(vertex, real(), real(), axes == 3 ? real() : 0);
      integer();
    }
    if (binaryVersion == 0 && atNumber()) {
      throw miscounted(count);
    }
  }

  private void defer(MeditSection kind) {
    int start = input.position();
    pending.add(
        () -> {
          input.seek(start);
          readElements(kind);
        });
  }

  private void readElements(MeditSection kind) {
    input.enter("the " + kind.shape().plural);
    int count = input.count(integer(), kind.shape().plural, 2);
    if (count > 0) {
      raw.requireSupported(kind.shape());
    }
    long[] nodes = new long[binaryVersion == 0 ? nodesInText(kind, count) : kind.nodes()];
    for (int number = 1; number <= count; number++) {
      for (int node = 0; node < nodes.length; node++) {
        nodes[node] = integer();
      }
      raw.tag(raw.addElement(number, kind.shape(), nodes, nodes.length), integer());
    }
  }

  /** Gmsh lists all nodes of higher-order elements under the keyword for linear ones. */
  private int nodesInText(MeditSection kind, int count) {
    int start = input.position();
    int firstLine = input.wordsOnLine();
    long numbers = 0;
    for (; atNumber(); numbers++) {
      input.skipWord();
    }
    boolean higherOrder = firstLine > kind.nodes() && numbers == (long) count * firstLine;
    if (!higherOrder && numbers != count * (kind.nodes() + 1L)) {
      throw input.hasWord() ? miscounted(count) : input.endsEarly();
    }
    input.seek(start);
    return higherOrder ? firstLine - 1 : kind.nodes();
  }

  private boolean atNumber() {
    return input.hasWord() && input.peek() != '"' && !Character.isLetter(input.peek());
  }

  private InputException miscounted(int count) {
    return input.error(
        "the list above does not have the "
            + count
            + " entries that it declares; correct the count or export the mesh again");
  }

  private long integer() {
    return binaryVersion == 0 ? input.integer() : input.binaryInteger(binaryVersion > 3 ? 8 : 4);
  }

  private double real() {
    NumberType type = binaryVersion == 1 ? NumberType.FLOAT32 : NumberType.FLOAT64;
    return binaryVersion == 0 ? input.real() : input.binary(type);
  }
}
