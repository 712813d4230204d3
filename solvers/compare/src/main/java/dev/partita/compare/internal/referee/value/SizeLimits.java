package dev.partita.compare.internal.referee.value;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The referee rules on partitions, so it looks up limits by size and costs by item. This restates a
 * problem so that the two agree, and every partition keeps its least cost.
 */
public final class SizeLimits {
  private SizeLimits() {}

  /**
   * The problem with each size's stock among its conditions, and with the items that the least and
   * the greatest number of its parts would use. Empty if some count cannot be met.
   */
  public static Optional<IntegerPartitionProblem> stated(IntegerPartitionProblem problem) {
    ItemList items = problem.items();
    if (items.stream()
        .allMatch(item -> item.minCount() == 0 && item.maxCount() == Conditions.UNLIMITED)) {
      return Optional.of(problem);
    }
    if (items.stream().anyMatch(item -> !item.isAllowed() && item.minCount() > 0)) {
      return Optional.empty();
    }
    Conditions.CountRange[] ranges = new Conditions.CountRange[items.size()];
    Arrays.setAll(ranges, items::rangeAt);
    Map<Integer, Conditions.CountRange> limits = new TreeMap<>(problem.conditions().counts());
    int[] order = items.bySize(problem.conditions().maximize());
    for (int from = 0, to = 0; from < order.length; from = to) {
      int size = items.sizeAt(order[from]);
      Conditions.CountRange stock = new Conditions.CountRange(0, 0);
      for (; to < order.length && items.sizeAt(order[to]) == size; to++) {
        stock = stock.plus(ranges[order[to]]);
      }
      Conditions.CountRange wanted = limits.getOrDefault(size, stock);
      long fewest = Math.max(wanted.min(), stock.min());
      long greatest = Math.min(wanted.max(), stock.max());
      if (fewest > greatest) {
        return Optional.empty();
      }
      limits.put(size, new Conditions.CountRange(fewest, greatest));
      if (fewest > stock.min() || greatest < stock.max()) {
        long[] least = Arrays.stream(order, from, to).mapToLong(items::minCountAt).toArray();
        long[] most = Arrays.stream(order, from, to).mapToLong(items::maxCountAt).toArray();
        long[] low = Valuation.cheapestFirst(fewest, least, most);
        long[] high =
            greatest < stock.max() ? Valuation.cheapestFirst(greatest, least, most) : most;
        for (int i = 0; i < low.length; i++) {
          ranges[order[from + i]] = new Conditions.CountRange(low[i], high[i]);
        }
      }
    }
    limits.remove(0);
    return Optional.of(
        problem
            .withItems(items.withCounts(i -> ranges[i]))
            .withConditions(problem.conditions().withCounts(limits)));
  }
}
