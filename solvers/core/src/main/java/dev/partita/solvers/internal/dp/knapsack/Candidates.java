package dev.partita.solvers.internal.dp.knapsack;

import dev.partita.solvers.internal.numeric.Signs;

/**
 * The items that can be added to a break solution, or those that can be removed from it. An item
 * whose reduced cost is over the gap is left out (Dembo and Hammer, 1980). The candidates are
 * numbered by rising weight. They are ranked by how near their efficiency is to the break item's,
 * and a heap ranks only as many as are asked for.
 */
final class Candidates {
  /** The places of the two sides in the array that {@link #of} returns. */
  static final int ADD = 0;

  static final int REMOVE = 1;

  /** 1 for items to add, and -1 for items to remove. */
  final int sign;

  final int[] items;
  final int count;

  /** The heap is at the front. The ranked candidates are at the back, the nearest last. */
  private final int[] order;

  private final double[] keys;
  private int unranked;

  private Candidates(BreakSolution base, int sign, int[] items, int count) {
    this.sign = sign;
    this.items = items;
    this.count = count;
    order = new int[count];
    keys = new double[count];
    for (int i = 0; i < count; i++) {
      order[i] = i;
      keys[i] = sign * base.efficiencies[items[i]];
    }
    unranked = count;
    for (int place = count / 2 - 1; place >= 0; place--) {
      sink(place, order[place], keys[place]);
    }
  }

  static Candidates[] of(BreakSolution base, double gap) {
    int[] near = new int[base.counts.length];
    int count = 0;
    for (int i = 0; i < near.length; i++) {
      near[count] = i;
      count += 1 - Signs.oneIfNegative(gap - base.reducedCost(i));
    }
    int[] added = new int[count + 1];
    int adds = 0;
    int removals = 0;
    for (int place = 0; place < count; place++) {
      int item = near[place];
      added[adds] = item;
      adds += Signs.oneIfNegative(base.counts[item] - base.knapsack.stock[item]);
      near[removals] = item;
      removals += Long.signum(base.counts[item]);
    }
    return new Candidates[] {
      new Candidates(base, 1, added, adds), new Candidates(base, -1, near, removals)
    };
  }

  /** The candidate that has a rank, where 0 is the nearest. */
  int ranked(int rank) {
    while (count - unranked <= rank) {
      int nearest = order[0];
      unranked--;
      sink(0, order[unranked], keys[unranked]);
      order[unranked] = nearest;
    }
    return order[count - 1 - rank];
  }

  /**
   * Whether a candidate goes before the one at a place in the heap. Among items that tie, the break
   * solution has the lightest. So ties go to the weight that is nearest the break item's, which
   * keeps the states near the capacity.
   */
  private boolean isNearer(int candidate, double key, int place) {
    return key > keys[place] || (key == keys[place] && sign * (candidate - order[place]) < 0);
  }

  private void sink(int from, int candidate, double key) {
    int place = from;
    for (int child = 2 * place + 1; child < unranked; child = 2 * place + 1) {
      child += child + 1 < unranked && isNearer(order[child + 1], keys[child + 1], child) ? 1 : 0;
      if (isNearer(candidate, key, child)) {
        break;
      }
      order[place] = order[child];
      keys[place] = keys[child];
      place = child;
    }
    order[place] = candidate;
    keys[place] = key;
  }
}
