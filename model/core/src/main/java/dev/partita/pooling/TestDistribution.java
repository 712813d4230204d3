package dev.partita.pooling;

import java.util.Arrays;

/**
 * The distribution of the number of tests that one batch takes. Immutable. It is exact but for
 * rounding, and a chance below 1e-80 may be given as 0.
 */
public final class TestDistribution {
  /** A cumulative chance this near to a level has reached it, and differs only by rounding. */
  private static final double ROUNDING = 1e-12;

  private final long least;

  /** The chance of each number of tests, from the least. */
  private final double[] chances;

  TestDistribution(long least, double[] chances) {
    this.least = least;
    this.chances = chances;
  }

  /** The chance of exactly so many tests. */
  public double chance(long tests) {
    return tests < least || tests - least >= chances.length ? 0 : chances[(int) (tests - least)];
  }

  /** The chance of more than so many tests. */
  public double above(long capacity) {
    if (capacity < least) {
      return 1;
    }
    int from = (int) Math.min(capacity - least, chances.length - 1) + 1;
    return Math.min(1, Arrays.stream(chances, from, chances.length).sum());
  }

  /**
   * The least number of tests that is enough with at least this chance.
   *
   * @throws IllegalArgumentException unless the level is above 0 and below 1
   */
  public long quantile(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException(
          "the quantile's level is " + level + "; it must be above 0 and below 1, such as 0.95");
    }
    int extra = 0;
    for (double sum = chances[0];
        sum < level * (1 - ROUNDING) && extra < chances.length - 1;
        sum += chances[extra]) {
      extra++;
    }
    return least + extra;
  }
}
