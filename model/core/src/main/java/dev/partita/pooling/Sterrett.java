package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;

/**
 * Sterrett's (1957) protocol with a perfect assay. A positive pool's specimens are tested alone up
 * to the first positive, and the rest are pooled again. A remainder of one is tested once.
 */
final class Sterrett {
  private Sterrett() {}

  /**
   * The mean tests for each pool size from 1, in linear time. Let {@code u(m)} be the chance of a
   * positive among m specimens, which by symmetry is the same for any m. A pool of two or more
   * takes these tests:
   *
   * <ul>
   *   <li>One for the whole pool.
   *   <li>One for the remainder after each positive but the last specimen: {@code (h - 1) u(1)}.
   *   <li>One for each specimen but the last, if it or a later one is positive: the sum of {@code
   *       u(m)} for m from 2 to h.
   *   <li>One for the last, if it is positive and was not itself the remainder: {@code u(2) -
   *       u(1)}.
   * </ul>
   */
  static double[] expectedTests(SymmetricDistribution distribution, int largest) {
    double[] tests = new double[largest + 1];
    double singles = 0;
    double lost = 0;
    for (int size = 2; size <= largest; size++) {
      // Kahan's compensation keeps a sum of a million terms within the solvers' tolerance.
      double term = distribution.positive(size) - lost;
      double sum = singles + term;
      lost = sum - singles - term;
      singles = sum;
      tests[size] = 1 + (size - 2) * distribution.prevalence() + singles + distribution.positive(2);
    }
    if (largest > 0) {
      tests[1] = 1;
    }
    return tests;
  }

  /**
   * The tests after the first, for a pool that ends before {@code end} and starts at {@code start}.
   * Its positives, of which there is at least one, are at {@code places[from]} up to {@code
   * places[to - 1]}.
   */
  static int retests(int start, int end, int[] places, int from, int to) {
    int last = places[to - 1];
    int singles = last - start + 1;
    int remainders = to - from - (last == end - 1 ? 1 : 0);
    boolean countedTwice = last == end - 1 && to - from > 1 && places[to - 2] == end - 2;
    return singles + remainders - (countedTwice ? 1 : 0);
  }
}
