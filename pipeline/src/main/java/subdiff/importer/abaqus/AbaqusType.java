package subdiff.importer.abaqus;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import subdiff.importer.raw.ElementShape;

/** The shape and number of nodes that the name of an Abaqus element type stands for. */
record AbaqusType(ElementShape shape, int nodes, boolean axisymmetric) {
  private static final Pattern SOLID = Pattern.compile("(?:[A-Z]*C|Q)3D(\\d\\d?)[A-Z]*");
  private static final Pattern PLANE =
      Pattern.compile(
          "(?:W?CPS|CPEG?|CG?AX|(?:DCC?|AC|EMC|C)(?:2D|AX)|COH(?:2D|AX)|(?:SF)?M3D|R3D|DS|S|STRI)"
              + "(\\d)[A-Z0-9]*");
  private static final Pattern LINE =
      Pattern.compile("(?:T[23]D|(?:DCC?|AC)1D|R2D|RB[23]D)([23])[A-Z]*");
  private static final Pattern BEAM = Pattern.compile("(?:B[23]|PIPE[23]|D?SAX|MAX)([123])[A-Z]*");
  private static final Pattern SOLID_SHELL =
      Pattern.compile("(?:SC|COH3D|CSS|GK3D|F3D)([68])[A-Z]*");

  /** Masses, springs, connectors and the like: they fill no part of the domain. */
  static boolean isDiscrete(String type) {
    return type.matches("MASS|ROTARYI|HEATCAP|(SPRING|DASHPOT|CONN|GAP|DGAP|JOINT|DCOUP).*");
  }

  static AbaqusType of(String type, AbaqusBlock block) {
    int solid = Math.max(number(SOLID, type), number(SOLID_SHELL, type));
    int plane = number(PLANE, type);
    int beam = number(BEAM, type);
    int line = beam > 0 ? (beam == 2 ? 3 : 2) : number(LINE, type);
    if (solidShape(solid).isPresent()) {
      return new AbaqusType(solidShape(solid).orElseThrow(), solid, false);
    } else if (plane >= 3) {
      ElementShape shape =
          plane == 3 || plane == 6 ? ElementShape.TRIANGLE : ElementShape.QUADRILATERAL;
      return new AbaqusType(shape, plane, type.contains("AX"));
    } else if (line > 0) {
      return new AbaqusType(ElementShape.SEGMENT, line, false);
    }
    throw block.error(
        "the element type \"" + type + "\" is not supported; use one such as DC2D3 or DC3D4");
  }

  /** The corners of the faces that a surface calls S1, S2, ... or E1, E2, ... */
  static int[][] faces(ElementShape shape) {
    return switch (shape) {
      case SEGMENT -> new int[][] {{0}, {1}};
      case TRIANGLE -> new int[][] {{0, 1}, {1, 2}, {2, 0}};
      case QUADRILATERAL -> new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 0}};
      case TETRAHEDRON -> new int[][] {{0, 1, 2}, {0, 3, 1}, {1, 3, 2}, {2, 3, 0}};
      case PYRAMID -> new int[][] {{0, 1, 2, 3}, {0, 4, 1}, {1, 4, 2}, {2, 4, 3}, {3, 4, 0}};
      case PRISM -> new int[][] {{0, 1, 2}, {3, 5, 4}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}};
      default ->
          new int[][] {
            {0, 1, 2, 3}, {4, 7, 6, 5}, {0, 4, 5, 1}, {1, 5, 6, 2}, {2, 6, 7, 3}, {3, 7, 4, 0}
          };
    };
  }

  private static Optional<ElementShape> solidShape(int nodes) {
    return switch (nodes) {
      case 4, 10 -> Optional.of(ElementShape.TETRAHEDRON);
      case 5, 13, 14 -> Optional.of(ElementShape.PYRAMID);
      case 6, 15, 18 -> Optional.of(ElementShape.PRISM);
      case 8, 20, 27 -> Optional.of(ElementShape.HEXAHEDRON);
      default -> Optional.empty();
    };
  }

  private static int number(Pattern pattern, String type) {
    Matcher matcher = pattern.matcher(type);
    return matcher.matches() ? Integer.parseInt(matcher.group(1)) : 0;
  }
}
