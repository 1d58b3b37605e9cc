package subdiff.stepping.stepper;

import subdiff.history.History;
import subdiff.history.StepWeights;
import subdiff.linalg.SparseMatrix;

/** One memory term of a run with steps: its matrix, its weights, and the past that they sum. */
record StepMemory(SparseMatrix mass, double scale, StepWeights weights, History history) {}
