package subdiff.problem;

/** Cells and their material. */
public record Region(Selection cells, Material material) {}
