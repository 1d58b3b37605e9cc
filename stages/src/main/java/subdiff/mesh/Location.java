package subdiff.mesh;

/**
 * Where a point lies in a mesh.
 *
 * @param weights one for each corner of the cell; none is negative, and they sum to 1
 */
public record Location(int cell, double[] weights) {}
