package dev.partita.bench;

import dev.partita.compare.internal.family.InstanceFamily;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The built-in sets of instances. A family's instances come smallest first. Later releases may add
 * constants, and instances to a suite.
 */
public enum Suite {
  /** Three families at two small totals, in about a minute. */
  QUICK,
  /** The 15 families of the small cross-check, at totals up to 10,007. */
  FULL,
  /**
   * The knapsack literature's classes and the other hard families, up to their published sizes. It
   * is meant for {@link Benchmark#withSparing}.
   */
  KNAPSACK,
  /** Conditions that bind, alone and together. It is meant for {@link Benchmark#withSparing}. */
  CONDITIONS,
  /**
   * Pisinger's 13 classes of 0/1 knapsacks, with 100 to 10,000 items. It is meant for {@link
   * Benchmark#withSparing}.
   */
  PISINGER,
  /**
   * Price lists with breaks, minimum orders and set-up costs, and Pisinger's five multiple-choice
   * classes. It is meant for {@link Benchmark#withSparing}.
   */
  ORDERS,
  /**
   * Ten kinds of simulated everyday problem, such as invoice matching and truck loads, each ten
   * times under a random mix of conditions.
   */
  EVERYDAY;

  /** The limit on each solve that the suite is meant for. */
  public Duration timeLimit() {
    return Duration.ofSeconds(this == FULL ? 5 : 1);
  }

  /** The instances. A seed always gives the same ones. */
  public List<BenchmarkCase> cases(long seed) {
    // Prime totals, so that no instance is settled by its best size alone.
    return switch (this) {
      case QUICK ->
          cases(
              List.of(
                  InstanceFamily.POOLING_BETA_BINOMIAL,
                  InstanceFamily.NEAR_TIES,
                  InstanceFamily.STRONGLY_CORRELATED),
              List.of(53, 307),
              seed);
      case FULL -> cases(List.of(InstanceFamily.values()), List.of(101, 1_009, 10_007), seed);
      case KNAPSACK -> HardSuites.knapsack(seed);
      case CONDITIONS -> HardSuites.conditions(seed);
      case EVERYDAY -> HardSuites.everyday(seed);
      case ORDERS -> HardSuites.orders(seed);
      case PISINGER -> HardSuites.pisinger(seed);
    };
  }

  private static List<BenchmarkCase> cases(
      List<InstanceFamily> families, List<Integer> totals, long seed) {
    List<BenchmarkCase> cases = new ArrayList<>();
    for (InstanceFamily family : families) {
      for (int n : totals) {
        cases.add(new BenchmarkCase(family + "-" + n, family.toString(), family.generate(n, seed)));
      }
    }
    return List.copyOf(cases);
  }
}
