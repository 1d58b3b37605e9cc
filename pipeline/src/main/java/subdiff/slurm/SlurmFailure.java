package subdiff.slurm;

/** Slurm is missing, has refused the job array, or has not run it to its end. */
public final class SlurmFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SlurmFailure(String message) {
    super(message);
  }
}
