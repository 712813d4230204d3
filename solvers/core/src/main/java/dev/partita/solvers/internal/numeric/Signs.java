package dev.partita.solvers.internal.numeric;

/**
 * A sign as 0 or 1, to be added to a count. A loop over unsorted items uses this in place of a
 * branch, which the processor would mispredict half the time.
 */
public final class Signs {
  private Signs() {}

  public static int oneIfNegative(long value) {
    return (int) (value >>> (Long.SIZE - 1));
  }

  /** Negative zero counts as negative. */
  public static int oneIfNegative(double value) {
    return oneIfNegative(Double.doubleToRawLongBits(value));
  }

  /** The residue of a number from minus the modulus to just below it, without a division. */
  public static int wrapped(int value, int modulus) {
    return value + ((value >> (Integer.SIZE - 1)) & modulus);
  }
}
