/** Solves a sweep's shards as a job array on Slurm. Slurm does all the scheduling. */
@NullMarked
package subdiff.slurm;

import org.jspecify.annotations.NullMarked;
