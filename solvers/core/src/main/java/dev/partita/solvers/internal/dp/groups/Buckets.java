package dev.partita.solvers.internal.dp.groups;

import java.util.Arrays;

/**
 * The cheapest state for each amount in a range. Where the states of a turn will be dense, putting
 * each into its bucket is quicker than merging the lists for each option, which copies all the
 * states so far. The buckets become a list in one sweep.
 */
final class Buckets {
  /** So many buckets fit the processor's cache. */
  private static final long MOST = 1 << 18;

  private double[] costs = {};
  private long[] tags = {};
  private long lowest;

  /** The amounts in the range; 0 if the buckets are not in use. */
  private int length;

  /**
   * Starts with a list's states, if it pays for so many options that move them by amounts in a
   * range.
   */
  void start(Sums states, int options, long least, long greatest) {
    lowest = states.amounts[0] + least;
    long span = states.amounts[states.length - 1] + greatest - lowest + 1;
    length = span <= Math.min(MOST, (long) options * states.length) ? (int) span : 0;
    if (length > costs.length) {
      costs = new double[2 * length];
      tags = new long[2 * length];
    }
    if (isInUse()) {
      Arrays.fill(costs, 0, length, Double.POSITIVE_INFINITY);
      add(states, 0, 0, 0);
    }
  }

  boolean isInUse() {
    return length > 0;
  }

  /** Takes a list that is moved by an amount and a cost, and has some bits added to its tags. */
  void add(Sums moved, long amount, double cost, long bits) {
    for (int i = 0; i < moved.length; i++) {
      int bucket = (int) (moved.amounts[i] + amount - lowest);
      if (moved.costs[i] + cost < costs[bucket]) {
        costs[bucket] = moved.costs[i] + cost;
        tags[bucket] = moved.tags[i] | bits;
      }
    }
  }

  /** The cost of the state that has an amount, which is infinite if there is none. */
  double cost(long amount) {
    return amount >= lowest && amount - lowest < length
        ? costs[(int) (amount - lowest)]
        : Double.POSITIVE_INFINITY;
  }

  /** Makes a list of the states that are worth keeping. */
  void drainTo(Sums list, Sums.Filter filter) {
    list.clear(length);
    for (int bucket = 0; bucket < length; bucket++) {
      if (costs[bucket] < Double.POSITIVE_INFINITY
          && filter.admits(lowest + bucket, costs[bucket])) {
        list.add(lowest + bucket, costs[bucket], tags[bucket], filter.isExact());
      }
    }
    length = 0;
  }
}
