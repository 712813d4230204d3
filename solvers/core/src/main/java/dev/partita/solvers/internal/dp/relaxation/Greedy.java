package dev.partita.solvers.internal.dp.relaxation;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.instance.Instance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The relaxation that drops the total. Its optimum takes the parts that gain most, in one sort. */
public final class Greedy {
  private Greedy() {}

  /**
   * The cheapest parts if the total did not matter, as far as stock and the limits on parts allow.
   * Null if they add up to more than a long holds.
   */
  public static @Nullable Partition gains(Instance instance) {
    double[] costs = instance.costs();
    Integer[] order = new Integer[costs.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, (one, other) -> Double.compare(costs[one], costs[other]));
    long[] counts = new long[costs.length];
    long parts = instance.limits().maxParts();
    long needed = instance.limits().minParts();
    long room = Long.MAX_VALUE;
    for (int i = 0; i < order.length && (costs[order[i]] < 0 || needed > 0) && parts > 0; i++) {
      int size = instance.sizes()[order[i]];
      long count =
          Math.min(costs[order[i]] < 0 ? parts : needed, instance.limits().stockAt(order[i]));
      if (count > room / size) {
        return null;
      }
      counts[order[i]] = count;
      parts -= count;
      needed = Math.max(0, needed - count);
      room -= count * size;
    }
    return instance.columns().partition(counts);
  }

  /**
   * Those parts if they meet the total, and so are optimal without a limit on distinct sizes;
   * otherwise null.
   */
  public static @Nullable Partition optimum(Instance instance) {
    Partition gains = gains(instance);
    return gains != null
            && gains.partCount() >= instance.limits().minParts()
            && instance.sense().admits(gains.total(), instance.total())
        ? gains
        : null;
  }
}
