package dev.partita.pooling;

import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * For each sum up to a total, the efficient pairs of a cost and a weight among its partitions. This
 * is Nemhauser and Ullmann's (1969) recursion. An efficient partition less one part is efficient
 * for its own sum, or a better one could take its place. So each sum's front is merged from the
 * fronts of smaller sums, each moved by one part. That takes the number of useful sizes times the
 * pairs kept.
 *
 * <p>Costs and weights are whole, so a sum is the same in any order, and no pair is kept twice.
 */
final class ParetoFronts {
  /** These take 64 MB. */
  private static final int MAX_PAIRS = 4_000_000;

  /** Rules out the pairs that cannot lead to a wanted partition of the total. */
  @FunctionalInterface
  interface Filter {
    boolean keeps(int sum, long cost, long weight);
  }

  /** One part. */
  record Item(int size, long cost, long weight) {}

  private final Filter filter;

  /** The items that are efficient on their own, smallest first. No other is ever needed. */
  private final List<Item> useful = new ArrayList<>();

  /** Each front's costs rise, and its weights fall. */
  private final long[][] costs;

  private final long[][] weights;

  /** The front that is being merged, as cost and weight in turn, and room for its next state. */
  private long[] merged = new long[0];

  private long[] spare = new long[0];
  private int length;

  /**
   * The items come smallest first.
   *
   * @throws UnsolvedException if there are too many pairs
   */
  ParetoFronts(List<Item> items, int total, Filter filter) {
    this.filter = filter;
    costs = new long[total + 1][];
    weights = new long[total + 1][];
    costs[0] = new long[1];
    weights[0] = new long[1];
    long pairs = 0;
    for (int sum = 1, next = 0; sum <= total; sum++) {
      length = 0;
      for (Item item : useful) {
        merge(sum, item);
      }
      Item whole = next < items.size() && items.get(next).size == sum ? items.get(next++) : null;
      if (whole != null) {
        merge(sum, whole);
      }
      pairs += length / 2;
      if (pairs > MAX_PAIRS) {
        throw new UnsolvedException(
            Status.TOO_LARGE,
            "weighing tests against misses exactly would take over 4 million partial plans; plan"
                + " for fewer specimens at a time, or put a cost on a miss");
      }
      store(sum);
      if (whole != null && holds(sum, whole.cost, whole.weight)) {
        useful.add(whole);
      }
    }
  }

  private void merge(int sum, Item item) {
    long[] restCosts = costs[sum - item.size];
    long[] restWeights = weights[sum - item.size];
    if (spare.length < length + 2 * restCosts.length) {
      spare = new long[2 * (length + 2 * restCosts.length)];
    }
    long lightest = Long.MAX_VALUE;
    int kept = 0;
    for (int old = 0, rest = 0; old < length || rest < restCosts.length; ) {
      long cost = rest < restCosts.length ? restCosts[rest] + item.cost : Long.MAX_VALUE;
      long weight = rest < restCosts.length ? restWeights[rest] + item.weight : 0;
      boolean isOld =
          old < length
              && (merged[old] < cost || (merged[old] == cost && merged[old + 1] <= weight));
      if (isOld) {
        cost = merged[old++];
        weight = merged[old++];
      } else {
        rest++;
      }
      if (weight < lightest && (isOld || filter.keeps(sum, cost, weight))) {
        spare[kept++] = cost;
        spare[kept++] = weight;
        lightest = weight;
      }
    }
    long[] former = merged;
    merged = spare;
    spare = former;
    length = kept;
  }

  private void store(int sum) {
    costs[sum] = new long[length / 2];
    weights[sum] = new long[length / 2];
    for (int i = 0; 2 * i < length; i++) {
      costs[sum][i] = merged[2 * i];
      weights[sum][i] = merged[2 * i + 1];
    }
  }

  private boolean holds(int sum, long cost, long weight) {
    int at = Arrays.binarySearch(costs[sum], cost);
    return at >= 0 && weights[sum][at] == weight;
  }

  /** The pairs of the total, which are numbered from the cheapest. */
  int count() {
    return costs[costs.length - 1].length;
  }

  long weight(int pair) {
    return weights[costs.length - 1][pair];
  }

  /** Takes off the largest part that leaves a known pair, until nothing is left. */
  Partition partition(int pair) {
    Map<Integer, Long> counts = new HashMap<>();
    long cost = costs[costs.length - 1][pair];
    long weight = weight(pair);
    for (int sum = costs.length - 1, at = useful.size() - 1; sum > 0; ) {
      Item item = useful.get(at);
      if (item.size <= sum && holds(sum - item.size, cost - item.cost, weight - item.weight)) {
        counts.merge(item.size, 1L, Long::sum);
        sum -= item.size;
        cost -= item.cost;
        weight -= item.weight;
      } else {
        // Only rounding in a filter could make a size fit again that did not before.
        at = (at == 0 ? useful.size() : at) - 1;
      }
    }
    return Partition.ofCounts(counts);
  }
}
