package subdiff.fit;

import java.util.Optional;
import subdiff.mesh.Mesh;

/**
 * The mesh of a fit, and coarser ones of the same domain where they can be had.
 *
 * @param draft on which the search is cheap
 * @param coarser with cells twice as wide, to measure the error in space cheaply
 */
public record FitMeshes(Mesh mesh, Optional<Mesh> draft, Optional<Mesh> coarser) {}
