package dev.partita.compare.internal.referee.bounded;

import dev.partita.compare.internal.referee.value.WholeColumns;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Sense;

/**
 * A problem's limits as two equations over bounded counts: the sizes add up to the total, and the
 * counts add up to the limit on parts. A free size 0, at index 0, stands for the parts left unused,
 * and a least number of parts limits its count.
 */
final class CountBounds {
  final long total;

  /**
   * 1 if the parts may fall short of the total, -1 if they may pass it, and 0 if neither. A cover
   * must limit its parts.
   */
  final int slack;

  /** The limit on parts, or more than any partition has. */
  final long parts;

  final boolean partsCanBind;

  /**
   * The limit on distinct sizes, as one on columns; {@link Conditions#UNLIMITED} if no partition
   * could pass it, or a size has several columns.
   */
  final long distinct;

  final Conditions conditions;

  /**
   * Whether partial solutions of one state can stand in for each other. If a size has several
   * columns, they cannot under a limit on distinct sizes, nor in a ranking, where two of them may
   * give the same partition.
   */
  final boolean hasStates;

  final int[] sizes;
  final long[] least;

  /** One more than fits where there is no limit, so that the LP never stops at such a bound. */
  final long[] most;

  CountBounds(IntegerPartitionProblem problem, WholeColumns columns) {
    int[] usable = columns.sizes;
    conditions = problem.conditions();
    hasStates =
        !columns.repeatsASize()
            || (conditions.top() == 1 && conditions.maxDistinctSizes() == Conditions.UNLIMITED);
    total = problem.total();
    slack = conditions.sense() == Sense.EXACTLY ? 0 : conditions.sense() == Sense.AT_MOST ? 1 : -1;
    boolean capped = slack < 0 || conditions.maxParts() < total / usable[0];
    partsCanBind = capped || conditions.minParts() > 0;
    parts = capped ? conditions.maxParts() : Math.addExact(total / usable[0], 1);
    distinct =
        conditions.maxDistinctSizes() < usable.length && !columns.repeatsASize()
            ? conditions.maxDistinctSizes()
            : Conditions.UNLIMITED;
    sizes = new int[usable.length + 1];
    System.arraycopy(usable, 0, sizes, 1, usable.length);
    least = new long[sizes.length];
    most = new long[sizes.length];
    most[0] = conditions.minParts() > 0 ? parts - conditions.minParts() : Math.addExact(parts, 1);
    for (int i = 1; i < sizes.length; i++) {
      least[i] = columns.least[i - 1];
      most[i] = Math.max(least[i], Math.min(columns.most[i - 1], Math.addExact(fits(i), 1)));
    }
  }

  /** The most parts of one size that the two equations allow. */
  long fits(int index) {
    return index == Move.SLACK
        ? Long.MAX_VALUE
        : index == 0 || slack < 0 ? parts : Math.min(parts, total / sizes[index]);
  }
}
