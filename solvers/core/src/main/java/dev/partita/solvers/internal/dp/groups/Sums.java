package dev.partita.solvers.internal.dp.groups;

import dev.partita.solvers.internal.context.MemoryGuard;
import java.util.Arrays;

/**
 * A list of states by ascending amount, each with its cost and a tag. Both figures are relative to
 * the LP's solution. A state is left out if another has its amount at no more cost, or, under an
 * inequality, a smaller amount at no more cost.
 */
final class Sums {
  /**
   * For each of the most states that a merge can make: four lists with room to grow, and a step.
   */
  private static final double BYTES_PER_STATE = 200;

  private static final int FIRST_ROOM = 16;

  long[] amounts = new long[FIRST_ROOM];
  double[] costs = new double[FIRST_ROOM];
  long[] tags = new long[FIRST_ROOM];
  int length;

  /**
   * Which states are worth keeping. A state's cost less the price of its amount is its reduced
   * cost. That must be within the gap, with what it costs to reach the room from there.
   *
   * @param up the least reduced cost of a unit more
   * @param down that of a unit less
   */
  record Filter(boolean isExact, double price, long room, double up, double down, double gap) {
    boolean admits(long amount, double cost) {
      double left = (double) (room - amount);
      return cost - price * (double) amount + (left < 0 ? -left * down : left * up) <= gap;
    }
  }

  /**
   * Becomes the merge of one list with another that is moved by an amount and a cost, has some bits
   * added to its tags, and is filtered.
   */
  void merge(Sums kept, Sums moved, long amount, double cost, long bits, Filter filter) {
    clear(kept.length + moved.length);
    int i = 0;
    for (int j = 0; j < moved.length; j++) {
      long own = moved.amounts[j] + amount;
      double ownCost = moved.costs[j] + cost;
      if (filter.admits(own, ownCost)) {
        for (; i < kept.length && kept.amounts[i] <= own; i++) {
          add(kept.amounts[i], kept.costs[i], kept.tags[i], filter.isExact);
        }
        add(own, ownCost, moved.tags[j] | bits, filter.isExact);
      }
    }
    for (; i < kept.length; i++) {
      add(kept.amounts[i], kept.costs[i], kept.tags[i], filter.isExact);
    }
  }

  /** Appends a state whose amount is not below the last one's. */
  void add(long amount, double cost, long tag, boolean isExact) {
    boolean repeats = length > 0 && amounts[length - 1] == amount;
    if (length == 0 || cost < costs[length - 1] || (isExact && !repeats)) {
      length -= repeats ? 1 : 0;
      amounts[length] = amount;
      costs[length] = cost;
      tags[length++] = tag;
    }
  }

  /** Empties the list, with room for so many states. */
  void clear(int states) {
    length = 0;
    if (states > amounts.length) {
      MemoryGuard.reserve(BYTES_PER_STATE * states, "the list of states");
      amounts = new long[states + states / 2];
      costs = new double[amounts.length];
      tags = new long[amounts.length];
    }
  }

  /** The last state that is not beyond an amount, or -1. */
  int lastWithin(long amount) {
    int found = Arrays.binarySearch(amounts, 0, length, amount);
    return found < 0 ? -found - 2 : found;
  }
}
