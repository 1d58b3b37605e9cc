package subdiff.importer.surface;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.Capacity;
import subdiff.importer.scan.IntList;
import subdiff.text.Excerpts;

/** Reads the polygons and polylines of Wavefront OBJ (Advanced Visualizer manual, appendix B1). */
public final class ObjReader {
  /** The statements that hold no cells, and those that the first pass has read. */
  private static final Set<String> PASSED_OVER =
      Set.of(
          "vp",
          "vc",
          "p",
          "s",
          "mg",
          "mtllib",
          "maplib",
          "usemap",
          "lod",
          "bevel",
          "c_interp",
          "d_interp",
          "shadow_obj",
          "trace_obj",
          "ctech",
          "stech",
          "cstype",
          "deg",
          "bmat",
          "step");

  private final ByteScanner input;
  private final RawMesh raw;
  private final SurfaceElements elements;
  private final Map<String, IntList> sets = new LinkedHashMap<>();

  /** The names that the latest g, o and usemtl gave. */
  private final Map<String, List<String>> current = new TreeMap<>();

  private List<IntList> currentSets = List.of();
  private int verticesSoFar;
  private long statements;

  public ObjReader(Path file, byte[] bytes, RawMesh raw) {
    input = new ByteScanner(file.toString(), joinLines(bytes)).withComments();
    this.raw = raw;
    elements = new SurfaceElements(input, raw);
    raw.labels.addEncodingDoubt(input.text()::doubt);
  }

  /** Fills the raw mesh and returns the format's name. */
  public String read() {
    // A face may come before its vertices.
    input.enter("a vertex");
    for (; input.hasWord(); input.skipLine()) {
      if (input.word().equals("v")) {
        raw.addNode(
            raw.nodeCount() + 1L, input.real(), input.real(), input.atLineEnd() ? 0 : input.real());
      }
    }
    input.seek(0);
    input.enter("a face or a line");
    String unknown = "";
    while (input.hasWord()) {
      String keyword = input.word();
      if (keyword.equals("g") || keyword.equals("o") || keyword.equals("usemtl")) {
        readNames(keyword);
      } else {
        unknown = readStatement(keyword) || !unknown.isEmpty() ? unknown : keyword;
        input.skipLine();
      }
    }
    if (!unknown.isEmpty()) {
      raw.note(
          "lines that are not part of OBJ are left out; the first starts with \""
              + Excerpts.masked(unknown.substring(0, Math.min(unknown.length(), 40)))
              + "\"");
    }
    sets.forEach((name, members) -> raw.labels.addSet(name, members, false));
    return "OBJ";
  }

  /** False if the keyword is unknown. */
  private boolean readStatement(String keyword) {
    switch (keyword) {
      case "v" -> verticesSoFar++;
      // Renderers' files repeat a vertex for each normal or texture coordinate that it has.
      case "vt", "vn" -> raw.joinEqualPoints();
      case "f", "fo", "l" -> readElement(keyword.equals("l"));
      case "curv", "curv2", "surf" ->
          throw input.error("free-form curves and surfaces are not supported; export polygons");
      case "call" -> throw input.error("call is not supported; put the other file's text here");
      default -> {
        return PASSED_OVER.contains(keyword);
      }
    }
    return true;
  }

  private void readElement(boolean line) {
    while (!input.atLineEnd()) {
      String word = input.word();
      int end = word.indexOf('/') < 0 ? word.length() : word.indexOf('/');
      try {
        long index = Long.parseLong(word, 0, end, 10);
        elements.vertex(index < 0 ? verticesSoFar + 1 + index : index);
      } catch (NumberFormatException e) {
        throw input.unexpected("the number of a vertex", word);
      }
    }
    int first = raw.elementCount();
    if (line) {
      elements.endLine(++statements);
    } else {
      elements.endFace(++statements);
    }
    for (IntList set : currentSets) {
      for (int element = first; element < raw.elementCount(); element++) {
        set.add(element);
      }
    }
  }

  /** Only g takes several names. A # within a word is part of it, as in Material#2. */
  private void readNames(String keyword) {
    String text = input.line().replaceFirst("(^|\\s)#(\\s.*|$)", "").strip();
    String[] names = keyword.equals("g") ? text.split("\\s+", -1) : new String[] {text};
    current.put(
        keyword,
        Arrays.stream(names).filter(name -> !name.isEmpty() && !name.equals("(null)")).toList());
    currentSets =
        current.values().stream()
            .flatMap(List::stream)
            .distinct()
            .map(name -> sets.computeIfAbsent(name, key -> new IntList()))
            .toList();
  }

  /**
   * Joins each line that ends in a backslash to the next. The line ends that this removes are put
   * after the statement, so that later lines keep their numbers.
   */
  private static byte[] joinLines(byte[] bytes) {
    Capacity.require(bytes.length);
    byte[] joined = new byte[bytes.length];
    int size = 0;
    int owed = 0;
    boolean inComment = false;
    for (byte letter : bytes) {
      int last = size > 0 && joined[size - 1] == '\r' ? size - 2 : size - 1;
      if (letter != '\n') {
        inComment |= letter == '#';
        joined[size++] = letter;
      } else if (!inComment && last >= 0 && joined[last] == '\\') {
        joined[last] = ' ';
        owed++;
      } else {
        Arrays.fill(joined, size, size + owed + 1, letter);
        size += owed + 1;
        owed = 0;
        inComment = false;
      }
    }
    Arrays.fill(joined, size, joined.length, (byte) '\n');
    return joined;
  }
}
