package subdiff.kernel;

/** A positive multiple of a kernel. */
public record WeightedKernel(double weight, MemoryKernel kernel) {}
