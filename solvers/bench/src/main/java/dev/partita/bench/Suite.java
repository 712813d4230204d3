package dev.partita.bench;

import java.time.Duration;
import java.util.List;

/**
 * The built-in sets of instances. A family's instances come smallest first. Later releases may add
 * constants, and instances to a suite.
 */
public enum Suite {
  /** Three families at two small totals. */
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
    return SuiteCases.of(this, seed);
  }
}
