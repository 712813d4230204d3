package dev.partita.problem;

import java.util.Arrays;
import java.util.Comparator;

/**
 * Puts the indexes of items in order. Both sorts are stable. They are written out here because the
 * library's sorts take longer than solving an easy knapsack does.
 */
final class ItemSorting {
  private static final int FEWEST_BITS = 4;
  private static final int MOST_BITS = 11;

  /** Up to so many items of one size are sorted by insertion. */
  private static final int SHORT_RUN = 32;

  private ItemSorting() {}

  /** A radix sort from the lowest digit. A digit has about as many values as there are items. */
  static int[] bySize(int[] sizes) {
    int allBits = 0;
    int[] order = new int[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      allBits |= sizes[i];
      order[i] = i;
    }
    int bits =
        Math.max(
            FEWEST_BITS,
            Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(sizes.length)));
    int mask = (1 << bits) - 1;
    int[] next = new int[sizes.length];
    for (int shift = 0; shift < Integer.SIZE && allBits >> shift != 0; shift += bits) {
      int[] starts = new int[mask + 2];
      for (int size : sizes) {
        starts[(size >> shift & mask) + 1]++;
      }
      for (int digit = 1; digit <= mask; digit++) {
        starts[digit] += starts[digit - 1];
      }
      for (int index : order) {
        next[starts[sizes[index] >> shift & mask]++] = index;
      }
      int[] sorted = next;
      next = order;
      order = sorted;
    }
    return order;
  }

  /** Sorts the items of each size in place, in an order that is by size already. */
  static int[] bestFirst(ItemList items, int[] order, boolean maximize) {
    double sign = maximize ? -1 : 1;
    double[] costs = items.costs;
    for (int from = 0, to = 1; from < order.length; from = to++) {
      boolean isSorted = true;
      for (; to < order.length && items.sizes[order[to]] == items.sizes[order[from]]; to++) {
        isSorted &= sign * costs[order[to - 1]] <= sign * costs[order[to]];
      }
      if (isSorted) {
        continue;
      }
      if (to - from <= SHORT_RUN) {
        insert(order, from, to, costs, sign);
      } else {
        // Adding 0 makes -0.0 equal to 0.0, which the comparator would tell apart.
        int[] run =
            Arrays.stream(order, from, to)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> sign * costs[i] + 0.0))
                .mapToInt(Integer::intValue)
                .toArray();
        System.arraycopy(run, 0, order, from, run.length);
      }
    }
    return order;
  }

  private static void insert(int[] order, int from, int to, double[] costs, double sign) {
    for (int i = from + 1; i < to; i++) {
      int index = order[i];
      int place = i;
      for (; place > from && sign * costs[order[place - 1]] > sign * costs[index]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = index;
    }
  }
}
