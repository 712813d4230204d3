package dev.partita.pooling;

import dev.partita.problem.PartitionSolver;

/**
 * What a plan weighs besides its tests.
 *
 * @param missCost the tests that one missed positive is worth
 * @param minSensitivity the least share of positives to find; 0 for no limit
 */
record Aim(double missCost, double minSensitivity) {
  static final Aim FEWEST_TESTS = new Aim(0, 0);

  /** Far above any real price, and far below where a total cost could overflow. */
  private static final double MAX_MISS_COST = 1e12;

  Aim {
    if (!(missCost >= 0 && missCost <= MAX_MISS_COST)) {
      throw new IllegalArgumentException(
          "the cost of a miss is " + missCost + " tests; it must be from 0 to 1e12");
    }
    if (!(minSensitivity >= 0 && minSensitivity <= 1)) {
      throw new IllegalArgumentException(
          "the least sensitivity is " + minSensitivity + "; it must be from 0 to 1");
    }
  }

  boolean weighsMisses() {
    return missCost > 0 || minSensitivity > 0;
  }

  /**
   * The share of positives that may be missed. Rounding must not rule out a plan that just meets
   * it.
   */
  double allowedMissRate() {
    return 1 - minSensitivity + PartitionSolver.TOLERANCE;
  }
}
