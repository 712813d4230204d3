package dev.partita.compare.internal.referee.bounded;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;

/**
 * A problem's limits as two equations over bounded counts: the sizes add up to the total, and the
 * counts add up to the limit on parts. A free size 0, at index 0, stands for the parts left unused.
 */
final class CountBounds {
  final long total;

  /** The limit on parts, or more than any partition has. */
  final long parts;

  final boolean partsCanBind;

  /** The limit on distinct sizes; {@link Conditions#UNLIMITED} if no partition could pass it. */
  final long distinct;

  final int[] sizes;
  final long[] least;

  /** One more than fits where there is no limit, so that the LP never stops at such a bound. */
  final long[] most;

  CountBounds(IntegerPartitionProblem problem, int[] usable) {
    Conditions conditions = problem.conditions();
    total = problem.total();
    partsCanBind = conditions.maxParts() < total / usable[0];
    parts = partsCanBind ? conditions.maxParts() : Math.addExact(total / usable[0], 1);
    distinct =
        conditions.maxDistinctSizes() < usable.length
            ? conditions.maxDistinctSizes()
            : Conditions.UNLIMITED;
    sizes = new int[usable.length + 1];
    System.arraycopy(usable, 0, sizes, 1, usable.length);
    least = new long[sizes.length];
    most = new long[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      Conditions.CountRange range = conditions.counts().get(sizes[i]);
      most[i] = Math.addExact(fits(i), 1);
      if (range != null) {
        least[i] = range.min();
        most[i] = Math.max(range.min(), Math.min(range.max(), most[i]));
      }
    }
  }

  /** The most parts of one size that the two equations allow. */
  long fits(int index) {
    return index == 0 ? parts : Math.min(parts, total / sizes[index]);
  }
}
