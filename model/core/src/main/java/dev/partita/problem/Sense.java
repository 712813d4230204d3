package dev.partita.problem;

import dev.partita.internal.EnumNames;

/** How the sum of the parts stands to the total. What is left over is no part and costs nothing. */
public enum Sense {
  /** The parts add up to the total. */
  EXACTLY,
  /** They may add up to less, as in a knapsack. */
  AT_MOST,
  /** They may add up to more, as when an order covers a demand. */
  AT_LEAST;

  /** Whether parts with this sum meet the total. */
  public boolean admits(long sum, long total) {
    return sum == total || this == (sum < total ? AT_MOST : AT_LEAST);
  }

  /** The name used in output, such as {@code at-most}. */
  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
