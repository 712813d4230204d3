package dev.partita.problem;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The order of some items by size, and then best first. It is worked out when it is first needed,
 * and lists that differ only in their counts share it. The sorts are stable. They are written out
 * here because the library's sorts take longer than solving an easy knapsack does.
 */
final class ItemSorting {
  private static final int FEWEST_BITS = 4;
  private static final int MOST_BITS = 11;

  /** Up to so many items are sorted by insertion. */
  private static final int SHORT_RUN = 32;

  private final int[] sizes;
  private final double[] costs;
  private volatile int @Nullable [] cheapestFirst;
  private volatile int @Nullable [] dearestFirst;

  ItemSorting(int[] sizes, double[] costs) {
    this.sizes = sizes;
    this.costs = costs;
  }

  /** The indexes of the allowed items. The array must not be changed. */
  int[] order(boolean maximize) {
    int[] order = maximize ? dearestFirst : cheapestFirst;
    if (order == null) {
      order = sorted(maximize);
      if (maximize) {
        dearestFirst = order;
      } else {
        cheapestFirst = order;
      }
    }
    return order;
  }

  /** The first place in an order whose size is not below this one. */
  int first(int[] order, int size) {
    // In a table of every size from 1 up, as pooling has, no search is needed.
    if (size > 1
        && size <= order.length
        && sizes[order[size - 2]] < size
        && sizes[order[size - 1]] >= size) {
      return size - 1;
    }
    int low = 0;
    for (int high = order.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sizes[order[middle]] < size) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int[] sorted(boolean maximize) {
    int[] allowed = new int[sizes.length];
    int count = 0;
    boolean ascends = true;
    for (int i = 0; i < sizes.length; i++) {
      ascends = ascends && (i == 0 || sizes[i - 1] < sizes[i]);
      if (costs[i] != Double.POSITIVE_INFINITY) {
        allowed[count++] = i;
      }
    }
    allowed = count == allowed.length ? allowed : Arrays.copyOf(allowed, count);
    return ascends
        ? allowed
        : bestFirst(count <= SHORT_RUN ? inserted(allowed) : bySize(allowed), maximize);
  }

  private int[] inserted(int[] order) {
    for (int i = 1; i < order.length; i++) {
      int index = order[i];
      int place = i;
      for (; place > 0 && sizes[order[place - 1]] > sizes[index]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = index;
    }
    return order;
  }

  /**
   * A radix sort from the lowest digit. A digit has at most about as many values as there are
   * items. Each index is moved with its size, so that no pass looks sizes up at random.
   */
  private int[] bySize(int[] indexes) {
    long[] order = new long[indexes.length];
    int allBits = 0;
    for (int i = 0; i < order.length; i++) {
      allBits |= sizes[indexes[i]];
      order[i] = (long) sizes[indexes[i]] << Integer.SIZE | indexes[i];
    }
    int width = bitLength(allBits);
    int widest = Math.max(FEWEST_BITS, Math.min(MOST_BITS, bitLength(sizes.length) + 1));
    int passes = (width + widest - 1) / widest;
    int bits = passes == 0 ? 0 : (width + passes - 1) / passes;
    int mask = (1 << bits) - 1;
    long[] next = new long[order.length];
    for (int shift = Integer.SIZE; passes-- > 0; shift += bits) {
      int[] starts = new int[mask + 2];
      for (long entry : order) {
        starts[((int) (entry >> shift) & mask) + 1]++;
      }
      for (int digit = 1; digit <= mask; digit++) {
        starts[digit] += starts[digit - 1];
      }
      for (long entry : order) {
        next[starts[(int) (entry >> shift) & mask]++] = entry;
      }
      long[] sorted = next;
      next = order;
      order = sorted;
    }
    for (int i = 0; i < order.length; i++) {
      indexes[i] = (int) order[i];
    }
    return indexes;
  }

  private static int bitLength(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }

  /** Sorts the items of each size in place, in an order that is by size already. */
  private int[] bestFirst(int[] order, boolean maximize) {
    double sign = maximize ? -1 : 1;

    for (int from = 0, to = 1; from < order.length; from = to++) {
      boolean isSorted = true;
      for (; to < order.length && sizes[order[to]] == sizes[order[from]]; to++) {
        isSorted &= sign * costs[order[to - 1]] <= sign * costs[order[to]];
      }
      if (isSorted) {
        continue;
      }
      if (to - from <= SHORT_RUN) {
        insert(order, from, to, sign);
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

  private void insert(int[] order, int from, int to, double sign) {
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
