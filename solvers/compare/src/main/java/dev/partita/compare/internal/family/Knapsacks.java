package dev.partita.compare.internal.family;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;

/**
 * The knapsack literature's classes, with {@code m} items. Within the published range of {@code m}
 * each has the published constants. Outside it they grow with {@code m}, so the class keeps its
 * shape.
 */
public final class Knapsacks {
  private final int m;
  private final SplittableRandom random;

  public Knapsacks(int m, SplittableRandom random) {
    this.m = m;
    this.random = random;
  }

  private long uniform(long low, long high) {
    return random.nextLong(low, high + 1);
  }

  /** A published constant, for {@code m} from {@code fewest} to {@code most}. */
  private int scaled(int constant, int fewest, int most) {
    return (int) ((long) constant * m / Math.max(fewest, Math.min(most, m)));
  }

  public IntegerPartitionProblem stronglyCorrelated() {
    int first = m * (random.nextBoolean() ? 5 : 11);
    int bonus = random.nextBoolean() ? 5 : -5;
    int[] weights = IntStream.range(first, first + m).toArray();
    return Tables.knapsack(uniform(200L * m, 1_000L * m), weights, i -> weights[i] + bonus);
  }

  public IntegerPartitionProblem subsetSum() {
    int top = scaled(1_000_000, 1_000, 5_000);
    int[] weights = Tables.distinct(m, top / 20, top, random);
    return Tables.knapsack(uniform(5L * top, 10L * top), weights, i -> weights[i]);
  }

  public IntegerPartitionProblem noCollectiveDominance() {
    int[] weights = Tables.distinct(m, m, m + scaled(100_000, 20_000, 50_000), random);
    long[] profits = new long[m];
    Arrays.setAll(
        profits,
        i -> (i == 0 ? weights[0] : weights[i] * profits[i - 1] / weights[i - 1]) + uniform(1, 10));
    long largest = weights[m - 1];
    return knapsack(uniform(largest, 1_000 * largest), weights, profits);
  }

  public IntegerPartitionProblem postponedPeriodicity() {
    int spread = scaled(1_000_000, 20_000, 50_000);
    int[] weights = Tables.distinct(m, m, m + spread, random);
    long[] profits = new long[m];
    Arrays.setAll(
        profits, i -> i == 0 ? weights[0] + uniform(1, 500) : profits[i - 1] + uniform(1, 125));
    return knapsack(uniform(weights[m - 1], 2L * spread), weights, profits);
  }

  public IntegerPartitionProblem saw() {
    int[] weights =
        Tables.distinct(
            m,
            Math.max(2, scaled(5_000, 50_000, 100_000)),
            m + scaled(100_000, 50_000, 100_000),
            random);
    long[] profits = new long[m];
    profits[0] = weights[0] + uniform(1, 5);
    for (int i = 1; i < m; i++) {
      long copies = profits[0] * (weights[i] / weights[0]);
      profits[i] = uniform(Math.max(profits[i - 1] + 1, copies), copies + weights[i] % weights[0]);
    }
    long largest = weights[m - 1];
    return knapsack(uniform(largest, 10 * largest), weights, profits);
  }

  public IntegerPartitionProblem breq() {
    int capacity = 128 * m;
    int[] weights = Tables.distinct(m, 1, capacity, random);
    return Tables.knapsack(
        capacity,
        weights,
        i ->
            16.0 * capacity
                - Math.floor(
                    16 * Math.sqrt((double) (capacity - weights[i]) * (capacity + weights[i]))));
  }

  public IntegerPartitionProblem realisticRandom() {
    int top = 1_024 * m;
    int[] weights = Tables.distinct(m, top / 16, top, random);
    int[] profits = Tables.distinct(m, top / 16, top, random);
    return Tables.knapsack(uniform(2L * top, 2L * top + top / 16), weights, i -> profits[i]);
  }

  /** The profit is a function of the weight and of the range that weights are drawn from. */
  public IntegerPartitionProblem bounded(LongBinaryOperator profit) {
    int range = Math.max(1_000, 2 * m);
    int[] weights = Tables.distinct(m, 2, range, random);
    long[] profits = Arrays.stream(weights).mapToLong(w -> profit.applyAsLong(w, range)).toArray();
    Map<Integer, Conditions.CountRange> stock = new HashMap<>();
    long all = 0;
    for (int weight : weights) {
      long count = uniform(5, 10);
      stock.put(weight, new Conditions.CountRange(0, count));
      all += count * weight;
    }
    return knapsack(all / 2, weights, profits).withConditions(Conditions.none().withCounts(stock));
  }

  private static IntegerPartitionProblem knapsack(long capacity, int[] weights, long[] profits) {
    return Tables.knapsack(capacity, weights, i -> (double) profits[i]);
  }
}
