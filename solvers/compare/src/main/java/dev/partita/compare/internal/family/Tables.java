package dev.partita.compare.internal.family;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What the generators share. */
public final class Tables {
  private Tables() {}

  /**
   * So many distinct numbers from {@code low} to {@code high}, ascending. Floyd's method draws once
   * for each, however few are left over.
   */
  public static int[] distinct(int count, int low, int high, SplittableRandom random) {
    Set<Integer> drawn = new HashSet<>();
    for (int top = high - count + 1; top <= high; top++) {
      if (!drawn.add(random.nextInt(low, top + 1))) {
        drawn.add(top);
      }
    }
    return drawn.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  /** A knapsack over ascending weights, with the profit at each index, and size 1 as slack. */
  static IntegerPartitionProblem knapsack(
      long capacity, int[] weights, IntToDoubleFunction profit) {
    return IntegerPartitionProblem.of(
        capacity,
        weights[0] == 1
            ? weights
            : IntStream.concat(IntStream.of(1), Arrays.stream(weights)).toArray(),
        size -> {
          int index = Arrays.binarySearch(weights, size);
          return index < 0 ? 0 : 0 - profit.applyAsDouble(index);
        });
  }

  /** The size of least cost per unit among those that fit; the smallest if none does. */
  public static int bestSize(IntegerPartitionProblem problem) {
    return Arrays.stream(problem.sizes())
        .reduce(
            (best, size) ->
                size <= problem.total() && problem.cost(size) / size < problem.cost(best) / best
                    ? size
                    : best)
        .orElseThrow();
  }

  /** A problem's conditions, with the stock of each size's items as a limit on that size. */
  public static Conditions withStockOfSizes(IntegerPartitionProblem problem) {
    Map<Integer, Conditions.CountRange> stock = new HashMap<>();
    ItemList items = problem.items().narrowedBy(problem.conditions());
    for (int index : items.bySize(false)) {
      stock.merge(items.sizeAt(index), items.rangeAt(index), Conditions.CountRange::plus);
    }
    stock.remove(0);
    return problem.conditions().withCounts(stock);
  }
}
