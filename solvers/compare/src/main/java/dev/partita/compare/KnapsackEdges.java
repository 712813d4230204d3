package dev.partita.compare;

import dev.partita.compare.internal.family.Tables;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;

/**
 * Knapsacks with little stock, at the point where a bound for them stops being right. Each is small
 * enough for the referee's table. A cost is minus the profit, and a free size 1 is the slack.
 */
final class KnapsackEdges {
  private KnapsackEdges() {}

  private static IntegerPartitionProblem knapsack(
      long capacity, int[] weights, IntToLongFunction profit, IntToLongFunction stock) {
    Map<Integer, Double> costs = new HashMap<>(Map.of(1, 0.0));
    Map<Integer, Conditions.CountRange> counts = new HashMap<>();
    for (int weight : weights) {
      costs.put(weight, (double) -profit.applyAsLong(weight));
      counts.put(weight, new Conditions.CountRange(0, stock.applyAsLong(weight)));
    }
    return IntegerPartitionProblem.of(Math.max(Edges.LEAST_TOTAL, capacity), costs)
        .withConditions(Conditions.none().withCounts(counts));
  }

  private static long sum(int[] weights, int from, int to) {
    return Arrays.stream(weights, from, to).asLongStream().sum();
  }

  /**
   * Profits are nearly a constant above or below the weights, so the number of items decides. One
   * more of the lightest just fits or just does not, or the same for the heaviest.
   */
  static IntegerPartitionProblem cardinality(SplittableRandom random) {
    int range = (int) Edges.spread(2_000, 12_000, random);
    int[] weights =
        Tables.distinct(
            random.nextInt(45, 90),
            random.nextBoolean() ? range / 8 : range - range / 8,
            range,
            random);
    int constant = (random.nextBoolean() ? 1 : -1) * range / 10;
    int noise = (int) Edges.spread(1, range / 100, random);
    int items = random.nextInt(10, weights.length - 10);
    long fitting =
        constant > 0
            ? sum(weights, 0, items)
            : sum(weights, weights.length - items, weights.length);
    long miss = (random.nextBoolean() ? 1 : -1) * (Edges.spread(1, range, random) - 1);
    return knapsack(
        fitting + miss, weights, weight -> weight + constant + random.nextInt(noise), weight -> 1);
  }

  /**
   * Near subset-sums of 16 to 50 items, in which all but a few weights or profits share a divisor.
   * No bound prunes much, so lists are paired, and a bound that is rounded too far misses the
   * optimum.
   */
  static IntegerPartitionProblem divisibility(SplittableRandom random) {
    int divisor = random.nextInt(2, 7);
    int exceptions = random.nextInt(3);
    boolean roundsWeights = random.nextBoolean();
    int[] drawn =
        Tables.distinct(
            random.nextInt(16, 50), 50, (int) Edges.spread(2_000, 60_000, random), random);
    int[] weights =
        Arrays.stream(drawn)
            .map(
                weight ->
                    roundsWeights && random.nextInt(drawn.length) >= exceptions
                        ? weight - weight % divisor
                        : weight)
            .distinct()
            .toArray();
    return knapsack(
        (long) (random.nextDouble(0.2, 0.8) * (double) sum(weights, 0, weights.length)),
        weights,
        weight ->
            weight
                + (random.nextInt(weights.length) >= exceptions
                    ? Math.floorMod(-weight, divisor)
                    : 1),
        weight -> 1);
  }

  /**
   * Items are multiples of two, whose own stock is just enough to make every count, or just short.
   */
  static IntegerPartitionProblem proportional(SplittableRandom random) {
    Map<Integer, Long> profits = new HashMap<>();
    for (int base : Tables.distinct(2, 100, 900, random)) {
      long profit = base + random.nextLong(40);
      profits.put(base, profit);
      random.ints(7, 2, 14).forEach(times -> profits.put(times * base, times * profit));
    }
    int[] weights = profits.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    return knapsack(
        random.nextLong(sum(weights, 0, weights.length)),
        weights,
        weight -> profits.getOrDefault(weight, 0L),
        weight -> random.nextInt(1, 4));
  }

  /** An exact total of 12 to 26 items and no slack, which few subsets make. */
  static IntegerPartitionProblem fewItems(SplittableRandom random) {
    int[] weights = Tables.distinct(random.nextInt(12, 27), 1_000, 60_000, random);
    long total =
        weights[0]
            + Arrays.stream(weights)
                .skip(1)
                .filter(any -> random.nextBoolean())
                .asLongStream()
                .sum();
    IntegerPartitionProblem problem =
        knapsack(total, weights, weight -> weight + random.nextInt(3), weight -> 1);
    return problem.withConditions(problem.conditions().withCount(1, 0, 0));
  }

  /** The stock of as many sizes as are allowed can about fill the capacity. */
  static IntegerPartitionProblem stockOfFewSizes(SplittableRandom random) {
    int[] weights = Tables.distinct(random.nextInt(8, 25), 10, 120, random);
    int allowed = random.nextInt(2, 5);
    int most = random.nextInt(1, 9);
    int noise = (int) Edges.spread(1, 100, random);
    IntegerPartitionProblem problem =
        knapsack(
            (long) (random.nextDouble(40, 120) * allowed * most),
            weights,
            weight -> weight + 10 + random.nextInt(noise),
            weight -> random.nextInt(1, most + 1));
    return problem.withConditions(problem.conditions().withMaxDistinctSizes(allowed + 1));
  }
}
