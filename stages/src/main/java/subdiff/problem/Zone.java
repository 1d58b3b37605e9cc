package subdiff.problem;

import java.util.List;

/**
 * Where an output is taken: a region or a boundary, of the problem or else of the mesh.
 *
 * @param key the case key that asks for it
 * @param part its index among the problem's regions or boundaries; or -1, for the mesh's group
 * @param alternatives the names that the case has besides the mesh's, for a message
 */
public record Zone(ZoneKind kind, String key, String name, int part, List<String> alternatives) {
  public static final Zone WHOLE = new Zone(ZoneKind.DOMAIN, "", "", -1, List.of());

  /** Whether a zone is all cells, some cells or some facets. */
  public enum ZoneKind {
    DOMAIN,
    REGION,
    BOUNDARY
  }
}
