package dev.partita.compare;

import dev.partita.problem.PartitionSolver;

/**
 * A backend that is only asked to come near the optimum, as a floating-point solver does. Its
 * partitions must still be feasible. If its tolerance is above {@link PartitionSolver#TOLERANCE}, a
 * {@link Crosscheck} gives it only problems whose costs are 0 or from 1e-6 to 1e9 in absolute
 * value, and does not scale them.
 */
public interface Approximate extends PartitionSolver {
  /** What takes the place of {@link PartitionSolver#TOLERANCE} when this backend is judged. */
  double tolerance();

  /** The tolerance by which any backend is judged. */
  static double of(PartitionSolver solver) {
    return solver instanceof Approximate near ? Math.max(TOLERANCE, near.tolerance()) : TOLERANCE;
  }
}
